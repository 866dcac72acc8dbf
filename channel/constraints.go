package channel

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

var constraintSyntax = lazy.Compile(`^([0-9]{1,9}) ([0-9]{1,9}) (?:\pL* ?)?(>=|[>=]) ?(\S+)(?: [0-9.]+)?$`)

// constraintList is a .ctr file being read, with its nodes by number.
type constraintList struct {
	*source
	least, exactly pairs
}

// readConstraints reads lines "i j [type] > s [penalty]", each of which means separation s + 1.
func (s *source) readConstraints() (*Network, error) {
	c := constraintList{s, pairs{}, pairs{}}
	var counts []int64
	countLine, found := 0, 0
	for line, words := range textio.WordsByLine(s.text) {
		var err error
		switch parts := constraintSyntax().FindStringSubmatch(strings.Join(words, " ")); {
		case parts != nil:
			found, err = found+1, c.add(line, parts)
		case found == 0 && len(words)+len(counts) <= 2 && naturals(words) != nil:
			counts, countLine = append(counts, naturals(words)...), line
		case found == 0 && (!isNumber(words[0]) || len(words) > 1 && !isNumber(words[1]) && !strings.ContainsAny(strings.Join(words, ""), "<>=")): // a title
		case isEndMark(words):
		case s.endsWithin(line):
			err = errors.New("expected \"NODE NODE [TYPE] > DISTANCE [PENALTY]\"; the file may have been cut short")
		default:
			err = errors.New("expected \"NODE NODE [TYPE] > DISTANCE [PENALTY]\"")
		}
		if err != nil {
			return nil, s.errorf(line, "%v", err)
		}
	}
	n, err := c.network()
	if err == nil {
		highest, _ := strconv.Atoi(n.Node(n.Len() - 1).Name)
		if _, fromZero := n.Index("0"); fromZero {
			highest++
		}
		s.checkCounts(countLine, counts, "constraints", found, n.Len(), highest)
	}
	return n, err
}

func (c constraintList) add(line int, parts []string) error {
	from, _ := strconv.Atoi(parts[1])
	to, _ := strconv.Atoi(parts[2])
	pair, nodes := [2]int{min(from, to), max(from, to)}, " of nodes "+parts[1]+" and "+parts[2]
	distance, err := wholeNumber(parts[4], checkSeparation)
	switch operator := parts[3]; {
	case err != nil:
		return err
	case operator == ">":
		return c.least.add(pair, distance+1, line, "the separation"+nodes)
	case operator == ">=":
		return c.least.add(pair, distance, line, "the separation"+nodes)
	case !c.Equalities:
		return errors.New("the constraint \"=\" asks for an exact distance, which is not a separation; such a network can be bounded and checked, but not assigned")
	case from == to:
		return fmt.Errorf("the constraint \"=\" needs two nodes, but has %d twice", from)
	}
	return c.exactly.add(pair, distance, line, "the distance"+nodes)
}

// network relaxes each equality to a separation.
func (c constraintList) network() (*Network, error) {
	equal := slices.SortedFunc(maps.Keys(c.exactly), func(a, b [2]int) int { return c.exactly[a].line - c.exactly[b].line })
	for _, pair := range equal {
		if least, exactly := c.least[pair], c.exactly[pair]; least.value > exactly.value {
			return nil, c.errorf(exactly.line, "nodes %d and %d are exactly %d apart here but at least %d on line %d, so no assignment exists",
				pair[0], pair[1], exactly.value, least.value, least.line)
		}
		c.least[pair] = c.exactly[pair]
	}
	nodes, separations := numbered(c.least)
	n, err := build(c.name, nodes, separations)
	if err != nil {
		return nil, err
	}
	for _, pair := range equal {
		n.equalities = append(n.equalities, Equality{n.index[strconv.Itoa(pair[0])], n.index[strconv.Itoa(pair[1])], c.exactly[pair].value})
	}
	return n, nil
}
