package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/tilecover/tilecover/enumerate"
)

// progressDelay keeps quick runs silent.
const progressDelay = time.Second

// progressLine is one line on a terminal that is rewritten in place.
type progressLine struct {
	lock    sync.Mutex
	out     io.Writer // nil when nothing is to be shown
	started time.Time
	state   enumerate.Progress
	remark  string
	width   int // of what is on the screen
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func (p *progressLine) start(out *os.File, quiet bool) {
	if !quiet && isTerminal(out) {
		p.out, p.started = out, time.Now()
	}
}

func (p *progressLine) update(state enumerate.Progress) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.state = state
}

func (p *progressLine) updateGap(span, lower int64) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.remark = fmt.Sprintf("  span %d, lower bound %d", span, lower)
}

func (p *progressLine) show() {
	p.lock.Lock()
	defer p.lock.Unlock()
	elapsed := time.Since(p.started)
	if p.out == nil || elapsed < progressDelay {
		return
	}
	line := elapsed.Truncate(time.Second).String()
	if p.state.Total > 0 {
		line += fmt.Sprintf("  step %d of %d", p.state.Done, p.state.Total)
	}
	if p.state.Found > 0 {
		line += fmt.Sprintf("  %d found", p.state.Found)
	}
	line += p.remark
	p.width = max(p.width, len(line))
	fmt.Fprintf(p.out, "\r%-*s", p.width, line)
}

// interrupt clears the line for something else to be written.
func (p *progressLine) interrupt(write func()) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.out != nil && p.width > 0 {
		fmt.Fprintf(p.out, "\r%*s\r", p.width, "")
	}
	p.width = 0
	write()
}

// stop clears the line for good.
func (p *progressLine) stop() { p.interrupt(func() { p.out = nil }) }
