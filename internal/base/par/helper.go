package par

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// linger is how long a goroutine polls before it sleeps or ends. Waking a sleeping thread takes
// longer than many of the loops of a double description, which follow each other closely.
const linger = 500 * time.Microsecond

// helper is a goroutine that has just finished a task and lingers for another.
type helper struct{ task atomic.Pointer[func()] }

var idle struct {
	sync.Mutex
	helpers []*helper
}

// start runs task on a lingering helper, or on a new goroutine.
func start(task func()) {
	idle.Lock()
	defer idle.Unlock()
	if last := len(idle.helpers) - 1; last >= 0 {
		idle.helpers[last].task.Store(&task)
		idle.helpers = idle.helpers[:last]
		return
	}
	go new(helper).serve(&task)
}

func (h *helper) serve(task *func()) {
	for ; task != nil; task = h.task.Swap(nil) {
		(*task)()
		idle.Lock()
		idle.helpers = append(idle.helpers, h)
		idle.Unlock()
		if !poll(func() bool { return h.task.Load() != nil }) {
			idle.Lock()
			idle.helpers = slices.DeleteFunc(idle.helpers, func(other *helper) bool { return other == h })
			idle.Unlock()
		}
	}
}

// poll reports whether a condition comes true within the lingering time.
func poll(condition func() bool) bool {
	for begin := time.Now(); time.Since(begin) < linger; runtime.Gosched() {
		for range 100 {
			if condition() {
				return true
			}
		}
	}
	return false
}
