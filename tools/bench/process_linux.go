package main

import (
	"os"
	"os/exec"
	"runtime/debug"
	"syscall"
)

// killWithChildren makes a timeout end the programs that a wrapper script started, too.
func killWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// forgetPeakMemory lowers this process's peak to what it holds, since a child's peak starts from its parent's.
func forgetPeakMemory() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // without it, small peaks are overstated
}

func peakMemory(state *os.ProcessState) int64 {
	if state != nil {
		if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
			return usage.Maxrss << 10
		}
	}
	return 0
}
