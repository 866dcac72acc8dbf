package polytope

import (
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/text/textio"
)

// File is the content of an .ine or .ext file.
type File struct {
	Name string
	Polyhedron
	// Lines gives the line on which each row starts; it is 0 for a row implied by "nonnegative".
	Lines []int
	// Nonnegative says that the file implied x ≥ 0. Those are the last Dim rows of the polyhedron.
	Nonnegative bool
	// Options are the other directives after "end", in order. Read does not act on them.
	Options []Option
	// Warnings, each as "name:line: message", tell of words that are ignored or may be meant otherwise.
	Warnings []string
}

// Option is a directive of a polyhedron file, such as "maxoutput 10".
type Option struct {
	Name string // in lower case
	Args []string
	Line int
}

// Read reads a polyhedron file; the output of lrs is one as it stands, and so is an .ieq or .poi file
// of PORTA. Faults are reported as "name:line: cause".
func Read(r io.Reader, name string) (File, error) { return read(r, name, false) }

// ReadDeclaredRows is [Read], except that it drops any rows beyond the header's count, as lrs does.
// Some files hold a long list and choose its start by that count.
func ReadDeclaredRows(r io.Reader, name string) (File, error) { return read(r, name, true) }

func read(r io.Reader, name string, dropSurplus bool) (File, error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return File{}, err
	}
	if isPORTA(text) {
		return readPORTA(text, name)
	}
	p, offset := parser{source: name, dropSurplus: dropSurplus}, 0
	for line := range strings.Lines(text) {
		p.line, p.unread = p.line+1, text[offset+len(line):]
		offset += len(line)
		if err := p.readLine(line); err != nil {
			return File{}, err
		}
	}
	if err := p.finish(); err != nil {
		return File{}, err
	}
	return p.file, nil
}

type section int

const (
	preamble section = iota
	inMatrix
	afterMatrix
)

type parser struct {
	source      string
	dropSurplus bool
	line        int
	unread      string // the text after this line
	section     section
	file        File
	matrix      matrix

	phrases     []phrase // of this section, so far
	mentions    []mention
	linearities []Option
	// These say where the kind and "nonnegative" were stated; 0 if they were not.
	kindLine, nonnegativeLine int
	// isOutput says that lrs wrote the file, so that the options before begin are only its echo of
	// those it obeyed. listsRemoved says that redund's list of removed rows has begun.
	isOutput, listsRemoved bool
}

func (p *parser) errorf(line int, format string, args ...any) error {
	return textio.Errorf(p.source, line, format, args...)
}

func (p *parser) warn(line int, format string, args ...any) {
	p.file.Warnings = append(p.file.Warnings, p.errorf(line, format, args...).Error())
}

func (p *parser) readLine(line string) error {
	words := strings.Fields(line)
	if len(words) == 0 {
		return nil
	}
	if p.section == inMatrix {
		if strings.HasPrefix(words[0], "*lrs:") && slices.ContainsFunc(words, announcesRestart) {
			// lrs abandons its output on overflow and starts again in wider arithmetic.
			*p = parser{source: p.source, dropSurplus: p.dropSurplus, line: p.line, isOutput: true}
			return nil
		}
		return p.readMatrixLine(words)
	}
	lower := strings.ToLower(strings.Join(words, " "))
	switch {
	case strings.HasPrefix(lower, "*lrs:"), strings.HasPrefix(lower, "*redund:"), strings.HasPrefix(lower, "*mplrs:"):
		p.isOutput = p.isOutput || p.section == preamble && strings.Contains(lower, "lrslib")
	case p.isOutput && p.section == preamble && strings.HasPrefix(lower, "*voronoi diagram:"): // in place of the kind
		return p.readWords([]string{V.String()})
	case strings.HasSuffix(lower, "redundant row(s) found:"), strings.HasSuffix(lower, "redundant row(s) found"):
		p.listsRemoved = true
	case lower == "no feasible solution", p.listsRemoved && strings.Trim(lower, "0123456789 ") == "":
	default:
		return p.readWords(words)
	}
	return nil
}

func announcesRestart(word string) bool { return strings.HasPrefix(word, "arithmetic") }

// readWords reads a line, or the rest of one, outside begin … end.
func (p *parser) readWords(words []string) error {
	before, comment := cutComment(words)
	for i, word := range before {
		if !strings.EqualFold(word, "begin") || !p.opensMatrix(words[i+1:], i == 0) {
			continue
		}
		if p.section == afterMatrix {
			return p.errorf(p.line, "a second begin; a file holds one polyhedron")
		}
		for _, line := range byLine(appendPhrases(p.phrases, before[:i], p.line)) {
			if err := p.readPreamble(line); err != nil {
				return err
			}
		}
		p.settleKind()
		p.section, p.phrases = inMatrix, nil
		return p.readMatrixLine(words[i+1:])
	}
	p.phrases = appendPhrases(p.phrases, before, p.line)
	p.readComment(comment)
	return nil
}

// opensMatrix tells the keyword "begin" from that word in a title, by what follows it.
func (p *parser) opensMatrix(rest []string, startsLine bool) bool {
	for next := range strings.Lines(p.unread) {
		if words, _ := cutComment(rest); startsLine || len(words) > 0 || isStarCount(rest) {
			break
		}
		rest = strings.Fields(next)
	}
	words, _ := cutComment(rest)
	return len(words) == 0 || isNumeric(words[0]) && (startsLine || len(words) == 1 || isNumeric(words[1]))
}

// finish checks the whole and applies the directives that are part of the polyhedron.
func (p *parser) finish() error {
	switch p.section {
	case preamble:
		return p.errorf(max(p.line, 1), "no begin; this is not a polyhedron file")
	case inMatrix:
		return p.errorf(p.line, "no end; the file may have been cut short")
	case afterMatrix:
	}
	for _, line := range byLine(p.phrases) {
		if err := p.readOptions(line); err != nil {
			return err
		}
	}
	if p.file.Nonnegative = p.nonnegativeLine > 0; p.file.Nonnegative && p.file.Kind == V {
		return p.errorf(p.nonnegativeLine, "nonnegative applies to an H-representation only")
	}
	p.setSurplusAside()
	if err := p.settleSurplus(); err != nil {
		return err
	}
	for i, row := range p.file.Rows {
		if p.file.Kind == V && row[0].Sign() < 0 {
			return p.errorf(p.file.Lines[i], "the row starts with %v; a point starts with 1 and a ray with 0", row[0])
		}
	}
	if err := p.setLinearity(); err != nil {
		return err
	}
	p.addNonnegativity()
	return nil
}
