// Package atomicfile writes a file under a temporary name and renames it, so that the real name
// always has either the old content or all of the new.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// File is a file being written. Its methods may be called from several goroutines.
type File struct {
	file   *os.File
	path   string
	direct bool // the path is a device or a pipe, which cannot be replaced
	// temporary is the name before the last. An unnamed file gets it only when it is complete.
	temporary string
	unnamed   bool
	finish    sync.Once
}

// Create starts a file that will take the given path, or the path that a link there points to.
func Create(path string) (*File, error) {
	f := &File{path: path}
	existing, err := os.Stat(path)
	switch {
	case err == nil && existing.IsDir():
		err = errors.New("it is a folder")
	case err == nil && !existing.Mode().IsRegular():
		f.direct = true
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
	default:
		if target, err := filepath.EvalSymlinks(path); err == nil {
			f.path = target
		}
		f.temporary = filepath.Join(filepath.Dir(f.path), ".tilecover-"+rand.Text()[:12]+".tmp")
		f.file, err = createUnnamed(filepath.Dir(f.path)), nil
		if f.unnamed = f.file != nil; !f.unnamed {
			f.file, err = os.OpenFile(f.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		}
		if err == nil && existing != nil {
			_ = f.file.Chmod(existing.Mode().Perm()) // not every file system has modes
		}
	}
	if err != nil {
		return nil, f.describe(err)
	}
	return f, nil
}

// describe restates an error in terms of the real name.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.describe(err)
}

// WriteAt writes at an offset.
func (f *File) WriteAt(p []byte, offset int64) (int, error) {
	n, err := f.file.WriteAt(p, offset)
	return n, f.describe(err)
}

// Commit gives the file its real name.
func (f *File) Commit() error {
	err := fs.ErrClosed
	f.finish.Do(func() {
		if f.direct {
			err = f.file.Close()
			return
		}
		if err = f.file.Sync(); err == nil && f.unnamed {
			err = giveName(f.file, f.temporary)
		}
		if err = errors.Join(err, f.file.Close()); err == nil {
			err = os.Rename(f.temporary, f.path)
		}
		if err != nil {
			_ = os.Remove(f.temporary)
		}
	})
	return f.describe(err)
}

// Discard removes what was written, unless it was committed.
func (f *File) Discard() {
	f.finish.Do(func() {
		if _ = f.file.Close(); !f.direct {
			_ = os.Remove(f.temporary)
		}
	})
}
