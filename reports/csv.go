package reports

import (
	"context"
	"strings"

	"github.com/tilecover/tilecover/exact"
)

func (r *rendering) csv(ctx context.Context) error {
	var header []cell
	for _, c := range r.columns {
		if c.spread == nil {
			header = append(header, text(strings.ReplaceAll(strings.ReplaceAll(c.title, "#", "number"), " ", "_")))
		}
		for _, title := range c.spread {
			header = append(header, text(title))
		}
	}
	if err := r.write(string(appendRecord(nil, header))); err != nil {
		return err
	}
	return r.writeCells(ctx, appendRecord)
}

// appendRecord appends a line of CSV, with a field for each number of a list.
func appendRecord(buf []byte, cells []cell) []byte {
	for i := range cells {
		switch c := &cells[i]; {
		case c.kind == numberCell:
			buf = append(c.number.Append(buf), ',')
		case c.kind != listCell:
			buf = append(append(buf, csvField(c.plain())...), ',')
		default:
			buf = append(appendList(buf, c.list, ","), strings.Repeat(",", min(1, len(c.list))+c.padding)...)
		}
	}
	if len(buf) > 0 {
		buf[len(buf)-1] = '\n'
	}
	return buf
}

// csvField quotes text where needed, and marks as text what a spreadsheet would run as a formula.
func csvField(s string) string {
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		if _, err := exact.Parse(s); err != nil {
			s = "'" + s
		}
	}
	if strings.ContainsAny(s, `,;"`) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}
