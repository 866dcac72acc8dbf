package faces

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/base/ints"
)

// maximal returns, in order, the indices of the sets that lie in no other; of equal sets, the first. Their
// members are below n. It returns early, with any result, once ctx is done.
func maximal(ctx context.Context, sets []Set, n int) []int {
	const mostForBits = 1024
	if n <= mostForBits {
		return sift(ctx, sets, newBitFamily(sets, n))
	}
	return sift(ctx, sets, &listFamily{sets, make([][]holder, n)})
}

// family is a list of sets, of which some are filed.
type family interface {
	// compare is an order on sets of one size.
	compare(i, j int) int
	file(i int)
	// isCovered reports whether a set that is not empty lies in one that is filed.
	isCovered(i int) bool
}

// sift goes from the largest set to the smallest, with the maximal ones that are larger on file.
func sift(ctx context.Context, sets []Set, f family) (kept []int) {
	order := ints.Range(0, len(sets))
	slices.SortFunc(order, func(i, j int) int {
		if longer := len(sets[j]) - len(sets[i]); longer != 0 {
			return longer
		}
		return cmp.Or(f.compare(i, j), i-j)
	})
	order = slices.CompactFunc(order, func(i, j int) bool { return len(sets[i]) == len(sets[j]) && f.compare(i, j) == 0 })
	filed := 0
	for turn, i := range order {
		if len(sets[i]) == 0 && turn > 0 || turn%256 == 255 && ctx.Err() != nil {
			break
		}
		for ; filed < len(kept) && len(sets[kept[filed]]) > len(sets[i]); filed++ {
			f.file(kept[filed])
		}
		if filed == 0 || !f.isCovered(i) {
			kept = append(kept, i)
		}
	}
	slices.Sort(kept)
	return kept
}

// bitFamily has a few words for each set.
type bitFamily struct {
	words       int
	bits, filed []uint64
}

func newBitFamily(sets []Set, n int) *bitFamily {
	f := &bitFamily{words: max(1, (n+wordBits-1)/wordBits)}
	f.bits = make([]uint64, len(sets)*f.words)
	for i, set := range sets {
		mark(f.of(i), set)
	}
	return f
}

// mark sets the bit of each member.
func mark(words []uint64, set Set) {
	for _, member := range set {
		words[uint32(member)/wordBits] |= 1 << (member & 63)
	}
}

func (f *bitFamily) of(i int) []uint64 { return f.bits[i*f.words:][:f.words] }

func (f *bitFamily) compare(i, j int) int { return slices.Compare(f.of(i), f.of(j)) }

func (f *bitFamily) file(i int) { f.filed = append(f.filed, f.of(i)...) }

func (f *bitFamily) isCovered(i int) bool {
	set := f.of(i)
	for rest := f.filed; len(rest) >= len(set); rest = rest[len(set):] {
		var outside uint64
		for w, word := range set {
			outside |= word &^ rest[w]
		}
		if outside == 0 {
			return true
		}
	}
	return false
}

// listFamily files a set under each of its members.
type listFamily struct {
	sets    []Set
	holders [][]holder
}

type holder struct {
	signature uint64
	set       int
}

func (f *listFamily) compare(i, j int) int { return slices.Compare(f.sets[i], f.sets[j]) }

func (f *listFamily) file(i int) {
	h := holder{signature(f.sets[i]), i}
	for _, member := range f.sets[i] {
		f.holders[member] = append(f.holders[member], h)
	}
}

func (f *listFamily) isCovered(i int) bool {
	set := f.sets[i]
	rarest := slices.MinFunc(set, func(a, b int32) int { return len(f.holders[a]) - len(f.holders[b]) })
	bits := signature(set)
	return slices.ContainsFunc(f.holders[rarest], func(h holder) bool { return bits&^h.signature == 0 && isSubset(set, f.sets[h.set]) })
}

func isSubset(small, large Set) bool {
	for _, member := range small {
		at, found := slices.BinarySearch(large, member)
		if !found {
			return false
		}
		large = large[at+1:]
	}
	return true
}

// Facets returns the facets of face i of a list that has all the facets of some larger face: by the diamond
// property, they are the maximal ones of its intersections with the rest. The face has the given rank.
func Facets(ctx context.Context, siblings []Set, i, rank int) []Set {
	face := siblings[i]
	var parts []Set
	var room Set
	for j, other := range siblings {
		if room = appendPlaces(room[len(room):], face, other); j != i && len(room) >= rank-1 {
			parts = append(parts, room)
		}
	}
	var facets []Set
	for _, j := range maximal(ctx, parts, len(face)) {
		for at, place := range parts[j] {
			parts[j][at] = face[place]
		}
		facets = append(facets, parts[j])
	}
	return facets
}
