package reports

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// formatVersion is the version of every JSON document.
const formatVersion = 1

// document is a JSON object with some short members and then one array, an item to a line.
type document struct {
	members    []string // each as `"key": value`
	arrayKey   string
	items      int
	appendItem func(buf []byte, i int) []byte
}

func member(key, rawValue string) string { return quote(key) + ": " + rawValue }

func quote(s string) string { return encode(s) }

// encode returns the JSON of a value that is made of strings, integers and the like.
func encode[T any](value T) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // such values always encode
	}
	return strings.TrimSuffix(b.String(), "\n")
}

// cliqueMember gives k, u and a as strings, since they may be past what a JSON number holds.
func cliqueMember(c tiles.Clique) string {
	return member("clique", "{"+cliqueMembers(c)+"}")
}

func cliqueMembers(c tiles.Clique) string {
	return fmt.Sprintf(`"k": "%d", "u": "%d", "a": "%d", "q": %d, "r": %d`, c.K, c.U, c.A, c.Q, c.R)
}

func appendJSONList(buf []byte, values []exact.Rat) []byte {
	if len(values) == 0 {
		return append(buf, "[]"...)
	}
	return append(appendList(append(buf, `["`...), values, `","`), `"]`...)
}

// appendPoint opens an object with the members x and y.
func appendPoint(buf []byte, p tiles.Point) []byte {
	buf = appendJSONList(append(buf, `{"x": `...), p.X)
	return appendJSONList(append(buf, `, "y": `...), p.Y)
}

// appendNumber appends a further member whose value is a number in a string.
func appendNumber(buf []byte, key string, value exact.Rat) []byte {
	buf = append(append(append(buf, `, "`...), key...), `": "`...)
	return append(value.Append(buf), '"')
}

// cellDocument returns the JSON of a table that has none of its own.
func (r *rendering) cellDocument() *document {
	return &document{[]string{member("caption", quote(r.Caption))}, "rows", r.rows, func(buf []byte, row int) []byte {
		var members []string
		for i, c := range r.cells(row, nil) {
			members = append(members, member(r.columns[r.shown[i]].title, quote(c.plain())))
		}
		return append(buf, "{"+strings.Join(members, ", ")+"}"...)
	}}
}

func (r *rendering) json(ctx context.Context) error {
	d := r.document
	if d == nil {
		d = r.cellDocument()
	}
	head := fmt.Sprintf("{\n  \"format_version\": %d", formatVersion)
	for _, m := range d.members {
		head += ",\n  " + m
	}
	if d.arrayKey == "" {
		return r.write(head + "\n}\n")
	}
	if err := r.write(head + ",\n  " + quote(d.arrayKey) + ": ["); err != nil {
		return err
	}
	err := r.writeRange(ctx, d.items, func(buf []byte, lo, hi int) []byte {
		for i := lo; i < hi; i++ {
			if i > 0 {
				buf = append(buf, ',')
			}
			buf = d.appendItem(append(buf, "\n    "...), i)
		}
		return buf
	})
	if err != nil {
		return err
	}
	return r.write("\n  ]\n}\n")
}
