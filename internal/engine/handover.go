package engine

import (
	"context"
	"errors"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
)

// An engine that holds its rays is the faster on most inputs, and by far on degenerate
// ones, so it starts. Reverse search takes over if the cone proves nearly simple, so that it visits
// about one basis for each ray, and the rays are too many to be worth holding.
const (
	// probeAtRays is the size at which double description stops for a look at the search tree.
	probeAtRays = 4000
	probes      = 24
	// streamBytes is the expected size of the double description above which streaming is preferred.
	streamBytes = 24 << 20
	// maxPivotCost is the cost of a pivot above which double description is far faster for each ray.
	maxPivotCost = 30_000
	// wideFactor raises streamBytes when pivots need more than machine words. Reverse search works on
	// minors, which are then much longer than the primitive rays of double description.
	wideFactor = 20
)

var errHandOver = errors.New("reverse search is to take over")

// withHandover runs an engine until it finishes, or until reverse search is the better way on.
func withHandover(ctx context.Context, first method.Engine, task Task, run settings.Run) (Result, error) {
	var search Result
	var outlook forecast
	watched := task
	watched.Watch = func(g method.Growth) (err error) {
		if task.Watch != nil {
			err = task.Watch(g)
		}
		if err != nil || g.Rays < probeAtRays {
			return err
		}
		if search.Search == nil {
			if search, err = rs.Engine.Solve(ctx, task, run); err != nil {
				return err
			}
			outlook, err = survey(ctx, search.Search.(*rs.Tree))
		}
		if outlook.favoursSearch(g) {
			return errHandOver
		}
		return err
	}
	result, err := first.Solve(ctx, watched, run)
	switch {
	case errors.Is(err, errHandOver):
		return search, nil
	case errors.Is(err, ErrMemory):
		run.Notice(first.Name + " reached the memory limit; going on by reverse search, which may take far longer")
		return rs.Engine.Solve(ctx, task, run)
	}
	return result, err
}

// forecast is what random walks down the search tree suggest.
type forecast struct {
	streamFrom int64 // the size of a double description from which to search instead; 0 for none
	rays       int64
}

func (f forecast) favoursSearch(g method.Growth) bool {
	bytesPerRay := g.Bytes/int64(g.Rays) + 1
	return f.streamFrom > 0 && max(f.rays, int64(g.Rays)) > f.streamFrom/bytesPerRay
}

func survey(ctx context.Context, tree *rs.Tree) (forecast, error) {
	// Degenerate vertices have many bases each, so the walks soon meet them if they matter.
	ctx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	var visited, canonical, cost int
	var rays exact.Rat
	hopeless, streamFrom := false, int64(streamBytes)
	for _, job := range tree.Jobs() {
		err := tree.Sample(ctx, job, probes, func(node *rs.Node, weight exact.Rat) {
			entries, limbs := node.Size()
			if limbs > 1 {
				streamFrom = streamBytes * wideFactor
			}
			if visited, cost = visited+1, cost+entries*limbs*limbs; node.Canonical() {
				canonical, rays = canonical+1, rays.Add(weight)
			}
			if hopeless = visited >= 8 && (2*canonical < visited || cost > visited*maxPivotCost); hopeless {
				giveUp()
			}
		})
		if err != nil && !hopeless {
			return forecast{}, err
		}
	}
	if hopeless || 10*canonical < 9*visited {
		return forecast{}, nil
	}
	estimate, _ := exact.Min(rays.Quo(exact.Int(probes)).Floor(), exact.Int(1<<62)).Int64()
	return forecast{streamFrom, estimate}, nil
}
