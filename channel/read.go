package channel

import (
	"fmt"
	"io"
	"regexp"

	"github.com/tilecover/tilecover/internal/textio"
)

var (
	dimacsLine = regexp.MustCompile(`(?im)^\s*(p\s+(band|edges?|col)\s|e\s+[0-9]+\s+[0-9]+(\s+\S+)?\s*\n\s*e\s)`)
	ctrLine    = regexp.MustCompile(`(?m)^\s*[0-9]+\s+[0-9]+\s+(\pL+\s*)?[>=]`)
)

// Read reads a network, telling the format from the content: DIMACS .col, a .ctr list of
// constraints, or a separation matrix with a row or column of demands. Faults are reported as
// "name:line: cause".
func Read(r io.Reader, name string) (*Network, error) {
	text, err := textio.Read(r, name)
	switch {
	case err != nil:
		return nil, err
	case dimacsLine.MatchString(text):
		return readDIMACS(text, name)
	case ctrLine.MatchString(text):
		return readConstraints(text, name)
	}
	return readMatrix(text, name)
}

// wholeNumber reads a number that check accepts.
func wholeNumber(word string, check func(int64) error) (int64, error) {
	value, err := textio.Number(word)
	if err != nil {
		return 0, err
	}
	n, fits := value.Int64()
	if !fits {
		return 0, fmt.Errorf("%.40q is not a whole number within the limits", word)
	}
	return n, check(n)
}

// statements collects values that a file may give more than once, but only alike.
type statements[Key comparable] map[Key]statement

type statement struct {
	value int64
	line  int
}

func (s statements[Key]) add(key Key, value int64, line int, what string) error {
	if earlier, given := s[key]; !given {
		s[key] = statement{value, line}
	} else if earlier.value != value {
		return fmt.Errorf("%s is %d here but %d on line %d", what, value, earlier.value, earlier.line)
	}
	return nil
}

// pairs holds separations by two node indices, the lesser first.
type pairs = statements[[2]int]

// build returns the network of some nodes and separations, co-site ones included.
func build(name string, nodes []Node, separations pairs) (*Network, error) {
	var edges []Edge
	for pair, s := range separations {
		if pair[0] == pair[1] {
			nodes[pair[0]].CoSite = s.value
		} else {
			edges = append(edges, Edge{pair[0], pair[1], s.value})
		}
	}
	n, err := New(nodes, edges)
	if err != nil {
		return nil, textio.Errorf(name, 1, "%v", err)
	}
	return n, nil
}
