package cases

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
)

var beginLine = lazy.Compile(`(?im)^\s*(begin|CONV_SECTION|INEQUALITIES_SECTION)\b`)

// ReadPoints reads a list of points for the clique: the output of lrs, a table (CSV, or with
// semicolons, tabs or spaces), typed tuples such as (3, 2; 1, 1/2), or the JSON of the commands
// vertices and bounds. Faults are reported as "name:line: cause".
//
// A table's header may name the columns x1, …, y1, … in any order, among others. Without one,
// order says which part each coordinate belongs to, as "RQQRQR"; if it is empty, Q comes first.
func ReadPoints(r io.Reader, name string, c tiles.Clique, order string) ([]ListedPoint, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	layout := layout{c, strings.ToUpper(order)}
	if o := layout.order; o != "" && (len(o) != c.Q+c.R || strings.Count(o, "Q") != c.Q || strings.Count(o, "R") != c.R) {
		return nil, fmt.Errorf("the order %q must have the letter Q %d times and R %d times", order, c.Q, c.R)
	}
	text, err := textio.Read(r, name)
	if err != nil {
		return nil, err
	}
	switch {
	case strings.HasPrefix(strings.TrimSpace(text), "{") && (strings.Contains(text, `"format_version"`) || jsonPointKey().MatchString(text)):
		return readJSONPoints(text, name, c)
	case beginLine().MatchString(text):
		return readGenerators(text, name, layout)
	}
	return readTypedPoints(text, name, layout)
}

// layout says how a row of coordinates divides into a point.
type layout struct {
	clique tiles.Clique
	order  string
}

func (l layout) nodes() int { return l.clique.Q + l.clique.R }

func (l layout) point(coordinates []exact.Rat) (tiles.Point, error) {
	if len(coordinates) != l.nodes() {
		return tiles.Point{}, fmt.Errorf("the point has %d coordinates, but q + r = %d", len(coordinates), l.nodes())
	}
	if l.order == "" {
		return splitPoint(l.clique, coordinates), nil
	}
	var p tiles.Point
	for i, value := range coordinates {
		if l.order[i] == 'Q' {
			p.X = append(p.X, value)
		} else {
			p.Y = append(p.Y, value)
		}
	}
	return p, nil
}

func splitPoint(c tiles.Clique, coordinates []exact.Rat) tiles.Point {
	return tiles.Point{X: coordinates[:c.Q:c.Q], Y: coordinates[c.Q:]}
}

func readGenerators(text, name string, l layout) ([]ListedPoint, error) {
	file, err := polytope.Read(strings.NewReader(text), name)
	if err != nil {
		return nil, err
	}
	if file.Kind != polytope.V {
		return nil, textio.Errorf(name, lineOf(text, beginLine, 0), "these are inequalities; a list of points is marked V-representation")
	}
	list := make([]ListedPoint, len(file.Rows))
	for i, row := range file.Rows {
		if row[0].Sign() == 0 {
			return nil, textio.Errorf(name, file.Lines[i], "this is a ray, but TC(G) is bounded")
		}
		for j := 1; j < len(row); j++ {
			row[j] = row[j].Quo(row[0])
		}
		point, err := l.point(row[1:])
		if err != nil {
			return nil, textio.Errorf(name, file.Lines[i], "%v", err)
		}
		list[i] = ListedPoint{point, file.Lines[i]}
	}
	return list, nil
}

var jsonPointKey = lazy.Compile(`"x"\s*:`)

func readJSONPoints(text, name string, c tiles.Clique) ([]ListedPoint, error) {
	var document struct {
		Vertices, Bounds []struct{ X, Y []json.RawMessage }
	}
	if err := textio.DecodeJSON(text, name, &document); err != nil {
		return nil, err
	}
	var list []ListedPoint
	keys, line, offset := jsonPointKey().FindAllStringIndex(text, -1), 1, 0
	for i, item := range slices.Concat(document.Vertices, document.Bounds) {
		if i < len(keys) {
			line, offset = line+strings.Count(text[offset:keys[i][0]], "\n"), keys[i][0]
		}
		var words []string
		for _, raw := range slices.Concat(item.X, item.Y) {
			words = append(words, strings.Trim(string(raw), `"`))
		}
		coordinates, err := textio.Numbers(words)
		if len(item.X) != c.Q || len(item.Y) != c.R {
			err = fmt.Errorf("the point has %d + %d coordinates, but q = %d and r = %d", len(item.X), len(item.Y), c.Q, c.R)
		}
		if err != nil {
			return nil, textio.Errorf(name, line, "%v", err)
		}
		list = append(list, ListedPoint{splitPoint(c, coordinates), line})
	}
	if len(list) == 0 {
		return nil, textio.Errorf(name, 1, "the file has no points")
	}
	return list, nil
}
