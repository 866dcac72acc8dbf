//go:build slurm

package cluster_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

func TestSlurmArrayWithARequeue(t *testing.T) {
	const order, jobs, victim = 9, 16, "03"
	s := startSlurm(t)
	s.write("perm.ine", corpus.Permutahedron(order), 0o644)
	s.run(*product, "split", "perm.ine", "jobs", "--jobs", fmt.Sprint(jobs))
	task := s.run("sbatch", "--parsable", "jobs/slurm.sh") + "_" + victim[1:]
	isDrained := func() bool { return s.run("squeue", "-h") == "" }

	s.await("a save", time.Millisecond, func() bool { return s.size("jobs/job-"+victim+".checkpoint") > 20_000 })
	pid, err := strconv.Atoi(s.read("jobs/pid-" + victim[1:]))
	s.must(err)
	s.must(syscall.Kill(pid, syscall.SIGKILL))
	s.await("the array", time.Second, isDrained)
	if said, err := s.command(t.Context(), *product, "merge", "jobs").CombinedOutput(); err == nil || !strings.Contains(string(said), "(missing: 3)") {
		t.Fatalf("merge without the killed job: %v: %.300s", err, said)
	}
	s.run("scontrol", "requeue", task)
	s.await("the requeued job", time.Second, isDrained)
	s.run(*product, "merge", "jobs", "perm.ext")
	s.must(corpus.CheckOrders(s.read("perm.ext"), order))

	var total float64
	for job := range jobs {
		for line := range strings.Lines(s.read(fmt.Sprint("jobs/times-", job+1))) {
			var user, system float64
			_, _ = fmt.Sscan(line, &user, &system)
			total += user + system
		}
	}
	if total == 0 {
		t.Fatal("no job noted its time")
	}
	single := s.command(t.Context(), *product, "enumerate", "perm.ine", "single.ext", "--engine", "rs", "--threads", "1")
	s.must(single.Run())
	one := (single.ProcessState.UserTime() + single.ProcessState.SystemTime()).Seconds()
	t.Logf("CPU time: %.2f s for the jobs, %.2f s for one run, ratio %.2f", total, one, total/one)
}

// mishaps stands for the program. It kills the first job that it runs, damages the result of the
// second, and runs the third twice.
const mishaps = `#!/bin/sh
program=%q
[ "$1" = work ] || exec "$program" "$@"
marks=%q
if mkdir "$marks/killed" 2>/dev/null; then
	"$program" "$@" --checkpoint-interval 1ms &
	until [ -e "${2%%.json}.checkpoint" ] || [ -e "${2%%.json}.result" ]; do sleep 0.001; done
	kill -KILL $! $$
fi
"$program" "$@"
if mkdir "$marks/damaged" 2>/dev/null; then
	printf x | dd of="${2%%.json}.result" bs=1 seek=200 conv=notrunc
elif mkdir "$marks/repeated" 2>/dev/null; then
	rm "${2%%.json}.result"
	"$program" "$@"
fi
`

func TestSubmitSeesMishapsThrough(t *testing.T) {
	s := startSlurm(t)
	s.write("six.ine", corpus.Permutahedron(6), 0o644)
	s.write("eight.ine", corpus.Permutahedron(8), 0o644)
	for folder, c := range map[string]struct{ split, single string }{
		"walk":   {"walk -- vertices 60 7 1 10 61", "vertices 60 7 1 10 61"},
		"orbits": {"orbits -- enumerate six.ine --symmetry=1-4", "enumerate six.ine --symmetry=1-4"},
		"grid":   {"grid -- bounds -k 3..40 -u 2..6 -a 1 -q 5 -r 20", "bounds -k 3..40 -u 2..6 -a 1 -q 5 -r 20"},
		"tree":   {"eight.ine tree", "enumerate eight.ine --engine rs --threads 1"},
	} {
		s.run(strings.Fields(*product + " split --jobs 3 " + c.split)...)
		s.write("timed", fmt.Sprintf(mishaps, *product, s.path(folder)), 0o755)
		s.run("sh", folder+"/submit.sh", "--time", "5")
		s.await("the rounds", time.Second, func() bool { return s.run("squeue", "-h") == "" })
		if s.size(folder+"/repeated") < 0 {
			t.Errorf("%s: not every mishap took place", folder)
		}
		got, want := strings.Split(s.run(*product, "merge", folder), "\n"), strings.Split(s.run(strings.Fields(*product+" "+c.single)...), "\n")
		if folder == "tree" { // whose rows have no set order
			slices.Sort(got)
			slices.Sort(want)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: the merged result is not that of one run", folder)
		}
	}
}
