package cluster

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The names of the scripts in a folder.
const (
	SlurmFile    = "slurm.sh"
	CommandsFile = "commands.txt"
	SubmitFile   = "submit.sh"
	ParallelFile = "parallel.sh"
)

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// program returns the path of this one, or else its name.
func program() string {
	path, err := os.Executable()
	if err != nil {
		return "tilecover"
	}
	return path
}

// slurmScript returns the array script. The folder's path must be absolute.
func (f Folder) slurmScript() []byte {
	return fmt.Appendf(nil, `#!/bin/sh
#SBATCH --job-name=tilecover
#SBATCH --array=1-%d
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append

# Give sbatch the partition, the time and so on. A task that is run again resumes from its checkpoint.
# If this folder has been moved, submit from inside it. TILECOVER may name the program.
set -eu
job=$(printf '%s%s' "$SLURM_ARRAY_TASK_ID")
grep -qs %s "$job" || cd %s
program=%s
[ -x "$program" ] || program=tilecover
exec "${TILECOVER:-$program}" work "$job" --threads "${SLURM_CPUS_PER_TASK:-1}"
`, f.Job.Jobs, f.Job.stemFormat(), JobExtension, f.Job.Split, quote(f.Path), quote(program()))
}

// commands returns a shell command for each job, one to a line, as GNU parallel reads them.
func (f Folder) commands() (lines []byte) {
	for number := 1; number <= f.Job.Jobs; number++ {
		lines = fmt.Appendf(lines, "%s work %s --threads 1\n", quote(program()), quote(f.File(number, JobExtension)))
	}
	return lines
}

// prologue takes the split's digest, its folder and the program. Next leaves the work that is due in $round and $jobs.
const prologue = `# If this folder has been moved, run this from inside it. TILECOVER may name the program.
set -eu
grep -qs %s ./*.json || cd %s
program=%s
[ -x "$program" ] || program=tilecover
program=${TILECOVER:-$program}

next() {
	due=$("$program" next . --threads "${SLURM_CPUS_PER_TASK:-0}")
	if [ -z "$due" ]; then
		echo "All jobs are done; now run: tilecover merge $PWD"
		exit 0
	elif [ "$due" = "$1" ]; then
		rm -f submitted.txt
		echo "No job has advanced since they were last started. Unless they are still waiting, see what they said, and run this again." >&2
		exit 1
	fi
	round=${due%%%% *}
	jobs=${due#* }
	jobs=${jobs%%%% *}
}
`

const submitScript = `#!/bin/sh
#SBATCH --job-name=tilecover-next

# Run "sh submit.sh" with any options for sbatch. It submits the jobs that are due, and itself to follow them.
%s
next "$(cat submitted.txt 2>/dev/null || :)"
array=$(cd "$round" && sbatch "$@" --parsable --array="$jobs" slurm.sh)
echo "$due" >submitted.txt
sbatch "$@" --dependency="afterany:${array%%%%;*}" submit.sh "$@"
`

const parallelScript = `#!/bin/sh

# Run "sh parallel.sh" with any options for GNU parallel. It runs the jobs that are due, until none is.
%s
due=
while :; do
	next "$due"
	parallel --quote "$@" "$program" work {} --threads 1 ::: "$round"/job-*.json || :
done
`

// WriteDrivers writes the scripts that see a split through to its end, over rounds and failures. The path must be absolute.
func WriteDrivers(path, split string) error {
	start := fmt.Sprintf(prologue, split, quote(path), quote(program()))
	if err := restore(filepath.Join(path, SubmitFile), fmt.Appendf(nil, submitScript, start)); err != nil {
		return err
	}
	return restore(filepath.Join(path, ParallelFile), fmt.Appendf(nil, parallelScript, start))
}
