package atomicfile

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

func procPath(file *os.File) string { return fmt.Sprint("/proc/self/fd/", file.Fd()) }

// createUnnamed returns a file in the folder that has no name yet, so that even a killed process
// leaves nothing behind. It returns nil where the file system has no such files.
func createUnnamed(folder string) *os.File {
	file, err := os.OpenFile(folder, os.O_RDWR|unix.O_TMPFILE, 0o666)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(procPath(file)); err != nil {
		file.Close()
		return nil
	}
	return file
}

func giveName(file *os.File, path string) error {
	return unix.Linkat(unix.AT_FDCWD, procPath(file), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}
