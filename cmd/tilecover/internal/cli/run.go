package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/settings"
)

const (
	maxThreads = 1024
	// grace is how long a stopped job may take to return before the process ends without it, as
	// when it is blocked on a pipe.
	grace = 400 * time.Millisecond
	// searchGrace leaves a search the time to certify and write its best.
	searchGrace = 5 * time.Second
	// saveGrace leaves the time to write a large checkpoint. A second signal ends it.
	saveGrace = 10 * time.Minute
	// tick is the interval at which memory is checked and progress shown.
	tick = 100 * time.Millisecond
	// moment is how long a run must last to be worth preparing the heap for.
	moment = 4 * time.Millisecond
)

// job is the work of a subcommand.
type job func(ctx context.Context, args []string) error

// supervised runs a job under the shared limits. However it ends, no partial file is left.
func (a *app) supervised(work job) func(*cobra.Command, []string) error {
	return a.supervise(work, false)
}

// searching is supervised for a job that takes --timeout as its budget, and that writes its best
// result when it is stopped.
func (a *app) searching(work job) func(*cobra.Command, []string) error {
	return a.supervise(work, true)
}

func (a *app) supervise(work job, isSearch bool) func(*cobra.Command, []string) error {
	patience := grace
	if isSearch {
		patience = searchGrace
	}
	return func(cmd *cobra.Command, args []string) error {
		if a.replay.isUnderWay { // within a command that is supervised
			return work(cmd.Context(), args)
		}
		if a.threads < 0 || a.threads > maxThreads {
			return fmt.Errorf("--threads is %d, but must be from 1 to %d", a.threads, maxThreads)
		}
		if a.timeout < 0 {
			return fmt.Errorf("--timeout is %v, but cannot be negative", a.timeout)
		}
		if a.threads > 0 {
			runtime.GOMAXPROCS(a.threads) // so that the collector keeps to the limit too
		}
		ctx, stop := context.WithCancelCause(cmd.Context())
		defer stop(nil)
		signals := stoppingSignals()
		if a.timeout > 0 && !isSearch {
			defer time.AfterFunc(a.timeout, func() { stop(stopped(fmt.Sprintf("stopped by --timeout after %v", a.timeout))) }).Stop()
		}
		memory, underWay := startMemoryWatch(&a.maxMemory), time.After(moment)
		if runtime.GOMAXPROCS(0) == 1 { // where the job would keep the timer waiting
			memory.settle()
			underWay = nil
		}
		a.progress.start(a.stderr, a.quiet)
		defer a.progress.stop()
		defer a.files.discard()

		result := make(chan error, 1)
		go func() { result <- work(ctx, args) }()
		ticker := time.NewTicker(tick)
		defer ticker.Stop()
		for {
			select {
			case err := <-result:
				return err
			case received := <-signals:
				stop(stopped("stopped by the signal " + received.String()))
			case <-underWay:
				memory.settle()
			case <-ticker.C:
				if a.progress.show(); memory.exceeded() {
					stop(enumerate.ErrMemory)
				}
			case <-ctx.Done():
				var again <-chan os.Signal
				if a.checkpoint.isOpen.Load() {
					patience, again = saveGrace, signals
				}
				select {
				case err := <-result:
					return err
				case <-again:
					return context.Cause(ctx)
				case <-time.After(patience):
					return context.Cause(ctx)
				}
			}
		}
	}
}

// stoppingSignals delivers the signals that ask a run to stop. One that the process inherited as
// ignored, as under nohup or in the background of a script, stays so.
func stoppingSignals() chan os.Signal {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // so that a closed pipe is an error like any other
	return signals
}

// options passes the shared flags on to a computation.
func (a *app) options() []enumerate.Option {
	return []enumerate.Option{
		enumerate.WithEngine(a.engine.Engine),
		enumerate.WithThreads(a.threads),
		func(run *settings.Run) {
			run.Notice, run.Checkpoint, run.Round = a.warn, a.checkpoint.file, a.replay.round
		},
		// The rest is for the result and for garbage not yet collected.
		enumerate.WithMaxMemory(int64(a.maxMemory) / 3 * 2),
		enumerate.WithProgress(a.progress.update),
	}
}

func (a *app) settings() settings.Run { return settings.Apply(a.options()) }
