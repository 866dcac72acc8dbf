package channel

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/internal/text/textio"
)

// This file gathers what the lines of a file state, whatever its format.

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

// numbered returns the nodes with the numbers that the pairs name, in order, and the pairs by index.
func numbered(byNumber pairs) ([]Node, pairs) {
	index := map[int]int{}
	for pair := range byNumber {
		index[pair[0]], index[pair[1]] = 0, 0
	}
	var nodes []Node
	for i, number := range slices.Sorted(maps.Keys(index)) {
		nodes, index[number] = append(nodes, Node{strconv.Itoa(number), 1, 1}), i
	}
	separations := make(pairs, len(byNumber))
	for pair, s := range byNumber {
		separations[[2]int{index[pair[0]], index[pair[1]]}] = s
	}
	return nodes, separations
}

// nodeRange returns the nodes with the numbers from first to last.
func nodeRange(first, last int) (nodes []Node) {
	for number := first; number <= last; number++ {
		nodes = append(nodes, Node{strconv.Itoa(number), 1, 1})
	}
	return nodes
}

// naturals reads words that are all whole numbers from 0 to 2³¹ − 1, or returns nil.
func naturals(words []string) (numbers []int64) {
	for _, word := range words {
		number, err := wholeNumber(word, checkDemand)
		if err != nil || number >= 1<<31 {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// isEndMark reports whether a line only says that the file ends.
func isEndMark(words []string) bool {
	return len(words) == 1 && slices.Contains([]string{"end", "eof"}, strings.ToLower(words[0]))
}
