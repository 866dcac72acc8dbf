package polytope

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/textio"
)

// File is the content of an .ine or .ext file.
type File struct {
	Name string
	Polyhedron
	// Lines gives the line on which each row starts; it is 0 for a row implied by "nonnegative".
	Lines []int
	// Nonnegative says that the file implied x ≥ 0. Those are the last Dim rows of the polyhedron.
	Nonnegative bool
	// Options are the remaining directives, in order. Read does not act on them.
	Options []Option
	// Warnings are about what may not have been read as it was meant, each as "name:line: message".
	Warnings []string
}

// Option is a directive of a polyhedron file, such as "maxoutput 10".
type Option struct {
	Name string // in lower case
	Args []string
	Line int
}

// directives are the words that lrs and cdd act on, which therefore cannot be a polyhedron's name.
var directives = strings.Fields(`linearity equality partial_enum nonnegative allbases bound cache
	countonly debug digits dualperturb eliminate estimates extract geometric hull incidence lponly
	maxcobases maxdepth maximize maxoutput mindepth minimize printcobasis printslack project redund
	redund_list restart startingcobasis truncate verbose volume voronoi`)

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
	p := parser{source: name, dropSurplus: dropSurplus}
	for line := range strings.Lines(text) {
		p.line++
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
	section     section
	file        File
	kindLine    int // where the kind was stated; 0 if it was not
	matrix      matrix
	// continues says that a line of numbers would extend the last option.
	continues bool
	// isOutput says that lrs wrote the file, so that the options before begin are only its echo of
	// those it obeyed. listsRemoved says that redund's list of removed rows has begun.
	isOutput, listsRemoved bool
}

func (p *parser) errorf(line int, format string, args ...any) error {
	return textio.Errorf(p.source, line, format, args...)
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
	case strings.HasSuffix(lower, "redundant row(s) found:"), strings.HasSuffix(lower, "redundant row(s) found"):
		p.listsRemoved = true
	case lower == "no feasible solution", p.listsRemoved && strings.Trim(lower, "0123456789 ") == "":
	default:
		return p.readDirective(withoutComment(words))
	}
	return nil
}

func announcesRestart(word string) bool { return strings.HasPrefix(word, "arithmetic") }

func withoutComment(words []string) []string {
	if at := slices.IndexFunc(words, func(w string) bool { return strings.ContainsRune("*#%", rune(w[0])) }); at >= 0 {
		return words[:at]
	}
	return words
}

// readDirective reads a line outside begin … end.
func (p *parser) readDirective(words []string) error {
	if len(words) == 0 {
		return nil
	}
	keyword := strings.ToLower(words[0])
	_, notNumber := exact.Parse(keyword)
	continues := p.continues
	p.continues = false
	switch {
	case keyword == "begin":
		if p.section == afterMatrix {
			return p.errorf(p.line, "a second begin; a file holds one polyhedron")
		}
		if p.section = inMatrix; p.isOutput {
			p.file.Options = slices.DeleteFunc(p.file.Options, func(o Option) bool { return o.Name != "linearity" && o.Name != "nonnegative" })
		}
		return p.readMatrixLine(words[1:])
	case strings.HasSuffix(keyword, "representation") && strings.ContainsRune("hv", rune(keyword[0])):
		return p.setKind(keyword[0] == 'v', words[1:])
	case len(words) > 1 && (keyword == "h" || keyword == "v") && strings.EqualFold(words[1], "representation"):
		return p.setKind(keyword == "v", words[2:])
	case keyword == "hull" && len(words) == 1: // the old spelling of V-representation
		return p.setKind(true, nil)
	case notNumber == nil && continues:
		last := &p.file.Options[len(p.file.Options)-1]
		last.Args, p.continues = append(last.Args, words...), true
	case notNumber == nil && p.section == afterMatrix:
		return p.errorf(p.line, "numbers after end; rows belong between begin and end")
	case misspelt(keyword) != "":
		return p.errorf(p.line, "%q looks like a misspelt %q; correct it, or make it a comment with *", words[0], misspelt(keyword))
	case p.section == preamble && !slices.Contains(directives, keyword) && (p.file.Name == "" || p.file.Name == strings.Join(words, " ")):
		p.file.Name = strings.Join(words, " ")
	default:
		p.file.Options, p.continues = append(p.file.Options, Option{keyword, words[1:], p.line}), true
	}
	return nil
}

// misspelt returns the keyword that a word nearly is, among those whose loss would change the
// polyhedron itself.
func misspelt(word string) string {
	for _, keyword := range []string{"V-representation", "linearity", "nonnegative"} {
		if lower := strings.ToLower(keyword); word != lower && len(word) < 20 && levenshtein.ComputeDistance(word, lower) <= 2 {
			return strings.TrimPrefix(keyword, "V-")
		}
	}
	return ""
}

func (p *parser) setKind(generators bool, rest []string) error {
	kind := H
	if generators {
		kind = V
	}
	if p.kindLine != 0 && kind != p.file.Kind {
		return p.errorf(p.line, "%v contradicts %v on line %d", kind, p.file.Kind, p.kindLine)
	}
	p.file.Kind, p.kindLine = kind, p.line
	return p.readDirective(rest)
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
	p.setSurplusAside()
	options := p.file.Options
	p.file.Options = nil
	for _, option := range options {
		switch option.Name {
		case "linearity", "equality", "partial_enum":
			if err := p.addLinearity(option); err != nil {
				return err
			}
		case "nonnegative":
			if p.file.Kind == V {
				return p.errorf(option.Line, "nonnegative applies to an H-representation only")
			}
			if len(option.Args) > 0 {
				return p.errorf(option.Line, "nonnegative takes no arguments; start a comment with *")
			}
			p.file.Nonnegative = true
		default:
			p.file.Options = append(p.file.Options, option)
		}
	}
	if err := p.settleSurplus(); err != nil {
		return err
	}
	for i, row := range p.file.Rows {
		if p.file.Kind == V && row[0].Sign() < 0 {
			return p.errorf(p.file.Lines[i], "the row starts with %v; a point starts with 1 and a ray with 0", row[0])
		}
	}
	for i := 1; p.file.Nonnegative && i <= p.file.Dim; i++ {
		row := make(Row, p.file.Dim+1)
		row[i] = exact.Int(1)
		p.file.Rows, p.file.Lines = append(p.file.Rows, row), append(p.file.Lines, 0)
	}
	return nil
}

func (p *parser) addLinearity(option Option) error {
	if len(option.Args) == 0 {
		return p.errorf(option.Line, "linearity needs a count and then that many row numbers")
	}
	if count, err := strconv.Atoi(option.Args[0]); err != nil || count != len(option.Args)-1 {
		return p.errorf(option.Line, "linearity announces %.20s rows but lists %d", option.Args[0], len(option.Args)-1)
	}
	for _, arg := range option.Args[1:] {
		number, err := strconv.Atoi(arg)
		if err != nil || number < 1 || number > len(p.file.Rows) {
			return p.errorf(option.Line, "linearity names row %.20s, but the rows are 1 to %d", arg, len(p.file.Rows))
		}
		if p.file.Kind == V && p.file.Rows[number-1][0].Sign() != 0 {
			return p.errorf(option.Line, "linearity names row %d, a point; a line starts with 0", number)
		}
		p.file.Linearity = append(p.file.Linearity, number-1)
	}
	slices.Sort(p.file.Linearity)
	p.file.Linearity = slices.Compact(p.file.Linearity)
	return nil
}
