// Package checkpoint keeps the state of an enumeration in one file, which is whole at every moment.
//
// The file is a header line and then records: blocks of vectors, and states, of which the last
// holds. An engine that rewrites its vectors replaces the file. One that only adds to them appends,
// so that a save costs no more than what is new: the header first announces the new length, and
// takes in the new records once they are on the disk.
package checkpoint

import (
	"bufio"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/tilecover/tilecover/internal/base/atomicfile"
)

const (
	magic         = "tilecover checkpoint"
	formatVersion = 1
)

// Reasons to refuse a file.
var (
	ErrDamaged = errors.New("is damaged")
	ErrForeign = errors.New("belongs to another input")
	ErrInUse   = errors.New("is in use by another run")
)

// header is far shorter than a disk sector, and so is written all at once or not at all.
type header struct {
	identity string
	// The file is valid up to length. A save that was cut off may have left bytes up to limit.
	length, limit int64
}

var headerSize = int64(len(header{identity: Identity()}.line(sha256.New())))

// line seals the header together with the digest of the records.
func (h header) line(records hash.Hash) []byte {
	line := fmt.Appendf(nil, "%s %d %s %020d %020d ", magic, formatVersion, h.identity, h.length, h.limit)
	return fmt.Appendf(line, "%x\n", sha256.Sum256(records.Sum(line[:len(line):len(line)])))
}

// Identity condenses the parts that say which enumeration a file is for.
func Identity(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(parts, "\x00"))))
}

// File is an open checkpoint. It is for one goroutine at a time.
type File struct {
	path string
	file *os.File
	header
	records hash.Hash
	state   []byte // the last state, as JSON

	interval      time.Duration
	opened, saved time.Time
	cost          time.Duration // of the last save
}

// Open opens a checkpoint for saving at about the given interval, and creates it if there is none.
// A file that is refused is left as it is.
func Open(ctx context.Context, path, identity string, interval time.Duration) (*File, error) {
	f := &File{path: path, header: header{identity: identity}, interval: interval, opened: time.Now(), saved: time.Now()}
	err := f.attach()
	if errors.Is(err, fs.ErrNotExist) {
		err = f.replace(func(io.Writer) error { return nil })
	} else if err == nil {
		err = f.check(ctx)
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// Read opens a checkpoint for reading only.
func Read(ctx context.Context, path, identity string) (f *File, err error) {
	f = &File{path: path, header: header{identity: identity}}
	if f.file, err = os.Open(path); err == nil {
		err = f.check(ctx)
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// attach opens and locks whatever is at the path.
func (f *File) attach() (err error) {
	if info, err := os.Stat(f.path); err == nil && !info.Mode().IsRegular() {
		return f.Refusal(errors.New("is not a plain file"))
	}
	if f.file, err = os.OpenFile(f.path, os.O_RDWR, 0); err == nil && !lock(f.file) {
		return f.Refusal(ErrInUse)
	}
	return err
}

// Digest condenses all that the file holds.
func (f *File) Digest() string { return fmt.Sprintf("%x", f.records.Sum(nil)) }

// Refusal returns the error for a file that cannot be resumed from.
func (f *File) Refusal(why error) error { return fmt.Errorf("%s %w", f.path, why) }

// check reads the whole file, and compares it with its seal and its identity.
func (f *File) check(ctx context.Context) error {
	line := make([]byte, headerSize)
	n, _ := f.file.ReadAt(line, 0)
	rest, isOurs := strings.CutPrefix(string(line[:n]), magic)
	if !isOurs {
		return f.Refusal(fmt.Errorf("%w, or is no checkpoint", ErrDamaged))
	}
	var version int
	var h header
	_, errHeader := fmt.Sscanf(rest, "%d %s %d %d", &version, &h.identity, &h.length, &h.limit)
	if version > formatVersion {
		return f.Refusal(fmt.Errorf("has format version %d, but this release reads %d", version, formatVersion))
	}
	info, err := f.file.Stat()
	if err != nil {
		return err
	}
	if errHeader != nil || h.length < headerSize || info.Size() < h.length || info.Size() > h.limit {
		return f.Refusal(ErrDamaged)
	}
	f.length, f.limit, f.records = h.length, h.limit, sha256.New()
	err = f.scan(ctx, f.records, func(tag byte, payload []byte) error {
		if tag == stateTag {
			f.state = append(f.state[:0], payload...)
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case string(h.line(f.records)) != string(line):
		return f.Refusal(ErrDamaged)
	case h.identity != f.identity:
		return f.Refusal(ErrForeign)
	}
	return nil
}

// Due reports whether it is time to save. A young run saves sooner, and saving never takes more
// than about a tenth of the time.
func (f *File) Due() bool { return f.dueWithin(f.interval) }

func (f *File) dueWithin(interval time.Duration) bool {
	const share, soonest = 10, 500 * time.Millisecond
	return time.Since(f.saved) >= max(share*f.cost, min(interval, max(soonest, time.Since(f.opened)/share)))
}

func (f *File) noteSave(start time.Time) { f.saved, f.cost = time.Now(), time.Since(start) }

// replace writes new records under a temporary name, and renames them into place.
func (f *File) replace(write func(io.Writer) error) error {
	defer f.noteSave(time.Now())
	next, err := atomicfile.Replace(f.path)
	if err != nil {
		return err
	}
	defer next.Discard()
	records, body := sha256.New(), io.NewOffsetWriter(next, headerSize)
	buffered := bufio.NewWriterSize(io.MultiWriter(body, records), blockSize)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	size, _ := body.Seek(0, io.SeekCurrent)
	h := header{f.identity, headerSize + size, headerSize + size}
	if err == nil {
		_, err = next.WriteAt(h.line(records), 0)
	}
	if err != nil {
		return err
	}
	if !renamesOpenFiles {
		f.Close()
	}
	if err := next.Commit(); err != nil {
		return err
	}
	defer f.file.Close()
	f.header, f.records = h, records
	return f.attach()
}

// append adds records in place. Each write is on the disk before the next starts.
func (f *File) append(records []byte) error {
	defer f.noteSave(time.Now())
	write := func(content []byte, at int64) error {
		if _, err := f.file.WriteAt(content, at); err != nil {
			return err
		}
		return f.file.Sync()
	}
	end := f.length + int64(len(records))
	err := f.file.Truncate(f.length)
	if err == nil {
		err = write(header{f.identity, f.length, max(end, f.limit)}.line(f.records), 0)
	}
	if err == nil {
		err = write(records, f.length)
	}
	if err != nil {
		return err
	}
	f.records.Write(records)
	f.length, f.limit = end, end
	return write(f.line(f.records), 0)
}

// Clear drops what was saved, so that another engine can start. The file may be nil.
func (f *File) Clear() error {
	if f == nil || f.state == nil {
		return nil
	}
	f.state = nil
	return f.replace(func(io.Writer) error { return nil })
}

// Close closes the file, which stays.
func (f *File) Close() { _ = f.file.Close() } // every write has been synced

// Remove deletes the checkpoint of a run whose result is safe.
func (f *File) Remove() error {
	f.Close()
	return os.Remove(f.path)
}

// Rename closes the file and gives it another name.
func (f *File) Rename(path string) error {
	if !renamesOpenFiles {
		f.Close()
	}
	defer f.Close()
	return atomicfile.Rename(f.path, path)
}
