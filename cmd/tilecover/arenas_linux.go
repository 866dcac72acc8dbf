//go:build cgo

package main

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// A build with cgo links the C library, which reserves 64 MiB of addresses for each thread. Under
// ulimit -v that leaves the heap no room that can be foreseen, and only the environment at the start
// can prevent it.
func init() {
	const arenas = "MALLOC_ARENA_MAX"
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil || limit.Cur == unix.RLIM_INFINITY || os.Getenv(arenas) != "" {
		return
	}
	if program, err := os.Executable(); err == nil && os.Setenv(arenas, "1") == nil {
		_ = syscall.Exec(program, os.Args, os.Environ()) // if that fails, the run goes on as it is
	}
}
