package reports

import (
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
)

// Assignment lays out the channels of a network with the given name. Interrupted marks a search
// that was stopped before its budget ran out.
func Assignment(name string, n *channel.Network, result assign.Result, interrupted bool) *Table {
	var byNode []string
	for v, channels := range result.Channels {
		byNode = append(byNode, "\n    "+member(n.Node(v).Name, encode(channels)))
	}
	t := &Table{
		Caption: "Channels for " + name,
		Label:   "tab:assignment",
		Notes:   []string{strings.TrimSuffix("Method: "+result.Method+"; "+result.Detail, "; ") + "."},
		columns: []column{{title: "node"}, {title: "channels", wrap: 90}},
		rows:    n.Len(),
		explore: exploreAssignment(n, result),
		fill: func(v int, cells []cell) {
			copy(cells, []cell{text(n.Node(v).Name), text(strings.Trim(fmt.Sprint(result.Channels[v]), "[]"))})
		},
		document: &document{members: []string{
			member("network", quote(name)), member("unit", `"span"`), member("span", encode(result.Span)), member("lower", encode(result.Lower)),
			member("gap", encode(result.Span-result.Lower)), member("optimal", encode(result.Optimal())), member("interrupted", encode(interrupted)),
			member("method", quote(result.Method)), member("detail", quote(result.Detail)),
			member("channels", "{"+strings.Join(byNode, ",")+"\n  }"), member("certificate", encode(result.Certificate)),
		}},
	}
	if result.Tiles != nil {
		t.Notes, t.document.members = append(t.Notes, tilesNote(result.Method, result.Tiles)), append(t.document.members, member("tiles", encode(result.Tiles)))
	}
	verdict := ""
	if result.Optimal() {
		verdict = ": optimal"
	} else if interrupted {
		verdict = "; the search was interrupted"
	}
	t.addFindings(fmt.Sprintf("Span %d, lower bound %d, gap %d%s.", result.Span, result.Lower, result.Span-result.Lower, verdict))
	return t
}
