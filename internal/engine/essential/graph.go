package essential

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// Graph returns the essential vertices as the walk does, and for each those that an efficient edge joins it to,
// in no set order. It is a walk that follows nothing but edges, and so meets only essential vertices.
func Graph(ctx context.Context, clique *method.Clique, run settings.Run) (rays []intvec.Vec, graph [][]int32, err error) {
	const batchSize, bytesPerEdge = 4096, 32
	w := &walk{shape: newShape(clique), run: run}
	if w.k > maxScaled {
		return nil, nil, errOverflow
	}
	first, err := w.greatest()
	if err != nil {
		return nil, nil, err
	}
	w.keys, graph = []string{first}, [][]int32{nil}
	numbers, edges := map[string]int32{first: 0}, int64(0)
	finders := make([]*edgeFinder, run.Workers)
	for from := int32(0); int(from) < len(w.keys); {
		if run.MaxMemory > 0 && w.bytes()+edges*bytesPerEdge > run.MaxMemory {
			return nil, nil, method.ErrMemory
		}
		ends, err := w.endsOfEdges(ctx, finders, w.keys[from:min(len(w.keys), int(from)+batchSize)])
		if err != nil {
			return nil, nil, err
		}
		for _, keys := range ends {
			for _, key := range keys {
				to, isMet := numbers[key]
				if !isMet {
					to = int32(len(w.keys))
					w.keys, graph, numbers[key] = append(w.keys, key), append(graph, nil), to
				}
				graph[from], graph[to] = append(graph[from], to), append(graph[to], from)
			}
			from, edges = from+1, edges+int64(len(keys))
		}
		run.Progress(int64(from), int64(len(w.keys)), int64(len(w.keys)))
	}
	rays, err = w.rays(ctx, unit(clique))
	return rays, graph, err
}

// endsOfEdges applies [edgeFinder.ends] to some vertices.
func (s *shape) endsOfEdges(ctx context.Context, finders []*edgeFinder, keys []string) ([][]string, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	ends := make([][]string, len(keys))
	return ends, par.For(ctx, len(finders), len(keys), 2, func(worker, lo, hi int) {
		if finders[worker] == nil {
			finders[worker] = &edgeFinder{explorer: newExplorer(s)}
		}
		for i := lo; i < hi; i++ {
			var err error
			if ends[i], err = finders[worker].ends(keys[i]); err != nil {
				fail(err)
			}
		}
	})
}

// edgeFinder tells the edges among the moves of an explorer. Its cones split a plateau into a rise and a fall,
// so some of their rays lie inside a larger face.
type edgeFinder struct {
	*explorer
	// equations has the columns that move one block of the face each, and the rows that fix it.
	equations cone
	blocks    []column
	tight     []row
	// isHeld says that a tile's end slides along a level stretch of the part's plateau, and stays tight.
	isHeld [parts]bool
}

// ends returns the lower end of each efficient edge that falls from an essential vertex, once.
func (f *edgeFinder) ends(key string) (keys []string, err error) {
	hasOverflown := false
	isEssential, err := f.explore(key, func(end []byte) {
		if f.isEdge() {
			keys = append(keys, string(end))
		}
		hasOverflown = hasOverflown || f.equations.hasOverflown
	})
	switch {
	case err != nil:
		return nil, err
	case hasOverflown:
		return nil, errOverflow
	case !isEssential:
		return nil, errors.New("an edge of the walk ends at a point that is not essential; please report this")
	}
	slices.Sort(keys)
	return slices.Compact(keys), nil
}

// isEdge reports whether the move just made is along an edge. The only constraint of the explorer's cone that the
// chamber lacks is that a stretch of a plateau stays level, and as a rule a tight tile holds it so.
func (f *edgeFinder) isEdge() bool {
	f.tight, f.isHeld = f.tight[:0], [parts]bool{}
	for i := range f.allRows {
		f.addIfTight(f.allRows[i])
	}
	isLoose := func(part int) bool {
		plateau := f.plateaus[part]
		isLevel := func(b block) bool { return b.value == 0 && plateau.left < b.end && b.end <= plateau.right }
		return !f.isHeld[part] && slices.ContainsFunc(f.edge.blocks[part], isLevel)
	}
	return !isLoose(partQ) && !isLoose(partR) || f.hasOneWay()
}

// hasOneWay reports whether the tiles that stay tight leave the blocks of the move's inner points only one way to go.
func (f *edgeFinder) hasOneWay() bool {
	f.blocks = f.blocks[:0]
	for part, blocks := range f.edge.blocks {
		from := 0
		for _, b := range blocks[:len(blocks)-1] {
			f.blocks, from = append(f.blocks, column{part: part, from: from, to: b.end, sign: 1}), b.end
		}
	}
	f.equations.reset(len(f.blocks), len(f.blocks), len(f.tight))
	for i := range f.blocks {
		slacks := f.equations.slacks(int32(i))
		for j := range f.tight {
			slacks[j] = f.blocks[i].load(&f.tight[j])
		}
	}
	for j := 0; j < len(f.tight) && len(f.equations.lines) > 1; j++ {
		f.equations.removeLine(j)
	}
	return len(f.equations.lines) == 1
}

// addIfTight adds the copies of a row that stay tight on the move. Their moving ends are on the summit, which is
// within one block, so the copies at its two ends span the rest.
func (f *edgeFinder) addIfTight(r row) {
	var summits [parts]span
	load := int64(0)
	for part := range r {
		ends, direction := &r[part], f.mover.direction[part]
		if ends.moving > 0 {
			summits[part] = f.edge.summit(part, ends.moving, f.plateaus[part])
			ends.moving = summits[part].left
		}
		load += direction[ends.fixed[0]] + direction[ends.fixed[1]] + direction[ends.moving]
	}
	if load != 0 {
		return
	}
	f.tight = append(f.tight, r)
	for part, summit := range summits {
		if summit.right > summit.left {
			slid := r
			slid[part].moving = summit.right
			f.tight, f.isHeld[part] = append(f.tight, slid), true
		}
	}
}
