package cli

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// preferHugePages has the next so many bytes of the heap backed by huge pages, on a system that gives
// those only when asked. Faulting in small pages is a third of a short run in a virtual machine. The
// runtime cannot be told to ask, so this takes the addresses, marks them without touching them, and
// hands them back.
func preferHugePages(size int64) {
	const worthwhile = 32 << 20
	policy, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	if size < worthwhile || !bytes.Contains(policy, []byte("[madvise]")) {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // if that fails, the pages stay small
	runtime.GC()
}
