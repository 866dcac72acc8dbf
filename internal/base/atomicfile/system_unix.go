//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// openDescriptor opens a path such as /dev/fd/1. The process's own descriptors are duplicated, so
// that the output goes where the shell left off, and what the shell writes next comes after it.
func openDescriptor(path string) (*os.File, error) {
	isOwn := strings.HasPrefix(path, "/dev/") || strings.HasPrefix(path, fmt.Sprintf("/proc/%d/", os.Getpid()))
	number, err := strconv.Atoi(filepath.Base(path))
	if !isOwn || err != nil {
		return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	}
	duplicate, err := syscall.Dup(number)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), path), nil
}

func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err == nil {
		err = errors.Join(folder.Sync(), folder.Close())
	}
	// A folder may be closed to reading, and some network file systems cannot sync one.
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}
