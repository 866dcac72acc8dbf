package tiles

import (
	"context"
	"sync"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/settings"
)

// Count returns the size of each set, without listing any.
func Count(ctx context.Context, c Clique, options ...enumerate.Option) (map[Set]exact.Rat, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	run := settings.Apply(options)
	chamber, err := c.enumerateCore(ctx, false, run)
	if err != nil {
		return nil, err
	}
	counts := map[Set]exact.Rat{}
	var lock sync.Mutex
	err = chamber.each(ctx, run.Workers, func(int) func(int, *coreVertex) {
		return func(_ int, v *coreVertex) {
			x, y := v.x.count(ctx, c.Q), v.y.count(ctx, c.R)
			lock.Lock()
			defer lock.Unlock()
			for set := range All + 1 {
				counts[set] = counts[set].Add(x[set].Mul(y[set]))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return counts, nil
}

// count returns how many ways each set continues the part.
func (p *part) count(ctx context.Context, size int) (counts [All + 1]exact.Rat) {
	for end := size; end >= p.lastEnd(size) && ctx.Err() == nil; end-- {
		t := p.tail(size, end)
		for set := range All {
			if set.admits(t.maximal, t.extreme) {
				counts[set] = counts[set].Add(exact.Int(1))
			}
		}
		if t.extreme {
			counts[All] = counts[All].Add(t.orbitSize)
		}
	}
	return counts
}
