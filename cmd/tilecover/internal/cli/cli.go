// Package cli is the tilecover command, with a file for each subcommand.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/enumerate"
)

// Exit statuses.
const (
	statusDone        = 0
	statusCheckFailed = 1
	statusBadInput    = 2
	statusStopped     = 3
)

// checkFailed is the error of a check that ran and found a fault.
type checkFailed string

func (e checkFailed) Error() string { return string(e) }

// stopped is the cause of a run that a limit or a signal ended.
type stopped string

func (e stopped) Error() string { return string(e) }

// app is one run of the command.
type app struct {
	stdin, stdout, stderr *os.File
	standIn               string // "lrs" or "redund", if the binary was started under that name

	// The shared flags.
	format, output string
	standalone     bool
	withLaTeX      int
	caption, label string
	threads        int
	timeout        time.Duration
	maxMemory      byteSize
	seed           uint64
	quiet          bool
	engine         engineFlag
	declaredRows   bool
	separations    string
	network        networkFlags
	checkpoint     checkpointFlags

	replay replay

	progress progressLine
	files    pendingFiles
	inputs   []string // the files read, which the output must not replace
}

// Main runs the command on the process's standard streams and returns its exit status.
func Main(args []string) int {
	return (&app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}).main(args)
}

func (a *app) main(args []string) int {
	root := a.rootCommand()
	root.SetArgs(args)
	err := root.ExecuteContext(context.Background())
	if err == nil {
		return statusDone
	}
	if errors.Is(err, syscall.EPIPE) { // the reader has left, as head does, and wants no more words
		return statusBadInput
	}
	status, message := statusBadInput, strings.Join(strings.Fields(err.Error()), " ")
	if _, failed := errors.AsType[checkFailed](err); failed {
		status = statusCheckFailed
	} else if _, wasStopped := errors.AsType[stopped](err); wasStopped {
		status, message = statusStopped, message+"; the result is incomplete"
	} else if errors.Is(err, enumerate.ErrMemory) {
		status, message = statusStopped, fmt.Sprintf("stopped at the memory limit of %v (see --max-memory); the result is incomplete", &a.maxMemory)
	}
	if status == statusStopped && a.checkpoint.isOpen.Load() {
		message += ", and the same command resumes from " + a.checkpoint.path
	}
	fmt.Fprintln(a.stderr, "tilecover:", message)
	return status
}

// Command returns the tree of commands, for writing their documentation.
func Command() *cobra.Command {
	return (&app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}).rootCommand()
}

// release is set by the linker in the archives of "make dist".
var release string

func version() string {
	if info, known := debug.ReadBuildInfo(); known && release == "" && info.Main.Version != "" {
		return info.Main.Version
	}
	return cmp.Or(release, "(devel)")
}

// warn reports something that does not stop the run.
func (a *app) warn(message string) {
	a.progress.interrupt(func() { fmt.Fprintln(a.stderr, "tilecover: warning:", message) })
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "tilecover",
		Short: "Exact lower bounds for channel assignment from tile covers",
		Long: `tilecover builds the tile-cover polytope TC(G) of a nested clique, enumerates its vertices exactly,
reduces them by symmetry and prints the lower bounds that they give.

Exit status: 0 done; 1 a check failed; 2 bad usage or input; 3 stopped by a limit or a signal.`,
		Example:       "  tilecover bounds -k 5 -u 2 -a 1 -q 2 -r 6",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	flags := root.PersistentFlags()
	flags.StringVar(&a.format, "format", "", "text, markdown, latex, csv, json or html")
	flags.StringVarP(&a.output, "output", "o", "", "write to this `file`; its extension picks the format")
	flags.BoolVar(&a.standalone, "standalone", false, "write LaTeX as a whole document")
	flags.StringVar(&a.caption, "caption", "", "the table's caption, as plain `text`")
	flags.StringVar(&a.label, "label", "", "the table's LaTeX `label`")
	flags.IntVar(&a.threads, "threads", 0, "number of threads (default one for each core)")
	flags.DurationVar(&a.timeout, "timeout", 0, "stop after this long, as in 30s or 2h")
	flags.Var(&a.maxMemory, "max-memory", "stop before using more than this, as in 4GiB (default 80% of what is available)")
	flags.Uint64Var(&a.seed, "seed", 1, "seed for randomised methods; exact results do not depend on it")
	flags.BoolVar(&a.quiet, "quiet", false, "show no progress")
	flags.IntVar(&a.withLaTeX, withLaTeXFlag, 0, "after a table, write a line of JSON with its LaTeX if it has at most this many `rows`")
	flags.Lookup(withLaTeXFlag).Hidden = true
	root.AddCommand(a.boundsCommand(), a.verticesCommand(), a.systemCommand(), a.familiesCommand(), a.diffCommand(), a.casesCommand(), a.enumerateCommand(), a.redundCommand(),
		a.lowerCommand(), a.assignCommand(), a.verifyCommand(), a.generateCommand(), a.plotCommand(), a.splitCommand(), a.workCommand(), a.nextCommand(), a.mergeCommand())
	readIntegersInDecimal(root)
	return root
}
