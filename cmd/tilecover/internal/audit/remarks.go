package audit

import (
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

var claimWord = lazy.Compile(`(?i)optim[a-z]*|bounds?|lower|spans?|gaps?|certif[a-z]*|minim[a-z]*|\bunits?\b`)

// remarks returns the lines of a table of channels that speak of a span or a bound, as a title, a
// header or a comment may. Node names are no such words.
func remarks(network *channel.Network, text string) (lines []string) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		first, rest := strings.TrimSpace(line), ""
		if end := strings.IndexAny(first, ",;:\t "); end >= 0 {
			first, rest = first[:end], first[end:]
		}
		if _, isNode := network.Index(strings.Trim(first, `"'`)); !isNode {
			rest = line
		}
		if claimWord().MatchString(rest) {
			lines = append(lines, fmt.Sprintf("line %d: %.80q", number, strings.TrimSpace(line)))
		}
	}
	return lines
}
