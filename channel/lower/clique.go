package lower

import (
	"context"
	"fmt"
)

// levelClique is Theorem 1 of Dunkin, Allen, Smith and Hurley: W calls that are pairwise at least
// p + 1 apart, a level-p clique, span at least (p + 1)(W − 1).
type levelClique struct{ onlyLevel0 bool }

func (m levelClique) name() string {
	if m.onlyLevel0 {
		return "level-0-clique"
	}
	return "clique"
}

func (m levelClique) bound(ctx context.Context, s *study) (outcome, error) {
	levels, steps := []int64{1}, s.steps(2_000_000)
	if !m.onlyLevel0 {
		levels = append(levels, s.allLevels()...)
	}
	best := outcome{nodes: s.active[:1], detail: "no two calls are kept apart"}
	for _, level := range levels {
		nodes, calls := s.search(s.active, level, steps).Heaviest(ctx, func(v int) int64 { return s.callsAt(v, level) }, best.bound/level+1)
		if nodes != nil && s.allows(nodes) {
			best = outcome{
				bound: level * (calls - 1), nodes: nodes, detail: fmt.Sprintf("a level-%d clique of %d calls", level-1, calls),
				relaxed: &relaxation{[][]int{nodes}, [][]int64{{level}}},
			}
		}
	}
	best.detail += cutShort(ctx, steps)
	return best, nil
}
