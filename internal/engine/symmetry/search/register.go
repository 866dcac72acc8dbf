package search

import (
	"context"
	"hash/maphash"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

const (
	shards = 16
	// aliasBytes is the most that a shard spends on sets that are not canonical.
	aliasBytes = 1 << 20
)

var shardSeed = maphash.MakeSeed()

// entry is a known orbit.
type entry struct {
	Orbit
	rows        int // how many are tight
	isSymmetric bool
	isExplored  bool // guarded by the register's lock
}

// register holds the known orbits. An orbit is marked as explored only once its neighbours are there,
// so that it can be saved at any moment.
type register struct {
	shards [shards]shard

	lock     sync.Mutex
	entries  []*entry
	open     []*entry // may still list some that are explored
	explored int
}

// shard finds orbits by their canonical sets, and by some others that were slow to classify.
type shard struct {
	sync.Mutex
	bySet   map[perm.Set]*entry
	aliased int
}

func (r *register) shardOf(packed []byte) *shard {
	return &r.shards[maphash.Bytes(shardSeed, packed)%shards]
}

func (s *shard) find(packed []byte) *entry {
	s.Lock()
	defer s.Unlock()
	return s.bySet[perm.Set(packed)]
}

func (s *shard) put(set perm.Set, e *entry) {
	if s.bySet == nil {
		s.bySet = map[perm.Set]*entry{}
	}
	s.bySet[set] = e
}

// classifier is a goroutine's memory for [Search.classify].
type classifier struct {
	*perm.Imager
	packed []byte
}

// classify returns the orbit of the ray with the given tight rows, and registers it if it is new.
func (s *Search) classify(ctx context.Context, c *classifier, tight []int32) (*entry, error) {
	c.packed = perm.Pack(c.packed, s.frame.Rows(), tight)
	given := s.shardOf(c.packed)
	if e := given.find(c.packed); e != nil {
		return e, nil
	}
	canonical := c.Canonical(ctx, tight)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	home := s.shardOf(canonical)
	home.Lock()
	e := home.bySet[perm.Set(canonical)]
	if e == nil {
		size := s.group.Order.Quo(c.StabilizerOrder())
		e = &entry{Orbit: Orbit{perm.Set(canonical), size}, rows: len(tight), isSymmetric: c.WasSymmetric()}
		home.put(e.Tight, e)
		s.lock.Lock()
		s.entries, s.open = append(s.entries, e), append(s.open, e)
		s.lock.Unlock()
	}
	home.Unlock()
	if e.isSymmetric {
		const overhead = 48
		given.Lock()
		if given.aliased < aliasBytes {
			given.put(perm.Set(c.packed), e)
			given.aliased += len(c.packed) + overhead
		}
		given.Unlock()
	}
	return e, nil
}

// lookUp is classify for a single set.
func (s *Search) lookUp(ctx context.Context, tight perm.Set) (*entry, error) {
	c := s.imagers.Get().(*classifier)
	defer s.imagers.Put(c)
	return s.classify(ctx, c, tight.Members(nil))
}

func (r *register) markExplored(e *entry) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if !e.isExplored {
		e.isExplored = true
		r.explored++
	}
}

func (r *register) isExplored(e *entry) bool {
	r.lock.Lock()
	defer r.lock.Unlock()
	return e.isExplored
}

// openOrbits returns those that are yet to be explored, and the number of the others.
func (r *register) openOrbits() (open []*entry, explored int) {
	r.lock.Lock()
	defer r.lock.Unlock()
	r.open = slices.DeleteFunc(r.open, func(e *entry) bool { return e.isExplored })
	return slices.Clone(r.open), r.explored
}

func (r *register) counts() (explored, known int) {
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.explored, len(r.entries)
}

func (r *register) orbits() []Orbit {
	r.lock.Lock()
	defer r.lock.Unlock()
	orbits := make([]Orbit, len(r.entries))
	for i, e := range r.entries {
		orbits[i] = e.Orbit
	}
	return orbits
}

// Frontier is the state of a search, as one ray of each known orbit. Every neighbour of an explored
// orbit is in it.
type Frontier struct{ Explored, Open []perm.Set }

// Frontier returns the present state.
func (r *register) Frontier() Frontier {
	r.lock.Lock()
	defer r.lock.Unlock()
	var f Frontier
	for _, e := range r.entries {
		if e.isExplored {
			f.Explored = append(f.Explored, e.Tight)
		} else {
			f.Open = append(f.Open, e.Tight)
		}
	}
	return f
}

// Merge adds what another search of the same cone and group knows. Any ray may stand for its orbit,
// and merging twice does no harm.
func (s *Search) Merge(ctx context.Context, f Frontier) error {
	var entries []*entry
	for _, tight := range slices.Concat(f.Explored, f.Open) {
		e, err := s.lookUp(ctx, tight)
		if err != nil {
			return err
		}
		entries = append(entries, e)
	}
	for _, e := range entries[:len(f.Explored)] {
		s.markExplored(e)
	}
	return nil
}
