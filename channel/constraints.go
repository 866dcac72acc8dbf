package channel

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/internal/textio"
)

var constraintSyntax = regexp.MustCompile(`^([0-9]{1,9}) ([0-9]{1,9}) (?:\pL+ ?)?([>=]) ?(\S+)(?: [0-9.]+)?$`)

// readConstraints reads lines "i j [type] > s [penalty]", each of which means separation s + 1.
func readConstraints(text, name string) (*Network, error) {
	byNumber, named := pairs{}, map[int]int{}
	for line, words := range textio.WordsByLine(text) {
		parts := constraintSyntax.FindStringSubmatch(strings.Join(words, " "))
		if parts == nil && len(byNumber) == 0 && !strings.ContainsAny(words[0][:1], "-0123456789") {
			continue // a title
		}
		err := errors.New("expected \"NODE NODE [TYPE] > DISTANCE [PENALTY]\"")
		if parts != nil {
			from, _ := strconv.Atoi(parts[1])
			to, _ := strconv.Atoi(parts[2])
			named[from], named[to] = 0, 0
			var distance int64
			if distance, err = wholeNumber(parts[4], checkSeparation); parts[3] == "=" {
				err = errors.New("the constraint \"=\" asks for an exact distance, which is not a separation; only \">\" can be read")
			} else if err == nil {
				err = byNumber.add([2]int{min(from, to), max(from, to)}, distance+1, line, "the separation of nodes "+parts[1]+" and "+parts[2])
			}
		}
		if err != nil {
			return nil, textio.Errorf(name, line, "%v", err)
		}
	}
	var nodes []Node
	for i, number := range slices.Sorted(maps.Keys(named)) {
		nodes, named[number] = append(nodes, Node{strconv.Itoa(number), 1, 1}), i
	}
	separations := pairs{}
	for pair, s := range byNumber {
		separations[[2]int{named[pair[0]], named[pair[1]]}] = s
	}
	return build(name, nodes, separations)
}
