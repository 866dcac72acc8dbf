package checkpoint

import (
	"bufio"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"slices"
	"time"

	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// A record is a tag, the length of its payload as a varint, and the payload.
const (
	stateTag   = 'S'
	vectorsTag = 'V'
	blockSize  = 1 << 20
)

// State is what an engine needs, beside its vectors, to go on.
type State interface {
	// Engine names the method, as a user would know it.
	Engine() string
}

// envelope ties a state to the cone that its row numbers refer to.
type envelope[S any] struct {
	Engine string `json:"engine"`
	Cone   string `json:"cone"`
	State  S      `json:"state"`
}

// Engine returns the name of the method whose state is saved, or "" if none is. The file may be nil.
func (f *File) Engine() string {
	var saved envelope[json.RawMessage]
	if f != nil {
		_ = json.Unmarshal(f.state, &saved)
	}
	return saved.Engine
}

// Peek returns the saved state, if it is of this type, whatever cone it is for.
func Peek[S State](f *File) (S, bool) {
	var saved envelope[S]
	err := json.Unmarshal(f.state, &saved)
	return saved.State, err == nil && saved.Engine == saved.State.Engine()
}

// Expect refuses the state of any method but the named one. The file may be nil.
func (f *File) Expect(engine string) error {
	if saved := f.Engine(); saved != "" && saved != engine {
		return f.Refusal(fmt.Errorf("was saved by %s and cannot go on by %s", saved, engine))
	}
	return nil
}

// Slot is a checkpoint as one engine sees it, at work on one cone.
type Slot[S State] struct {
	*File
	cone string
	dim  int
}

// For returns the slot of a cone, or nil if the file is nil.
func For[S State](f *File, cone intvec.Cone) *Slot[S] {
	if f == nil {
		return nil
	}
	return &Slot[S]{f, Identity(spell(cone.Inequalities), spell(cone.Equations)), cone.Dim}
}

func spell(rows []intvec.Vec) string {
	var text []byte
	for _, row := range rows {
		for i := range row.Len() {
			text = append(row.At(i).Append(text), ' ')
		}
		text = append(text, '\n')
	}
	return string(text)
}

// Due is [File.Due], for a slot that may be nil.
func (s *Slot[S]) Due() bool { return s != nil && s.File.Due() }

// DueWithin is Due for an engine whose saves are cheap enough to come at a shorter interval.
func (s *Slot[S]) DueWithin(interval time.Duration) bool {
	return s != nil && s.dueWithin(min(interval, s.interval))
}

// Load returns the saved state, if there is one. That of another engine is refused.
func (s *Slot[S]) Load() (state S, found bool, err error) {
	if s == nil || s.state == nil {
		return state, false, nil
	}
	var saved envelope[S]
	switch err := json.Unmarshal(s.state, &saved); {
	case s.Engine() != state.Engine():
		return state, false, s.Expect(state.Engine())
	case err != nil:
		return state, false, s.Refusal(ErrDamaged)
	case saved.Cone != s.cone:
		return state, false, s.Refusal(ErrForeign)
	}
	return saved.State, true, nil
}

func record(buf []byte, tag byte, payload []byte) []byte {
	return append(binary.AppendUvarint(append(buf, tag), uint64(len(payload))), payload...)
}

func (s *Slot[S]) stateRecord(buf []byte, state S) []byte {
	s.state, _ = json.Marshal(envelope[S]{state.Engine(), s.cone, state}) // states are plain data
	return record(buf, stateTag, s.state)
}

// Replace saves a state and its vectors in place of all that was saved.
func (s *Slot[S]) Replace(state S, vectors iter.Seq[intvec.Vec]) error {
	return s.replace(func(w io.Writer) error {
		var block, buf []byte
		for v := range vectors {
			if block = AppendVector(block, v); len(block) >= blockSize {
				buf, block = record(buf[:0], vectorsTag, block), block[:0]
				if _, err := w.Write(buf); err != nil {
					return err
				}
			}
		}
		_, err := w.Write(s.stateRecord(record(buf[:0], vectorsTag, block), state))
		return err
	})
}

// Append saves a newer state, and further vectors as [AppendVector] wrote them.
func (s *Slot[S]) Append(state S, vectors []byte) error {
	err := s.append(s.stateRecord(record(nil, vectorsTag, vectors), state))
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", s.path, inner.Err)
	}
	return err
}

// Vectors passes on the saved vectors in their order, some at a time.
func (s *Slot[S]) Vectors(ctx context.Context, take func([]intvec.Vec) error) error {
	const most = 4096
	return s.Blocks(ctx, func(block []byte) error {
		for in := (decoder{rest: block}); len(in.rest) > 0; {
			vectors := make([]intvec.Vec, 0, min(most, len(in.rest)))
			for len(in.rest) > 0 && len(vectors) < most {
				vectors = append(vectors, in.vector(s.dim))
			}
			if in.failed {
				return s.Refusal(ErrDamaged)
			}
			if err := take(vectors); err != nil {
				return err
			}
		}
		return nil
	})
}

// Blocks passes on what [Slot.Append] was given, for an engine with an encoding of its own. A block is valid during the call only.
func (s *Slot[S]) Blocks(ctx context.Context, take func(block []byte) error) error {
	return s.scan(ctx, io.Discard, func(tag byte, payload []byte) error {
		if tag != vectorsTag {
			return nil
		}
		return take(payload)
	})
}

// scan visits the valid records, and copies their bytes to tee.
func (f *File) scan(ctx context.Context, tee io.Writer, visit func(tag byte, payload []byte) error) error {
	const longest = 1 << 30
	in := bufio.NewReaderSize(io.TeeReader(io.NewSectionReader(f.file, headerSize, f.length-headerSize), tee), 1<<16)
	for payload := []byte(nil); ctx.Err() == nil; {
		tag, err := in.ReadByte()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		size, err := binary.ReadUvarint(in)
		if err != nil || size > uint64(min(f.length, longest)) {
			return f.Refusal(ErrDamaged)
		}
		payload = slices.Grow(payload[:0], int(size))[:size]
		if _, err := io.ReadFull(in, payload); err != nil {
			return f.Refusal(ErrDamaged)
		}
		if err := visit(tag, payload); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}
