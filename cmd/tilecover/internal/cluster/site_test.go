//go:build slurm

package cluster_test

import (
	"context"
	"crypto/rand"
	"flag"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

var product = flag.String("product", "", "the path of the tilecover binary")

// slurmConfig takes the folder and two ports. Everything listens on loopback only.
const slurmConfig = `ClusterName=private
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket=%[1]s/munge.socket,cred_expire=5
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=1
PartitionName=main Nodes=localhost Default=YES State=UP
`

// timedProduct notes the process of each attempt and, even if that is killed, its CPU time.
const timedProduct = `#!/bin/bash
TIMEFORMAT='%%U %%S'
{ time sh -c 'echo $$ >pid-$SLURM_ARRAY_TASK_ID; exec "$@" 2>&3' sh %q "$@" --checkpoint-interval 100ms; } 3>&2 2>>times-$SLURM_ARRAY_TASK_ID
`

// site is a one-node Slurm of its own, in one folder.
type site struct {
	*testing.T
	dir string
}

func (s site) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s site) path(name string) string { return filepath.Join(s.dir, name) }

func (s site) write(name, content string, mode os.FileMode) {
	s.must(os.WriteFile(s.path(name), []byte(content), mode))
}

func (s site) read(name string) string {
	content, _ := os.ReadFile(s.path(name))
	return strings.TrimSpace(string(content))
}

func (s site) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), "SLURM_CONF="+s.path("slurm.conf"), "TILECOVER="+s.path("timed"))
	return cmd
}

func (s site) run(args ...string) string {
	s.Helper()
	output, err := s.command(s.Context(), args...).CombinedOutput()
	if err != nil {
		s.Fatalf("%v: %v: %s", args, err, output)
	}
	return strings.TrimSpace(string(output))
}

// serve keeps a daemon running until the test ends.
func (s site) serve(args ...string) {
	log, err := os.Create(s.path(args[0] + ".log"))
	s.must(err)
	cmd := s.command(s.Context(), args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = log, log, 10*time.Second
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	s.must(cmd.Start())
	s.Cleanup(func() {
		_ = cmd.Wait()
		if log.Close(); s.Failed() {
			s.Log(s.read(args[0] + ".log"))
		}
	})
}

func (s site) await(what string, every time.Duration, isSo func() bool) {
	s.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !isSo(); time.Sleep(every) {
		if time.Now().After(deadline) {
			s.Fatal("gave up waiting for " + what)
		}
	}
}

func (s site) size(name string) int64 {
	if info, err := os.Stat(s.path(name)); err == nil {
		return info.Size()
	}
	return -1
}

func (s site) freePort() int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	s.must(err)
	s.must(listener.Close())
	return listener.Addr().(*net.TCPAddr).Port
}

func startSlurm(t *testing.T) site {
	s := site{t, t.TempDir()}
	if os.Geteuid() != 0 {
		t.Fatal("slurmd needs root")
	}
	s.write("munge.key", strings.Repeat(rand.Text(), 2), 0o600)
	s.write("slurm.conf", fmt.Sprintf(slurmConfig, s.dir, s.freePort(), s.freePort()), 0o644)
	s.write("timed", fmt.Sprintf(timedProduct, *product), 0o755)
	s.serve("munged", "--foreground", "--force", "--socket", s.path("munge.socket"), "--key-file", s.path("munge.key"),
		"--pid-file", s.path("munged.pid"), "--seed-file", s.path("munged.seed"))
	s.await("munged", 10*time.Millisecond, func() bool { return s.size("munge.socket") >= 0 })
	s.serve("slurmctld", "-D")
	s.serve("slurmd", "-D", "-N", "localhost")
	s.await("the node", 200*time.Millisecond, func() bool {
		state, _ := s.command(t.Context(), "sinfo", "-h", "-o", "%t").Output()
		return strings.TrimSpace(string(state)) == "idle"
	})
	return s
}
