// Package atomicfile writes files so that a run which fails leaves the old content as it was. A plain
// file is written under a temporary name and renamed, so that its name always has either the old
// content or all of the new. Anything else is written in place.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// File is a file being written. Its methods may be called from several goroutines.
type File struct {
	name string   // as the user gave it
	file *os.File // what is written to: a draft, or a stream
	// draft is the temporary name, or "" for a stream. An unnamed draft gets it only when it is complete.
	draft   string
	unnamed bool
	// A complete draft is copied into the open file inPlace if there is one, and otherwise renamed to path.
	inPlace *os.File
	path    string
	finish  sync.Once
}

// Create starts the file for a path. A device, a pipe or an open descriptor such as /dev/stdout gets
// the bytes as they come. A symbolic link stays, and the file that it names is filled by [File.Commit].
// A read-only file is refused.
func Create(name string) (*File, error) { return create(name, true) }

// Replace is [Create] for a file that must be whole even after a crash: a plain file is replaced
// also when a link leads to it.
func Replace(name string) (*File, error) { return create(name, false) }

func create(name string, fillLinked bool) (*File, error) {
	f := &File{name: name}
	if err := f.open(fillLinked); err != nil {
		f.inPlace.Close()
		return nil, f.describe(err)
	}
	return f, nil
}

func (f *File) open(fillLinked bool) (err error) {
	target, err := follow(f.name)
	if err != nil {
		return err
	}
	if target.isDescriptor {
		f.file, err = openDescriptor(target.path)
		return err
	}
	f.path = target.path
	existing, err := os.Stat(f.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return f.startDraft(filepath.Dir(f.path))
	case err != nil:
		return err
	case existing.IsDir():
		return errors.New("it is a folder")
	case !existing.Mode().IsRegular():
		f.file, err = os.OpenFile(f.path, os.O_WRONLY, 0)
		return err
	case existing.Mode().Perm()&0o222 == 0: // which would not stop root
		return errors.New("it is read-only")
	}
	old, err := os.OpenFile(f.path, os.O_WRONLY, 0) // a rename would not ask for the file's own permission
	if err != nil {
		return err
	}
	if target.isLinked && fillLinked {
		f.inPlace = old
	} else {
		old.Close()
	}
	if err = f.startDraft(filepath.Dir(f.path)); err != nil && f.inPlace != nil {
		err = f.startDraft(os.TempDir())
	}
	if err == nil {
		_ = f.file.Chmod(existing.Mode().Perm()) // not every file system has modes
	}
	return err
}

func (f *File) startDraft(folder string) (err error) {
	f.draft = filepath.Join(folder, ".tilecover-"+rand.Text()[:12]+".tmp")
	f.file = createUnnamed(folder)
	if f.unnamed = f.file != nil; !f.unnamed {
		f.file, err = os.OpenFile(f.draft, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	}
	return err
}

// describe restates an error in terms of the user's name for the file.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

// IsStream reports whether what is written arrives at once, and so cannot be discarded.
func (f *File) IsStream() bool { return f.draft == "" }

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.describe(err)
}

// WriteAt writes at an offset.
func (f *File) WriteAt(p []byte, offset int64) (int, error) {
	n, err := f.file.WriteAt(p, offset)
	return n, f.describe(err)
}

// Commit puts the content under its real name, and on the disk.
func (f *File) Commit() error {
	err := fs.ErrClosed
	f.finish.Do(func() {
		defer f.release()
		switch {
		case f.IsStream():
			err = f.file.Close()
		case f.inPlace != nil:
			err = f.copyDraft()
		default:
			err = f.renameDraft()
		}
	})
	return f.describe(err)
}

func (f *File) copyDraft() error {
	_, err := f.file.Seek(0, io.SeekStart)
	if err == nil {
		err = f.inPlace.Truncate(0)
	}
	if err == nil {
		_, err = io.Copy(f.inPlace, f.file)
	}
	return errors.Join(err, f.inPlace.Sync())
}

func (f *File) renameDraft() error {
	err := f.file.Sync()
	if err == nil && f.unnamed {
		err = giveName(f.file, f.draft)
	}
	if err = errors.Join(err, f.file.Close()); err != nil {
		return err
	}
	return Rename(f.draft, f.path)
}

// Discard removes what was written, unless it was committed.
func (f *File) Discard() { f.finish.Do(f.release) }

func (f *File) release() {
	f.file.Close()
	f.inPlace.Close()
	if !f.IsStream() {
		_ = os.Remove(f.draft)
	}
}

// Rename is os.Rename, and returns once the new name would outlast a loss of power.
func Rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	return syncFolder(filepath.Dir(to))
}
