package cli

import (
	"errors"
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

// byteSize is a flag such as 4GiB.
type byteSize int64

// minMemory is about what the program takes before it starts to work.
const minMemory = 16 << 20

var sizeSyntax = lazy.Compile(`^([0-9.]+)\s*(?:([kmgt])(i?))?b?$`)

func (s *byteSize) Set(text string) error {
	parts := sizeSyntax().FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return errors.New("write a size like 500MiB or 4GiB")
	}
	value, err := exact.Parse(parts[1])
	if err != nil {
		return err
	}
	base := exact.Int(1000)
	if parts[3] != "" {
		base = exact.Int(1024)
	}
	for range strings.Index(" kmgt", parts[2]) {
		value = value.Mul(base)
	}
	bytes, fits := value.Floor().Int64()
	if !fits || bytes < minMemory {
		return fmt.Errorf("the limit must be from %dMiB to 8,000,000TiB", minMemory>>20)
	}
	*s = byteSize(bytes)
	return nil
}

func (s *byteSize) String() string {
	if *s == 0 {
		return ""
	}
	return fmt.Sprintf("%d MiB", *s>>20)
}

func (*byteSize) Type() string { return "size" }

// memoryWatch is the last line of defence: the engines stop by their own estimates first.
type memoryWatch struct {
	limit int64
	ticks int
}

// startMemoryWatch gives the limit its default and tunes the collector to it.
func startMemoryWatch(limit *byteSize) *memoryWatch {
	if *limit == 0 {
		*limit = byteSize(availableMemory() / 5 * 4)
	}
	if *limit > 0 {
		debug.SetMemoryLimit(int64(*limit) / 10 * 9)
	}
	debug.SetGCPercent(1600) // a short run is over before its first collection
	return &memoryWatch{limit: int64(*limit)}
}

// settle prepares the heap for a run that has proved not to be over at once.
func (w *memoryWatch) settle() { preferHugePages(min(w.limit/8, 256<<20)) }

func (w *memoryWatch) exceeded() bool {
	if w.ticks++; w.ticks == 2 {
		debug.SetGCPercent(100)
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/memory/classes/heap/free:bytes"}}
	metrics.Read(samples)
	return w.limit > 0 && int64(samples[0].Value.Uint64()-samples[1].Value.Uint64()-samples[2].Value.Uint64()) > w.limit
}
