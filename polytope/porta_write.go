package polytope

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// WritePORTA writes constraints as an .ieq file of PORTA, or generators as a .poi file. PORTA needs
// a point that meets the constraints unless the origin does; valid gives its coordinates, or is nil.
// A line is written as two opposite rays.
func WritePORTA(w io.Writer, p Polyhedron, valid []exact.Rat) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if p.Dim == 0 || valid != nil && len(valid) != p.Dim {
		return errors.New("a PORTA file needs a dimension of at least 1, and that many coordinates in its valid point")
	}
	out := bufio.NewWriter(w) // which keeps the first error for Flush
	fmt.Fprintf(out, "DIM = %d\n", p.Dim)
	if p.Kind == H {
		writeConstraints(out, p, valid)
	} else {
		writeGenerators(out, p)
	}
	fmt.Fprintln(out, "\nEND")
	return out.Flush()
}

func writeConstraints(w io.Writer, p Polyhedron, valid Row) {
	if valid != nil {
		fmt.Fprintf(w, "\n%s\n%s\n", portaValid, valid.Append(nil)[1:])
	}
	fmt.Fprintf(w, "\n%s\n", portaInequalities)
	isEquation := make([]bool, len(p.Rows))
	for _, i := range p.Linearity {
		isEquation[i] = true
	}
	var terms []byte
	for i, row := range p.Rows {
		relation := "<="
		if isEquation[i] {
			relation = "=="
		}
		terms = appendNegatedTerms(terms[:0], row[1:])
		fmt.Fprintf(w, "(%3d) %s %s %v\n", i+1, terms, relation, row[0])
	}
}

// appendNegatedTerms appends −a·x, so that b + a·x ≥ 0 reads −a·x ≤ b.
func appendNegatedTerms(buf []byte, a []exact.Rat) []byte {
	start := len(buf)
	for j, coefficient := range a {
		switch coefficient.Sign() {
		case 0:
			continue
		case 1:
			buf = append(buf, '-')
		default:
			buf, coefficient = append(buf, '+'), coefficient.Neg()
		}
		if coefficient.Cmp(exact.Int(1)) != 0 {
			buf = coefficient.Append(buf)
		}
		buf = fmt.Appendf(buf, "x%d", j+1)
	}
	if len(buf) == start {
		return append(buf, "+0x1"...)
	}
	return buf
}

func writeGenerators(w io.Writer, p Polyhedron) {
	var points, rays []Row
	ordinary, lines := p.Split()
	for _, line := range lines {
		rays = append(rays, line[1:], divided(line[1:], exact.Int(-1)))
	}
	for _, row := range ordinary {
		if row[0].Sign() == 0 {
			rays = append(rays, row[1:])
		} else {
			points = append(points, divided(row[1:], row[0]))
		}
	}
	if rays != nil {
		writeSection(w, portaRays, rays)
	}
	if points != nil || rays == nil {
		writeSection(w, portaPoints, points)
	}
}

func writeSection(w io.Writer, keyword string, rows []Row) {
	fmt.Fprintf(w, "\n%s\n", keyword)
	for i, row := range rows {
		fmt.Fprintf(w, "(%3d)%s\n", i+1, row.Append(nil))
	}
}

func divided(row Row, by exact.Rat) Row {
	row = slices.Clone(row)
	for i := range row {
		row[i] = row[i].Quo(by)
	}
	return row
}
