package polytope

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
)

// maxDim is the largest dimension of a polyhedron file. It bounds the memory that a short file can
// call for, as "nonnegative" and a basis of lines each take Dim² numbers.
const maxDim = 2000

// matrix is the state of the parser between begin and end.
type matrix struct {
	header     []string // the row count, the column count and the number type, as far as read
	headerLine int
	rows       int // as declared; −1 for "*****"
	pending    Row // the row being read
	// ragged is the first line whose count of numbers is not a multiple of the row length. Line
	// breaks are free, so that is no fault, but it is where to look if the total is wrong.
	ragged, raggedCount int
	// surplus are the rows beyond the declared count, which start on surplusLine.
	surplus     []Row
	surplusLine int
}

// numberTypes may end the header. Every number is read exactly, whichever it is.
var numberTypes = []string{"integer", "rational", "real", "float", "double", "decimal"}

// annotations start the lines that lrs prints between the rows of its output.
var annotations = []string{"V#", "F#", "slack", "Obj", "*"}

func (p *parser) readMatrixLine(words []string) error {
	m := &p.matrix
	for len(words) > 0 && len(m.header) < 3 {
		if before, _ := cutComment(words); len(before) == 0 && (len(m.header) > 0 || !isStarCount(words)) {
			return nil
		}
		if err := p.readHeaderWord(words[0]); err != nil {
			return err
		}
		words = words[1:]
	}
	if len(words) == 0 || slices.ContainsFunc(annotations, func(a string) bool { return strings.HasPrefix(words[0], a) }) {
		return nil
	}
	data, _ := cutComment(words)
	count := len(data)
	if at := slices.IndexFunc(data, func(w string) bool { return strings.EqualFold(w, "end") }); at >= 0 {
		count = at
	}
	if m.ragged == 0 && count%(p.file.Dim+1) != 0 {
		m.ragged, m.raggedCount = p.line, count
	}
	for _, word := range words[:count] {
		if err := p.readNumber(word); err != nil {
			return err
		}
	}
	if count == len(data) {
		return nil
	}
	if err := p.closeMatrix(); err != nil {
		return err
	}
	return p.readWords(words[count+1:])
}

// isStarCount tells the header "***** 4 rational" from a comment.
func isStarCount(words []string) bool {
	if len(words) < 2 || len(words[0]) < 3 || strings.Trim(words[0], "*") != "" {
		return false
	}
	_, err := strconv.Atoi(words[1])
	return err == nil
}

func (p *parser) readHeaderWord(word string) error {
	m := &p.matrix
	number, err := strconv.Atoi(word)
	switch len(m.header) {
	case 0:
		m.rows, m.headerLine = number, p.line
		if word[0] == '*' {
			m.rows = -1
		} else if err != nil || number < 0 {
			return p.errorf(p.line, "expected the number of rows after begin, found %.40q", word)
		}
	case 1:
		if err != nil || number < 1 {
			return p.errorf(p.line, "expected the number of columns, found %.40q", word)
		}
		if number > maxDim+1 {
			return p.errorf(p.line, "dimension %d is past the limit of %d", number-1, maxDim)
		}
		p.file.Dim = number - 1
	default:
		if !slices.Contains(numberTypes, strings.ToLower(word)) {
			return p.errorf(p.line, "expected integer, rational or real after the size, found %.40q", word)
		}
	}
	m.header = append(m.header, word)
	return nil
}

func (p *parser) readNumber(word string) error {
	m := &p.matrix
	value, err := exact.Parse(word)
	if err != nil {
		return p.errorf(p.line, "%v", err)
	}
	if m.pending == nil {
		if len(p.file.Rows) == m.rows {
			m.surplusLine = p.line
		}
		m.pending = make(Row, 0, p.file.Dim+1)
		p.file.Lines = append(p.file.Lines, p.line)
	}
	if m.pending = append(m.pending, value); len(m.pending) == p.file.Dim+1 {
		p.file.Rows, m.pending = append(p.file.Rows, m.pending), nil
	}
	return nil
}

func (p *parser) closeMatrix() error {
	m := &p.matrix
	p.section = afterMatrix
	if m.pending != nil && m.surplusLine > 0 {
		return p.countError(m.surplusLine, "too many numbers: the header declares %d rows of %d", m.rows, p.file.Dim+1)
	}
	if m.pending != nil {
		return p.countError(p.line, "too few numbers: the last row has %d of %d", len(m.pending), p.file.Dim+1)
	}
	if len(p.file.Rows) < m.rows {
		return p.countError(m.headerLine, "too few numbers: the header declares %d rows, but there are %d", m.rows, len(p.file.Rows))
	}
	return nil
}

func (p *parser) setSurplusAside() {
	if m := &p.matrix; m.surplusLine > 0 {
		p.file.Rows, p.file.Lines, m.surplus = slices.Clip(p.file.Rows[:m.rows]), p.file.Lines[:m.rows], p.file.Rows[m.rows:]
	}
}

// settleSurplus refuses rows beyond the declared count, unless they only spell out "nonnegative",
// so that it makes no difference whether they are meant.
func (p *parser) settleSurplus() error {
	m := &p.matrix
	saysMore := func(row Row) bool {
		return !p.file.Nonnegative || slices.ContainsFunc(row, func(x exact.Rat) bool { return x.Sign() < 0 })
	}
	if p.dropSurplus || !slices.ContainsFunc(m.surplus, saysMore) {
		return nil
	}
	return p.countError(m.surplusLine, "too many numbers: the header declares %d rows, but there are %d; correct it, or read only the declared rows (--declared-rows)",
		m.rows, m.rows+len(m.surplus))
}

// countError reports a wrong total of numbers, at the line likeliest to be at fault.
func (p *parser) countError(line int, format string, args ...any) error {
	if m := p.matrix; m.ragged != 0 {
		return p.errorf(m.ragged, format+"; this line has %d", append(args, m.raggedCount)...)
	}
	return p.errorf(line, format, args...)
}
