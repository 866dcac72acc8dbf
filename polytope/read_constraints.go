package polytope

import (
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/exact"
)

// This file applies "linearity" and "nonnegative" to the rows that were read.

func (p *parser) setLinearity() error {
	var last []int
	for _, option := range p.linearities {
		var err error
		if last, err = p.linearRows(option); err != nil {
			return err
		}
		if option.Name != "linearity" {
			p.warn(option.Line, "%s is read as linearity, as in cdd, but lrs ignores it", option.Name)
		}
		p.file.Linearity = append(p.file.Linearity, last...)
	}
	slices.Sort(p.file.Linearity)
	if p.file.Linearity = slices.Compact(p.file.Linearity); len(p.file.Linearity) == 0 {
		return nil
	}
	line := p.linearities[len(p.linearities)-1].Line
	if len(last) < len(p.file.Linearity) {
		p.warn(line, "every linearity is obeyed, but lrs obeys only this last one; join them")
	}
	if at := slices.IndexFunc(p.file.Linearity, func(i int) bool { return p.file.Rows[i][0].Sign() != 0 }); at >= 0 && p.file.Kind == V {
		p.warn(line, "linearity names row %d, a point; as in lrs, its weight may be negative, which makes the set a cone at that point", p.file.Linearity[at]+1)
		p.file.coneAt(p.file.Linearity[at])
		p.file.Linearity = slices.Delete(p.file.Linearity, at, at+1)
	}
	return nil
}

// linearRows returns the different rows, from 0, that a linearity names.
func (p *parser) linearRows(option Option) ([]int, error) {
	if len(option.Args) == 0 {
		return nil, p.errorf(option.Line, "linearity needs a count and then that many row numbers")
	}
	if count, err := strconv.Atoi(option.Args[0]); err != nil || count != len(option.Args)-1 {
		return nil, p.errorf(option.Line, "linearity announces %.20s rows but lists %d", option.Args[0], len(option.Args)-1)
	}
	var rows []int
	for _, arg := range option.Args[1:] {
		number, err := strconv.Atoi(arg)
		if err != nil || number < 1 || number > len(p.file.Rows) {
			return nil, p.errorf(option.Line, "linearity names row %.20s, but the rows are 1 to %d", arg, len(p.file.Rows))
		}
		rows = append(rows, number-1)
	}
	slices.Sort(rows)
	return slices.Compact(rows), nil
}

// coneAt replaces every other point by its direction from the given one, v. If v may have any weight,
// then λv + Σ λᵢpᵢ with weights that sum to 1 is v + Σ λᵢ(pᵢ − v), for any λᵢ of the allowed signs.
func (p Polyhedron) coneAt(point int) {
	apex := p.Rows[point]
	for i, row := range p.Rows {
		if weight := row[0].Quo(apex[0]); i != point {
			for j := range row {
				row[j] = row[j].Sub(weight.Mul(apex[j]))
			}
		}
	}
}

func (p *parser) addNonnegativity() {
	for i := 1; p.file.Nonnegative && i <= p.file.Dim; i++ {
		row := make(Row, p.file.Dim+1)
		row[i] = exact.Int(1)
		p.file.Rows, p.file.Lines = append(p.file.Rows, row), append(p.file.Lines, 0)
	}
}
