package fold

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// pattern is what determines a vertex: its blocks, and tight tiles that fix their values. The ends of
// both are places, and moving some places turns the pattern into that of other vertices.
type pattern struct {
	clique    *Clique
	places    []place
	blocks    [parts][]block
	unknowns  int
	equations []equation
	// found has the outcomes of [folder.find] while the pattern's sheets, which overlap, are spread.
	found map[string]int
}

// place is a position in a part: after that many nodes.
type place struct {
	part, at int
	movable  bool
}

type block struct {
	end     int // a place
	unknown int // its column in the equations, or −1 if the value is given
	value   exact.Rat
}

// equation says that a tile is tight: its reaches sum to the cost, which is rest plus their charges.
type equation struct {
	reaches []reach
	rest    exact.Rat
}

// reach is the sum of a part's coordinates up to a place, which lies in a given block.
type reach struct {
	place, block int
	// charged says that each node adds its part's separation to the cost.
	charged bool
}

// newPattern returns the pattern of a vertex that takes its equations from the first tiles that will do.
func newPattern(c *Clique, v vertex, tight []Tile) (*pattern, bool) {
	p := &pattern{clique: c}
	for part, runs := range v {
		for i, r := range runs {
			isPlateau := r.value.Equal(c.separation(part))
			b := block{end: p.place(part, r.end, i+1 < len(runs) && (isPlateau || r.end > 1 && r.end < c.core(part)-1)), unknown: -1, value: r.value}
			if !isPlateau && r.value.Sign() != 0 {
				b.unknown, p.unknowns = p.unknowns, p.unknowns+1
			}
			p.blocks[part] = append(p.blocks[part], b)
		}
	}
	for _, tile := range tight {
		if len(p.equations) == p.unknowns {
			break
		}
		known := len(p.places)
		p.equations = append(p.equations, p.equationOf(tile))
		if eliminate(p.system(p.positions()), p.unknowns) < len(p.equations) {
			p.places, p.equations = p.places[:known], p.equations[:len(p.equations)-1]
		}
	}
	return p, len(p.equations) == p.unknowns
}

// place returns the number of a place, which it adds if it is new.
func (p *pattern) place(part, at int, movable bool) int {
	wanted := place{part, at, movable}
	if !slices.Contains(p.places, wanted) {
		p.places = append(p.places, wanted)
	}
	return slices.Index(p.places, wanted)
}

func (p *pattern) positions() []int {
	at := make([]int, len(p.places))
	for i, pl := range p.places {
		at[i] = pl.at
	}
	return at
}

func (p *pattern) equationOf(t Tile) equation {
	c := p.clique
	e := equation{rest: t.Cost}
	add := func(part, at int, isFixed, charged bool) {
		if at == 0 {
			return
		}
		r := reach{block: slices.IndexFunc(p.blocks[part], func(b block) bool { return p.places[b.end].at >= at }), charged: charged}
		end := p.places[p.blocks[part][r.block].end]
		switch {
		case end.at == at && !isFixed:
			r.place = p.blocks[part][r.block].end
		case end.at == at && end.movable: // the block may shrink, but cannot grow past the core
			r.place, r.block = p.place(part, at, false), r.block+1
		default:
			r.place = p.place(part, at, !isFixed)
		}
		if charged {
			e.rest = e.rest.Sub(c.separation(part).Mul(exact.Int(int64(at))))
		}
		e.reaches = append(e.reaches, r)
	}
	for part := range parts {
		if t.isMixed() { // its cost is k, or grows with every node
			add(part, t.Once[part], false, c.isPastK(t))
		} else { // it spans the core, and only its second layer varies
			add(part, t.Once[part], true, false)
			add(part, t.Twice[part], false, true)
		}
	}
	return e
}

// system returns the equations for given positions of the places, as rows of coefficients and a right
// side. Every entry is affine in the positions.
func (p *pattern) system(at []int) [][]exact.Rat {
	rows := make([][]exact.Rat, len(p.equations))
	for i, e := range p.equations {
		row, right := make([]exact.Rat, p.unknowns+1), e.rest
		for _, r := range e.reaches {
			part, start := p.places[r.place].part, 0
			if r.charged {
				right = right.Add(p.clique.separation(part).Mul(exact.Int(int64(at[r.place]))))
			}
			for j, b := range p.blocks[part][:r.block+1] {
				end := at[b.end]
				if j == r.block {
					end = at[r.place]
				}
				if count := exact.Int(int64(end - start)); b.unknown >= 0 {
					row[b.unknown] = row[b.unknown].Add(count)
				} else {
					right = right.Sub(count.Mul(b.value))
				}
				start = end
			}
		}
		row[p.unknowns], rows[i] = right, row
	}
	return rows
}

// eliminate brings the first columns of a matrix to reduced echelon form, and returns their rank.
func eliminate(rows [][]exact.Rat, columns int) (rank int) {
	for j := range columns {
		at := slices.IndexFunc(rows[rank:], func(row []exact.Rat) bool { return row[j].Sign() != 0 })
		if at < 0 {
			continue
		}
		rows[rank], rows[rank+at] = rows[rank+at], rows[rank]
		pivot := rows[rank]
		for i, row := range rows {
			if i == rank || row[j].Sign() == 0 {
				continue
			}
			factor := row[j].Quo(pivot[j])
			for l := j; l < len(row); l++ {
				if pivot[l].Sign() != 0 {
					row[l] = row[l].Sub(factor.Mul(pivot[l]))
				}
			}
		}
		rank++
	}
	return rank
}

// solve returns the point for given positions of the places, if they make one. Blocks may be empty.
func (p *pattern) solve(at []int) (v vertex, ok bool) {
	for _, blocks := range p.blocks {
		start := 0
		for i, b := range blocks {
			if at[b.end] < start || at[b.end] == start && i+1 == len(blocks) {
				return v, false
			}
			start = at[b.end]
		}
	}
	rows := p.system(at)
	if eliminate(rows, p.unknowns) < p.unknowns {
		return v, false
	}
	for part, blocks := range p.blocks {
		for _, b := range blocks {
			if b.unknown >= 0 {
				b.value = rows[b.unknown][p.unknowns].Quo(rows[b.unknown][b.unknown])
			}
			v.add(part, b.value, at[b.end])
		}
	}
	return v, true
}
