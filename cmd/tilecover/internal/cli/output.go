package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/tilecover/tilecover/internal/base/atomicfile"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/reports"
)

// pendingFiles are the files being written, to be removed if the run ends first.
type pendingFiles struct {
	lock   sync.Mutex
	files  []*atomicfile.File
	closed bool
}

func (p *pendingFiles) create(path string) (*atomicfile.File, error) {
	expanded, err := userpath.Expand(path)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(expanded); err == nil && !info.Mode().IsRegular() {
		return atomicfile.Create(expanded) // opening a pipe may block, and leaves nothing to remove
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.closed {
		return nil, fs.ErrClosed
	}
	file, err := atomicfile.Create(expanded)
	if err == nil {
		p.files = append(p.files, file)
	}
	return file, err
}

func (p *pendingFiles) discard() {
	p.lock.Lock()
	defer p.lock.Unlock()
	for _, file := range p.files {
		file.Discard()
	}
	p.closed = true
}

// destination is where a result goes, and in which format.
type destination struct {
	app    *app
	format reports.Format
	file   *atomicfile.File // nil for standard output
}

// openDestination settles the format and opens the output, so that a bad path fails before a long
// computation. The command's own formats come beside those of tables, and the first is the default.
func (a *app) openDestination(own ...reports.Format) (*destination, error) {
	if a.replay.divert != nil {
		return nil, errIndivisible
	}
	format, err := a.chooseFormat(own)
	if err != nil {
		return nil, err
	}
	d := &destination{app: a, format: format}
	if a.output == "" || a.output == "-" {
		return d, nil
	}
	if d.file, err = a.createFile(a.output); err == nil {
		a.warnOfExtension(format)
	}
	return d, err
}

func (a *app) createFile(path string) (*atomicfile.File, error) {
	if target, err := userpath.Expand(path); err == nil && slices.ContainsFunc(a.inputs, func(input string) bool { return sameFile(input, target) }) {
		return nil, fmt.Errorf("the output %s is also an input; choose another name", path)
	}
	return a.files.create(path)
}

func (a *app) writeFile(path string, content []byte) error {
	file, err := a.createFile(path)
	if err == nil {
		_, err = file.Write(content)
	}
	if err != nil {
		return err
	}
	return file.Commit()
}

// summarize prints a table for a command whose -o names something else.
func (a *app) summarize(ctx context.Context, table *reports.Table) error {
	a.output = ""
	out, err := a.openDestination()
	if err != nil {
		return err
	}
	return out.writeTable(ctx, table)
}

func sameFile(first, second string) bool {
	a, errA := os.Stat(first)
	b, errB := os.Stat(second)
	return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

func (a *app) chooseFormat(own []reports.Format) (reports.Format, error) {
	name := a.format
	if name == "" {
		name = strings.TrimPrefix(filepath.Ext(a.output), ".")
	}
	name = string(formatNamed(strings.ToLower(name)))
	format, err := reports.ParseFormat(name)
	switch {
	case slices.Contains(own, reports.Format(name)):
		format = reports.Format(name)
	case err == nil && (a.format != "" || format != reports.Text || len(own) == 0): // any format can be in a .txt file
	case err != nil && a.format != "":
		_, err = reports.ParseFormat(a.format)
		return "", err
	case name == "pdf":
		return "", errors.New("this command writes no PDF; write a .tex file with --standalone and run pdflatex on it")
	case a.standalone:
		format = reports.LaTeX
	case len(own) > 0:
		format = own[0]
	default:
		format = reports.Text
	}
	if a.standalone && format != reports.LaTeX {
		return "", fmt.Errorf("--standalone is for LaTeX, but the format is %s", format)
	}
	return format, nil
}

// isStream reports whether what is written cannot be taken back.
func (d *destination) isStream() bool { return d.file == nil || d.file.IsStream() }

// write runs produce on the output and then puts the file in place.
func (d *destination) write(ctx context.Context, produce func(io.Writer) error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if d.file == nil {
		if isTerminal(d.app.stdout) {
			return produce(terminalWriter{d.app})
		}
		return produce(d.app.stdout)
	}
	if err := produce(d.file); err != nil {
		return err
	}
	return d.file.Commit()
}

// terminalWriter ends the progress line when output starts to share its screen.
type terminalWriter struct{ app *app }

func (w terminalWriter) Write(p []byte) (int, error) {
	w.app.progress.stop()
	return w.app.stdout.Write(p)
}

func (d *destination) writeTable(ctx context.Context, table *reports.Table) error {
	if d.app.caption != "" {
		table.Caption = d.app.caption
	}
	if d.app.label != "" {
		table.Label = d.app.label
	}
	return d.write(ctx, func(w io.Writer) error {
		err := table.Write(ctx, w, reports.Options{Format: d.format, Standalone: d.app.standalone, Threads: d.app.threads})
		if err == nil && d.app.withLaTeX > 0 {
			return d.app.appendLaTeX(ctx, w, table)
		}
		return err
	})
}

func (d *destination) writePicture(ctx context.Context, picture *reports.Picture) error {
	if d.file == nil && d.format != reports.SVG && isTerminal(d.app.stdout) {
		return fmt.Errorf("a terminal cannot show %s; name a file with -o", d.format)
	}
	if d.app.caption != "" {
		picture.Title = d.app.caption
	}
	return d.write(ctx, func(w io.Writer) error { return picture.Write(w, d.format) })
}
