package cli

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"

	"github.com/tilecover/tilecover/exact"
)

// byteSize is a flag such as 4GiB.
type byteSize int64

// minMemory is about what the program takes before it starts to work.
const minMemory = 16 << 20

var sizeSyntax = regexp.MustCompile(`^([0-9.]+)\s*(?:([kmgt])(i?))?b?$`)

func (s *byteSize) Set(text string) error {
	parts := sizeSyntax.FindStringSubmatch(strings.ToLower(text))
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

// availableMemory returns what the process can take before the system would end it, or 0 if that
// is unknown. Containers and cluster jobs are limited by their control groups.
func availableMemory() int64 {
	available := int64(memory.TotalMemory())
	lower := func(path, after string, unit int64) {
		content, _ := os.ReadFile(path)
		_, rest, _ := strings.Cut(string(content), after)
		if fields := strings.Fields(rest); len(fields) > 0 {
			if n, err := strconv.ParseInt(fields[0], 10, 64); err == nil && n > 0 && n < available/unit {
				available = n * unit
			}
		}
	}
	lower("/proc/meminfo", "MemAvailable:", 1024)
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		for group := fields[2] + "/"; group != ""; {
			group = group[:max(0, strings.LastIndex(group, "/"))]
			lower("/sys/fs/cgroup"+group+"/memory.max", "", 1)
			lower("/sys/fs/cgroup/memory"+group+"/memory.limit_in_bytes", "", 1)
		}
	}
	return available
}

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

func (w *memoryWatch) exceeded() bool {
	if w.ticks++; w.ticks == 2 {
		debug.SetGCPercent(100)
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/memory/classes/heap/free:bytes"}}
	metrics.Read(samples)
	return w.limit > 0 && int64(samples[0].Value.Uint64()-samples[1].Value.Uint64()-samples[2].Value.Uint64()) > w.limit
}
