package perm

import "slices"

// tableLimit is the most entries that a link spends on holding its permutations whole.
const tableLimit = 1 << 23

// link is a step in a chain of stabilizers: the orbit of a base point under the subgroup that fixes
// the earlier ones. A tree over the orbit gives each point p a permutation uₚ that takes the base to p.
type link struct {
	orbit                []int32 // the base comes first
	generators, inverses []Perm
	via                  []int32 // the generator that leads to each point from its parent; −1 off the orbit

	undo    []Perm   // uₚ⁻¹ by p; nil while the chain is built, or if it would be too large
	weights []uint32 // a hash of each point's orbit under the stabilizer of the base
	// Each point's orbit under the link's own group: its least point, and its size.
	leaders, sizes []int32
}

func (l *link) base() int32      { return l.orbit[0] }
func (l *link) has(p int32) bool { return l.via[p] >= 0 }

// add takes more generators, and grows the tree afresh to keep it shallow.
func (l *link) add(generators ...Perm) {
	for _, g := range generators {
		l.generators, l.inverses = append(l.generators, g), append(l.inverses, g.Inverse())
	}
	l.orbit, l.via = l.orbit[:1], slices.Repeat([]int32{-1}, len(generators[0]))
	l.via[l.base()] = 0
	for i := 0; i < len(l.orbit); i++ {
		for k, g := range l.generators {
			if image := g[l.orbit[i]]; !l.has(image) {
				l.orbit, l.via[image] = append(l.orbit, image), int32(k)
			}
		}
	}
}

func (l *link) fitsTable() bool { return len(l.orbit)*len(l.via) <= tableLimit }

// tabulate fills undo, if there is room.
func (l *link) tabulate() {
	n := len(l.via)
	if !l.fitsTable() {
		return
	}
	room := make([]int32, len(l.orbit)*n)
	l.undo = make([]Perm, n)
	l.undo[l.base()] = Identity(n)
	for i, p := range l.orbit[1:] {
		back := l.inverses[l.via[p]]
		l.undo[p] = l.undo[back[p]].Map(room[i*n:(i+1)*n], back)
	}
}

// pull is [Perm.Map] for uₚ⁻¹.
func (l *link) pull(p int32, room, points []int32) []int32 {
	if l.undo != nil {
		return l.undo[p].Map(room, points)
	}
	room = append(room[:0], points...)
	for p != l.base() {
		back := l.inverses[l.via[p]]
		room, p = back.Map(room, room), back[p]
	}
	return room
}

// push returns uₚ(x).
func (l *link) push(p, x int32) int32 {
	if p == l.base() {
		return x
	}
	k := l.via[p]
	return l.generators[k][l.push(l.inverses[k][p], x)]
}
