package checkpoint

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
)

type counter struct{ N int }

func (counter) Engine() string { return "counting" }

var (
	plane = intvec.Cone{Dim: 2}
	small = intvec.Of([]int64{-3, 1 << 62})
	huge  = intvec.Primitive([]exact.Rat{exact.Int(1 << 62).Mul(exact.Int(-1 << 62)), exact.Int(7)})
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// content returns the state and the vectors of the checkpoint at a path.
func content(t *testing.T, path string) (string, error) {
	t.Helper()
	f, err := Open(t.Context(), path, Identity("mine"), 0)
	if err != nil {
		return "", err
	}
	defer f.Close()
	slot := For[counter](f, plane)
	state, _, err := slot.Load()
	text := fmt.Sprint(state.N)
	return text + vectorsOf(t, slot), err
}

func vectorsOf(t *testing.T, slot *Slot[counter]) (text string) {
	t.Helper()
	must(t, slot.Vectors(t.Context(), func(vectors []intvec.Vec) error {
		text += spell(vectors)
		return nil
	}))
	return text
}

// twoSaves returns the file after a replacement, and after a further addition.
func twoSaves(t *testing.T) (path string, first, second []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "saved")
	f, err := Open(t.Context(), path, Identity("mine"), 0)
	must(t, err)
	defer f.Close()
	slot := For[counter](f, plane)
	must(t, slot.Replace(counter{1}, slices.Values([]intvec.Vec{small})))
	first, _ = os.ReadFile(path)
	must(t, slot.Append(counter{2}, AppendVector(nil, huge)))
	second, _ = os.ReadFile(path)
	if _, err := Open(t.Context(), path, Identity("mine"), 0); !errors.Is(err, ErrInUse) {
		t.Errorf("a second writer gets %v", err)
	}
	return path, first, second
}

func TestAnyDamageIsRefusedAndLeft(t *testing.T) {
	path, _, whole := twoSaves(t)
	if got, err := content(t, path); err != nil || got != "2"+spell([]intvec.Vec{small, huge}) {
		t.Fatalf("got %s, %v", got, err)
	}
	if _, err := Open(t.Context(), path, Identity("theirs"), 0); !errors.Is(err, ErrForeign) {
		t.Errorf("another input gets %v", err)
	}
	damaged := [][]byte{append(slices.Clone(whole), '\n')}
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 1 << (i % 8)
		damaged = append(damaged, flipped, whole[:i])
	}
	for _, bytes := range damaged {
		must(t, os.WriteFile(path, bytes, 0o666))
		_, err := content(t, path)
		if after, _ := os.ReadFile(path); err == nil || !slices.Equal(after, bytes) {
			t.Fatalf("%q was accepted or changed: %v", bytes, err)
		}
	}
}

func TestAnAdditionThatWasCutOffIsDropped(t *testing.T) {
	path, first, second := twoSaves(t)
	for end := len(first); end <= len(second); end += 7 {
		must(t, os.WriteFile(path, first, 0o666))
		f, err := Read(t.Context(), path, Identity("mine"))
		must(t, err)
		f.Close()
		f.limit = int64(len(second))
		must(t, os.WriteFile(path, append(f.line(f.records), second[headerSize:end]...), 0o666))

		f, err = Open(t.Context(), path, Identity("mine"), 0)
		must(t, err)
		must(t, For[counter](f, plane).Append(counter{3}, nil))
		f.Close()
		if got, err := content(t, path); err != nil || got != "3"+spell([]intvec.Vec{small}) {
			t.Fatalf("cut at %d: got %s, %v", end, got, err)
		}
	}
}
