package cli

import (
	"os"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// availableMemory returns what the process can take before the system would end it, or 0 if that
// is unknown. Containers and cluster jobs are limited by their control groups, or by ulimit.
func availableMemory() int64 {
	available := int64(memory.TotalMemory())
	if free, known := numberAfter("/proc/meminfo", "MemAvailable:"); known {
		available = min(available, free<<10)
	}
	for _, path := range controlGroupLimits() {
		if limit, known := numberAfter(path, ""); known {
			available = min(available, limit)
		}
	}
	for name, usage := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if limit, known := numberAfter("/proc/self/limits", name); known {
			used, _ := numberAfter("/proc/self/status", usage)
			available = min(available, heapWithin(limit-used<<10))
		}
	}
	return available
}

// heapWithin returns how much live memory fits in a given room of addresses. The runtime takes
// addresses an arena at a time, has one already, and gives none back, so outgrown lists count as well.
func heapWithin(room int64) int64 {
	const arena = 64 << 20
	return (max(0, room) + arena) / 2
}

// controlGroupLimits lists the files that may limit the memory of the process's group or a group above it.
func controlGroupLimits() (paths []string) {
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		for group := fields[2] + "/"; group != ""; {
			group = group[:max(0, strings.LastIndex(group, "/"))]
			paths = append(paths, "/sys/fs/cgroup"+group+"/memory.max", "/sys/fs/cgroup/memory"+group+"/memory.limit_in_bytes")
		}
	}
	return paths
}

// numberAfter reads the positive number that follows a label in a file.
func numberAfter(path, label string) (n int64, known bool) {
	content, _ := os.ReadFile(path)
	_, rest, _ := strings.Cut(string(content), label)
	for word := range strings.FieldsSeq(rest) {
		n, err := strconv.ParseInt(word, 10, 64)
		return n, err == nil && n > 0
	}
	return 0, false
}
