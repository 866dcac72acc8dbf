package tiles

import (
	"encoding/binary"
	"slices"
)

// The essential vertices are those of a polyhedron, and are connected by its bounded edges, which
// are edges of the chamber. Which such edges leave a vertex depends only on its tight rows. So once
// they are known, some essential vertices are all of them if each of their edges has a second end.

// edge is a face of the chamber at a solution, by its tight rows.
type edge struct {
	rows rowSet
	end  *solution // another that is on it, when last looked at
}

// findEnd reports whether another of the present essential vertices is on the edge of f.
func (e *edge) findEnd(f *solution, essential []*solution) bool {
	if e.end.isInside {
		return true
	}
	at := slices.IndexFunc(essential, func(g *solution) bool { return g != f && g.tight.includes(e.rows) })
	if at >= 0 {
		e.end = essential[at]
	}
	return at >= 0
}

// isClosed reports whether some essential vertices are proved to be all.
func isClosed(essential []*solution) bool {
	for _, f := range essential {
		for i := range f.edges {
			if !f.edges[i].findEnd(f, essential) {
				return false
			}
		}
	}
	return len(essential) > 0
}

// learnEdges is given all the essential vertices. It keeps the least faces that f shares with another,
// among which are its bounded edges. A face that is ever without a second end is not one of those.
func (f *solution) learnEdges(essential []*solution) {
	if f.edges != nil {
		f.edges = slices.DeleteFunc(f.edges, func(e edge) bool { return !e.findEnd(f, essential) })
		return
	}
	shared := slices.Clone(f.tight)
	for _, g := range essential {
		for i := range shared {
			shared[i] = f.tight[i] & g.tight[i]
		}
		if g != f && !slices.ContainsFunc(f.edges, func(e edge) bool { return e.rows.includes(shared) }) {
			f.edges = append(slices.DeleteFunc(f.edges, func(e edge) bool { return shared.includes(e.rows) }), edge{slices.Clone(shared), g})
		}
	}
}

// rowSet has a bit for each row.
type rowSet []uint64

func newRowSet(rows int) rowSet { return make(rowSet, (rows+63)/64) }

func (s rowSet) add(row int)      { s[row/64] |= 1 << (row % 64) }
func (s rowSet) has(row int) bool { return s[row/64]>>(row%64)&1 != 0 }

func (s rowSet) includes(t rowSet) bool {
	for i := range s {
		if t[i]&^s[i] != 0 {
			return false
		}
	}
	return true
}

func (s rowSet) key() string {
	key := make([]byte, 0, 8*len(s))
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}
