package par_test

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestSort(t *testing.T) {
	for workers := 1; workers <= 5; workers++ {
		for _, n := range []int{0, 1, 256, 257, 1000, 4097, 70001} {
			items := oracle.Seeded(n).Perm(n)
			if err := par.Sort(t.Context(), workers, items, cmp.Compare); err != nil || !slices.IsSorted(items) || len(slices.Compact(items)) != n {
				t.Fatalf("%d items on %d workers are not sorted: %v", n, workers, err)
			}
		}
	}
}

func render(buf []byte, lo, hi int) []byte {
	for i := lo; i < hi; i++ {
		buf = fmt.Appendln(buf, i)
	}
	return buf
}

func TestOrderedKeepsOrder(t *testing.T) {
	var out bytes.Buffer
	if err := par.Write(t.Context(), 6, 20000, 7, render, &out); err != nil || !bytes.Equal(out.Bytes(), render(nil, 0, 20000)) {
		t.Errorf("the output is out of order: %v", err)
	}
}

func TestOrderedReportsAWriteError(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	if err := par.Write(t.Context(), 4, 20000, 7, render, writer); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestForStopsWithTheCause(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	if err := par.For(ctx, 3, 1<<50, 1, func(_, _, _ int) { cancel(io.EOF) }); !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}
