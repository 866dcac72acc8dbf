package fold

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles/internal/poly"
)

// Row is a family of vertices, in expressions of its indices.
type Row struct {
	Indices []Index
	Parts   [parts][]Block
	// vertices has the numbers of those that it gives.
	vertices []int
}

// Index runs over the whole numbers of a range, which may depend on the indices before it.
type Index struct{ Name, From, To string }

// Block is a run of equal coordinates. The last of a part has no count.
type Block struct{ Value, Count string }

// length counts the characters of the row's expressions.
func (r Row) length() (n int) {
	for _, b := range slices.Concat(r.Parts[:]...) {
		n += len(b.Value) + len(b.Count)
	}
	for _, index := range r.Indices {
		n += len(index.From) + len(index.To)
	}
	return n
}

// isReadable reports whether the values are short.
func (r Row) isReadable() bool {
	return !slices.ContainsFunc(slices.Concat(r.Parts[:]...), func(b Block) bool { return len(b.Value) > maxLength })
}

func singleRow(v vertex, number int) Row {
	row := Row{vertices: []int{number}}
	for part, runs := range v {
		start := 0
		for _, r := range runs {
			row.Parts[part], start = append(row.Parts[part], Block{r.value.String(), fmt.Sprint(r.end - start)}), r.end
		}
		row.Parts[part][len(runs)-1].Count = ""
	}
	return row
}

// frame is a choice of the printed indices: the sheet's are origin + Σ printed[i]·axes[i].
type frame struct {
	origin point
	axes   []point
}

// counts returns the number of nodes in each block but the last of its part, as they depend on the printed indices.
func (s *sheet) counts(f frame) (counts []poly.Poly) {
	return affine(f, func(indices point) (values []exact.Rat) {
		at := s.positionsAt(indices)
		for _, blocks := range s.blocks {
			start := 0
			for _, b := range blocks[:len(blocks)-1] {
				values, start = append(values, exact.Int(int64(at[b.end]-start))), at[b.end]
			}
		}
		return values
	})
}

// affine restates an affine function of the sheet's indices in the printed ones.
func affine(f frame, function func(point) []exact.Rat) []poly.Poly {
	base := function(f.origin)
	slopes := make([][]exact.Rat, len(base))
	for _, axis := range f.axes {
		for i, value := range function(point{f.origin[0] + axis[0], f.origin[1] + axis[1], f.origin[2] + axis[2]}) {
			slopes[i] = append(slopes[i], value.Sub(base[i]))
		}
	}
	polys := make([]poly.Poly, len(base))
	for i := range base {
		polys[i] = poly.Affine(base[i], slopes[i]...)
	}
	return polys
}

// frameOf makes an index the length of a block where it can be, and otherwise lets it start at 0. The
// order of the indices is given; one that takes a single value is left out.
func (s *sheet) frameOf(r region, order []int) frame {
	f := frame{origin: r.low}
	for _, i := range order {
		if r.low[i] == r.high[i] {
			continue
		}
		var axis point
		axis[i] = 1
		for _, count := range s.countForms() {
			if slope := count.normal[i]; count.normal.dot(count.normal) == 1 && slope != 0 {
				axis[i], f.origin[i] = -slope, count.limit*slope
				break
			}
		}
		f.axes = append(f.axes, axis)
	}
	return f
}

// countForms returns the number of nodes in each block as limit − normal·indices, so each is a cut.
func (s *sheet) countForms() (forms []cut) {
	for _, blocks := range s.blocks {
		var start cut
		for _, b := range blocks[:len(blocks)-1] {
			end := cut{limit: s.places[b.end].at}
			form := cut{limit: end.limit - start.limit}
			for i, move := range s.steps {
				end.normal[i] = -move[b.end]
				form.normal[i] = end.normal[i] - start.normal[i]
			}
			forms, start = append(forms, form), end
		}
	}
	return forms
}

// restate returns a region in the printed indices.
func (f frame) restate(r region) region {
	printed := region{dimensions: len(f.axes)}
	for i, axis := range f.axes {
		from, to := axis.dot(r.low)-axis.dot(f.origin), axis.dot(r.high)-axis.dot(f.origin)
		printed.low[i], printed.high[i] = min(from, to), max(from, to)
	}
	for _, c := range r.cuts {
		restated := cut{limit: c.limit - c.normal.dot(f.origin)}
		for i, axis := range f.axes {
			restated.normal[i] = c.normal.dot(axis)
		}
		printed.cuts = append(printed.cuts, restated)
	}
	return printed
}

// ranges writes a region as a range for each index. A cut bounds the last index that it has.
func (r region) ranges() []Index {
	indices, size := make([]Index, r.dimensions), r.size()
	for i := range indices {
		var from, to []string
		for _, c := range r.cuts {
			if slope := c.normal[i]; slope != 0 && !slices.ContainsFunc(c.normal[i+1:], func(x int) bool { return x != 0 }) {
				rest := poly.Affine(exact.Int(int64(-c.limit)), rats(c.normal[:i])...)
				if slope > 0 {
					to = append(to, rounded("floor", rest.Scale(exact.Int(-1)), slope))
				} else {
					from = append(from, rounded("ceil", rest, -slope))
				}
			}
		}
		wider := r
		if wider.low[i]--; from == nil || wider.size() > size {
			from = append(from, fmt.Sprint(r.low[i]))
		}
		wider = r
		if wider.high[i]++; to == nil || wider.size() > size {
			to = append(to, fmt.Sprint(r.high[i]))
		}
		indices[i] = Index{poly.Names[i], extreme("max", from), extreme("min", to)}
	}
	return indices
}

func rounded(function string, p poly.Poly, divisor int) string {
	switch {
	case divisor == 1:
		return p.String()
	case len(p) == 1:
		return fmt.Sprintf("%s(%v/%d)", function, p, divisor)
	}
	return fmt.Sprintf("%s((%v)/%d)", function, p, divisor)
}

func extreme(function string, limits []string) string {
	if len(limits) == 1 {
		return limits[0]
	}
	return function + "(" + strings.Join(limits, ",") + ")"
}

var orders = [][]int{{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 0, 1}, {1, 2, 0}, {2, 1, 0}}

// rowOn solves the sheet's equations in its indices, by Cramer's rule. Inside is a point of the region.
func (s *sheet) rowOn(r region, inside point) (row Row) {
	var f frame
	for _, order := range orders {
		trial := s.frameOf(r, order)
		if indices := trial.restate(r).ranges(); row.Indices == nil || len(fmt.Sprint(indices)) < len(fmt.Sprint(row.Indices)) {
			f, row.Indices = trial, indices
		}
	}
	counts := s.counts(f)
	speller := poly.Speller{Factors: counts, Levels: []exact.Rat{s.clique.separation(partQ), s.clique.separation(partR)}}
	for i, axis := range f.axes {
		speller.Inside[i] = exact.Int(int64(axis.dot(inside) - axis.dot(f.origin)))
	}
	entries := affine(f, func(indices point) []exact.Rat { return slices.Concat(s.system(s.positionsAt(indices))...) })
	minor := func(replaced int) poly.Poly {
		var matrix [][]poly.Poly
		for equation := range slices.Chunk(slices.Clone(entries), s.unknowns+1) {
			equation[replaced] = equation[s.unknowns]
			matrix = append(matrix, equation[:s.unknowns])
		}
		return poly.Determinant(matrix)
	}
	determinant := minor(s.unknowns)
	for part, blocks := range s.blocks {
		for i, b := range blocks {
			printed := Block{Value: b.value.String()}
			if b.unknown >= 0 {
				printed.Value = speller.Quotient(minor(b.unknown), determinant)
			}
			if i+1 < len(blocks) {
				printed.Count, counts = counts[0].String(), counts[1:]
			}
			if printed.Count != "0" {
				row.Parts[part] = append(row.Parts[part], printed)
			}
		}
	}
	return row
}
