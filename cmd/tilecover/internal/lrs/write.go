package lrs

import (
	"io"
	"strings"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/polytope"
)

// This file lays out a result as a polyhedron file: in tilecover's way, or to the letter in lrs's.

func (r *Result) appendRow(buf []byte, row polytope.Row) []byte {
	if !r.verbatim {
		return append(row.Append(buf), '\n')
	}
	for _, entry := range row {
		if entry.Sign() >= 0 {
			buf = append(buf, ' ')
		}
		buf = append(entry.Append(buf), ' ')
	}
	return append(buf, '\n')
}

// head returns the file up to its first row. The count of rows is negative if it is left open.
func (r *Result) head(count int) []byte {
	name, p := r.Name, r.Polyhedron
	if p.Rows = nil; r.verbatim {
		name, _, _ = strings.Cut(name, " ")
	}
	head := string(polytope.AppendHead(nil, name, p, count))
	if kind := p.Kind.String() + "\n"; r.nonnegative {
		at := strings.LastIndex(head, kind)
		head = head[:at] + "nonnegative\n" + head[at:]
	}
	return []byte(head)
}

// Write writes the result as a polyhedron file.
func (r *Result) Write(w io.Writer) error {
	rows := r.Rows
	if r.nonnegative {
		rows = rows[:len(rows)-r.Dim]
	}
	if err := r.writeRows(w, r.head(len(rows)), rows); err != nil {
		return err
	}
	return r.writeTrailer(w, "end")
}

// writeRows writes some text and then the rows.
func (r *Result) writeRows(w io.Writer, text []byte, rows []polytope.Row) error {
	const chunk = 64 << 10
	for _, row := range rows {
		if r.verbatim { // lrs keeps its rows in lowest terms
			row = (&convert.Description{Kind: r.Kind}).Row(nil, intvec.Primitive(row))
		}
		if text = r.appendRow(text, row); len(text) > chunk {
			if _, err := w.Write(text); err != nil {
				return err
			}
			text = text[:0]
		}
	}
	_, err := w.Write(text)
	return err
}

// writeTrailer writes some lines and then what was said.
func (r *Result) writeTrailer(w io.Writer, first ...string) error {
	if _, err := io.WriteString(w, strings.Join(append(first, r.trailer...), "\n")+"\n"); err != nil {
		return err
	}
	return r.writeAdjacency(w)
}

// Totals returns the line "*Totals: …", if the result has one.
func (r *Result) Totals() (string, bool) {
	for _, line := range r.trailer {
		if strings.HasPrefix(line, "*Totals:") {
			return line, true
		}
	}
	return "", false
}
