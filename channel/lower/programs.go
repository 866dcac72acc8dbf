package lower

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tilecover/tilecover/channel/internal/pairs"
)

// pairProgram is one of the programs on consecutive calls of Dunkin et al., on the best clique.
type pairProgram struct {
	title, about string
	cuts         pairs.Cuts
	branches     int // how many programs branch and bound may solve; 0 for the linear program
}

var (
	// Theorem 2. Whole numbers of pairs that are connected are a path through all calls.
	hamiltonianPath = pairProgram{"hamiltonian-path", "the shortest path through the clique's calls", pairs.Cuts{Forests: true}, 60}
	// §14, by symmetry among the calls of a node; its frequency constraints are those on paths of two edges.
	twoMatching          = pairProgram{"two-matching", "the linear program of a perfect two-matching", pairs.Cuts{Caps: true}, 0}
	twoMatchingWithPaths = pairProgram{"two-matching-fap", "the same with frequency constraints", pairs.Cuts{Caps: true, Paths: true}, 0}
	// §15.
	cellProgram = pairProgram{"cell-lp", "the linear program by cells", pairs.Cuts{Returns: true}, 0}
)

const (
	mostProgramNodes   = 40
	mostProgramCliques = 40
)

func (m pairProgram) name() string { return m.title }

func (m pairProgram) bound(ctx context.Context, s *study) (outcome, error) {
	best := func() (outcome, error) {
		return s.bestOnCliques(ctx, *s.steps(mostProgramCliques), mostProgramNodes, func(nodes []int) (outcome, error) {
			whole, err := m.on(ctx, s, nodes)
			if err != nil || m == cellProgram || s.whole {
				return whole, err
			}
			if star := s.star(nodes); len(star) > 1 && len(star) < len(nodes) {
				if part, err := m.on(ctx, s, star); err == nil && part.bound > whole.bound {
					return part, nil
				}
			}
			return whole, nil
		})
	}
	if m == cellProgram {
		return s.cell.get(best)
	}
	return best()
}

// star returns the most demanding of some nodes and those that are farthest from it. A path through
// these alone can be the longer, as the others would give it short cuts to the hub.
func (s *study) star(nodes []int) []int {
	hub, widest := s.byDemand(nodes, 1)[0], int64(0)
	for _, v := range nodes {
		if v != hub {
			widest = max(widest, s.net.Separation(hub, v))
		}
	}
	return slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return v != hub && s.net.Separation(hub, v) < widest })
}

func (m pairProgram) on(ctx context.Context, s *study, nodes []int) (outcome, error) {
	r := s.exactly(nodes)
	model, err := pairs.New(ctx, s.demands(nodes), r.separations, m.cuts)
	if err != nil {
		return outcome{}, err
	}
	dual, err := model.Relaxed(ctx)
	if err != nil {
		return outcome{}, err
	}
	o := outcome{bound: span(dual.Value), nodes: nodes, detail: fmt.Sprintf("%s has the value %v", m.about, dual.Value), relaxed: r}
	o.proof = s.certificate("pairs", r, o.bound)
	o.proof.Prices, o.proof.Constant, o.proof.Cuts = dual.Prices, dual.Constant, dual.Cuts
	if m.branches > 0 {
		value, counts, _ := model.Integer(ctx, m.branches) // if the time runs out, the bound so far stands
		if o.bound, o.detail = max(o.bound, span(value)), m.about; counts == nil {
			o.detail = "a bound on " + m.about
		}
	}
	return o, nil
}

// grownClique is the first method of their §13.3, on the cell program. It adds the node with the
// largest sum of separations to those it has, for as long as the bound does not fall.
type grownClique struct{}

func (grownClique) name() string { return "grown-clique" }

func (grownClique) bound(ctx context.Context, s *study) (outcome, error) {
	const mostAdded = 8
	best, err := cellProgram.bound(ctx, s)
	size := len(best.nodes)
	for current := best; err == nil && len(current.nodes) < min(size+mostAdded, mostProgramNodes); {
		pull := map[int]int64{}
		for _, v := range current.nodes {
			for _, w := range s.around(v, 1) {
				if !slices.Contains(current.nodes, w) {
					pull[w] += s.net.Separation(v, w) * s.demand(v)
				}
			}
		}
		if len(pull) == 0 {
			break
		}
		added := slices.MaxFunc(slices.Sorted(maps.Keys(pull)), func(v, w int) int { return cmp.Compare(pull[v], pull[w]) })
		larger, err := cellProgram.on(ctx, s, append(slices.Clone(current.nodes), added))
		if err != nil || larger.bound < current.bound {
			break
		}
		if current = larger; current.bound > best.bound {
			best = current
		}
	}
	best.detail = fmt.Sprintf("the cell program on its best clique and %d more nodes", len(best.nodes)-size)
	return best, err
}
