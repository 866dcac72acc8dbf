package polytope

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

// Write writes p as a polyhedron file that lrs and cdd read. The name may be empty; one that
// holds a keyword is written as a comment.
func Write(w io.Writer, name string, p Polyhedron) error {
	if err := p.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	head := p
	head.Rows = nil
	buf := AppendHead(nil, name, head, len(p.Rows))
	for _, row := range p.Rows {
		if _, err := out.Write(append(row.Append(buf), '\n')); err != nil {
			return err
		}
		buf = buf[:0]
	}
	if _, err := out.Write(append(buf, "end\n"...)); err != nil {
		return err
	}
	return out.Flush()
}

// AppendHead appends the start of a file whose rows are to be streamed, as far as the rows that p
// has. The total number of rows is negative if unknown. The file ends with the line "end".
func AppendHead(buf []byte, name string, p Polyhedron, total int) []byte {
	if name = strings.Join(strings.Fields(name), " "); name != "" {
		if !isPlainTitle(name) {
			name = "* " + name
		}
		buf = fmt.Appendln(buf, name)
	}
	buf = fmt.Appendln(buf, p.Kind)
	if len(p.Linearity) > 0 {
		buf = fmt.Appendf(buf, "linearity %d", len(p.Linearity))
		for _, i := range p.Linearity {
			buf = fmt.Appendf(buf, " %d", i+1)
		}
		buf = append(buf, '\n')
	}
	count := "*****"
	if total >= 0 {
		count = fmt.Sprint(total)
	}
	buf = fmt.Appendf(buf, "begin\n%s %d rational\n", count, p.Dim+1)
	for _, row := range p.Rows {
		buf = append(row.Append(buf), '\n')
	}
	return buf
}

// Append appends the entries of r to buf, each after a space, as in a polyhedron file.
func (r Row) Append(buf []byte) []byte {
	for _, entry := range r {
		buf = entry.Append(append(buf, ' '))
	}
	return buf
}
