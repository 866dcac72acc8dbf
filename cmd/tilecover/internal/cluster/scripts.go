package cluster

import (
	"fmt"
	"strings"
)

// The names of the scripts in a folder.
const (
	SlurmFile    = "slurm.sh"
	CommandsFile = "commands.txt"
)

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// SlurmScript returns the array script for the program at some path. The folder's path must be absolute.
func (f Folder) SlurmScript(program string) []byte {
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
`, f.Job.Jobs, f.Job.stemFormat(), JobExtension, f.Job.Split, quote(f.Path), quote(program))
}

// Commands returns a shell command for each job, one to a line, as GNU parallel reads them.
func (f Folder) Commands(program string) (lines []byte) {
	for number := 1; number <= f.Job.Jobs; number++ {
		lines = fmt.Appendf(lines, "%s work %s --threads 1\n", quote(program), quote(f.File(number, JobExtension)))
	}
	return lines
}
