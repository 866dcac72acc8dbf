package main

import (
	"os"
	"os/exec"
	"syscall"
)

// killWithChildren makes a timeout end the programs that a wrapper script started, too.
func killWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

func peakMemory(state *os.ProcessState) int64 {
	if state != nil {
		if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
			return usage.Maxrss << 10
		}
	}
	return 0
}
