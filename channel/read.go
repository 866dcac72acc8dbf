package channel

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// Format is a way to read a network file.
type Format string

// The formats. The zero Format leaves it to the content.
const (
	DIMACS       Format = "dimacs"
	Constraints  Format = "ctr"
	EdgeList     Format = "edges"         // in which a first line of two numbers is an edge
	CountedEdges Format = "counted-edges" // in which that line counts the nodes and edges
	Matrix       Format = "matrix"
	DemandsFirst Format = "demands-first" // a matrix after its row or column of demands
	DemandsLast  Format = "demands-last"  // a matrix before it
)

// Formats lists the formats that [ReadWith] takes.
func Formats() []Format {
	return []Format{DIMACS, Constraints, EdgeList, CountedEdges, Matrix, DemandsFirst, DemandsLast}
}

// ReadOptions settle what a file leaves open.
type ReadOptions struct {
	Format Format
	// FormatSetting is what messages call Format when they ask for it, such as a command's flag.
	FormatSetting string
	// Equalities admits constraints "=". Each gives a separation, so lower bounds hold, and is kept
	// in [Network.Equalities] for checking assignments. No method of assignment heeds them.
	Equalities bool
}

// Read is [ReadWith] with no options, for a caller that has no use for warnings.
func Read(r io.Reader, name string) (*Network, error) {
	n, _, err := ReadWith(r, name, ReadOptions{})
	return n, err
}

// ReadWith reads a network: DIMACS .col, a .ctr list of constraints, a list of edges, or a
// separation matrix with a row or column of demands. Faults, and warnings such as that the file
// looks cut short, have the form "name:line: cause".
func ReadWith(r io.Reader, name string, opts ReadOptions) (n *Network, warnings []string, err error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return nil, nil, err
	}
	opts.FormatSetting = cmp.Or(opts.FormatSetting, "the format")
	s := &source{ReadOptions: opts, text: text, name: name}
	if n, err = s.read(); err != nil {
		return nil, nil, err
	}
	return n, s.warnings, nil
}

// source is a network file being read.
type source struct {
	ReadOptions
	text, name string
	warnings   []string
}

func (s *source) errorf(line int, format string, args ...any) error {
	return textio.Errorf(s.name, line, format, args...)
}

func (s *source) warnf(line int, format string, args ...any) {
	s.warnings = append(s.warnings, s.errorf(line, format, args...).Error())
}

// choose words the request for one of two formats.
func (s *source) choose(a, b Format) string {
	return fmt.Sprintf("choose with %s %s or %[1]s %[3]s", s.FormatSetting, a, b)
}

// endsWithin reports whether the file stops in the given line, before its line break.
func (s *source) endsWithin(line int) bool { return strings.Count(s.text, "\n") < line }

var (
	dimacsHeader = lazy.Compile(`(?im)^[ \t"]*p[ \t,;"]+(band|edges?|col|graph|tw)[ \t,;"]+[-0-9]`)
	dimacsEdge   = lazy.Compile(`(?im)^[ \t"]*e[ \t,;"]+[0-9]+[ \t,;"]+[0-9]+([ \t,;"]+[^\s,;]+)?[ \t,;"]*(#.*)?$`)
	ctrLine      = lazy.Compile(`(?m)^[ \t"]*[0-9]+[ \t,;"]+[0-9]+[ \t,;"]+(\pL+[ \t,;"]*)?[>=]`)
)

func (s *source) read() (*Network, error) {
	switch s.Format {
	case DIMACS:
		return s.readDIMACS()
	case Constraints:
		return s.readConstraints()
	case EdgeList, CountedEdges:
		list, err := s.readEdges(s.table())
		return list.network, err
	case Matrix, DemandsFirst, DemandsLast:
		return s.readMatrix(s.table())
	case "":
		return s.recognise()
	}
	return nil, fmt.Errorf("there is no network format %q", s.Format)
}

// recognise tells the format from the content.
func (s *source) recognise() (*Network, error) {
	if dimacsHeader().MatchString(s.text) {
		return s.readDIMACS()
	}
	edgeLines := len(dimacsEdge().FindAllStringIndex(s.text, 2))
	extension := strings.ToLower(filepath.Ext(s.name))
	switch {
	case edgeLines > 1, edgeLines == 1 && extension == ".col":
		return s.readDIMACS()
	case ctrLine().MatchString(s.text):
		return s.readConstraints()
	}
	if what := foreignFormat(s.text, extension); what != "" {
		return nil, s.errorf(1, "this is %s, which is not read as a network; write it as DIMACS, a list of edges or a matrix", what)
	}
	n, err := s.readTable()
	if err != nil && edgeLines == 1 { // which could have been the row of a node e
		if n, err := s.readDIMACS(); err == nil {
			return n, nil
		}
	}
	return n, err
}

// checkCounts warns of a number at the head of a list that counts neither its items nor its nodes.
func (s *source) checkCounts(line int, counts []int64, items string, found int, alsoRight ...int) {
	for _, count := range counts {
		if count > int64(found) && !slices.Contains(alsoRight, int(count)) {
			s.warnf(line, "the count is %d, but there are %d %s; the file may have been cut short", count, found, items)
		} else if count < int64(found) && !slices.Contains(alsoRight, int(count)) {
			s.warnf(line, "the count is %d, but there are %d %s; all are read", count, found, items)
		}
	}
}
