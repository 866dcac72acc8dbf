package channel

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// Assignment lists the channels of each node, by index.
type Assignment [][]int64

// Span returns the highest channel minus the lowest, or 0 if there are none.
func (a Assignment) Span() int64 {
	if all := slices.Concat(a...); len(all) > 0 {
		return slices.Max(all) - slices.Min(all)
	}
	return 0
}

func checkChannel(channel int64) error {
	if channel < 0 || channel >= 1<<61 {
		return fmt.Errorf("the channel %d is negative or past the limit of 2^61", channel)
	}
	return nil
}

// ReadAssignment reads channels for the nodes of a network: JSON that maps names to lists, at the
// top or under "channels", or a table whose rows are a name and then one or more channels. A node
// may have several rows. Faults are reported as "name:line: cause".
func ReadAssignment(r io.Reader, name string, n *Network) (Assignment, error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		return readJSONAssignment(text, name, n)
	}
	a, started := make(Assignment, n.Len()), false
	var columns []int
	for number, line := range textio.Records(text) {
		cells, err := splitCells(textio.WithoutComment(line))
		if len(cells) == 0 && err == nil {
			continue
		}
		if err == nil {
			node, words := nodeAndChannels(n, cells, columns)
			if _, known := n.Index(node); !started && !known && (len(words) == 0 || slices.ContainsFunc(words, func(w string) bool { return !isNumber(w) })) {
				columns = namedColumns(cells) // it is a title or a header
				continue
			}
			started, err = true, a.add(n, node, words)
		}
		if err != nil {
			return nil, textio.Errorf(name, number, "%v", err)
		}
	}
	if !started {
		return nil, textio.Errorf(name, 1, "found no channels")
	}
	return a, nil
}

var (
	nodeHeader    = lazy.Compile(`(?i)^(node|cell|name|transmitter|site)s?$`)
	channelHeader = lazy.Compile(`(?i)^(channels?|frequency|frequencies)[ _]?\d*$`)
)

// namedColumns returns the column of the nodes and then those of the channels, if a header names
// them and they are not simply the first and the rest.
func namedColumns(header []string) []int {
	columns := []int{slices.IndexFunc(header, nodeHeader().MatchString)}
	for i, title := range header {
		if channelHeader().MatchString(title) {
			columns = append(columns, i)
		}
	}
	if columns[0] < 0 || len(columns) == 1 || columns[0] == 0 && len(columns) == len(header) {
		return nil
	}
	return columns
}

func nodeAndChannels(n *Network, cells []string, columns []int) (node string, channels []string) {
	if columns != nil {
		all := slices.Concat(cells, make([]string, slices.Max(columns)+1))
		cells = nil
		for _, column := range columns {
			cells = append(cells, all[column])
		}
	}
	node = strings.TrimSuffix(cells[0], ":")
	if _, known := n.Index(node); !known {
		node = strings.TrimPrefix(node, "'") // as CSV marks a name that looks like a formula
		if number, err := textio.Number(node); err == nil && strings.ContainsAny(node, ".eE") && number.IsInt() {
			node = number.String() // as a spreadsheet may write 1.0 for 1
		}
	}
	return node, strings.FieldsFunc(strings.Join(cells[1:], " "), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;[]", r) })
}

func (a Assignment) add(n *Network, name string, words []string) error {
	node, known := n.Index(name)
	if !known && totalWord().MatchString(name) {
		return fmt.Errorf("%q is no node, but a row of totals; delete it", name)
	} else if !known {
		return fmt.Errorf("unknown node %.40q", name)
	}
	for _, word := range words {
		channel, err := wholeNumber(word, checkChannel)
		if err != nil {
			return err
		}
		a[node] = append(a[node], channel)
	}
	return nil
}

func readJSONAssignment(text, name string, n *Network) (Assignment, error) {
	var top map[string]json.RawMessage
	if err := textio.DecodeJSON(text, name, &top); err != nil {
		return nil, err
	}
	if inner, isNested := top["channels"]; isNested && strings.HasPrefix(string(inner), "{") {
		top = nil
		_ = json.Unmarshal(inner, &top) // it has just been read as an object
	}
	a := make(Assignment, n.Len())
	for _, node := range slices.Sorted(maps.Keys(top)) {
		var channels []json.Number
		err := json.Unmarshal(top[node], &channels)
		if err != nil || slices.Contains(channels, "") {
			err = errors.New("the channels of " + node + " are not a list of numbers")
		}
		words := make([]string, len(channels))
		for i, channel := range channels {
			words[i] = channel.String()
		}
		if err = cmp.Or(err, a.add(n, node, words)); err != nil {
			return nil, textio.Errorf(name, 1+strings.Count(text[:max(0, strings.Index(text, `"`+node+`":`))], "\n"), "%v", err)
		}
	}
	return a, nil
}
