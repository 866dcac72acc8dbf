//go:build linux || darwin

package checkpoint

import (
	"errors"
	"os"
	"syscall"
)

const renamesOpenFiles = true

// lock reports false if another process holds the file. Some cluster file systems have no locks;
// there the seal shows up two writers afterwards.
func lock(file *os.File) bool {
	return !errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
