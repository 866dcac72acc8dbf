package convert

import (
	"cmp"
	"context"
	"errors"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/dd"
	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/internal/rs"
	"github.com/tilecover/tilecover/internal/settings"
)

// The automatic choice. Double description is the faster on most inputs, and by far on degenerate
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

// Searches reports whether a run is by reverse search from the start: because that is asked for,
// or because the choice is open and the checkpoint holds such a search.
func Searches(run settings.Run) bool {
	return run.Engine == settings.ReverseSearch || run.Engine == settings.Auto && run.Checkpoint.Engine() == rs.EngineName
}

// choose either finishes by double description or returns the tree to search.
func choose(ctx context.Context, cone intvec.Cone, growth rs.Options, run settings.Run) (dd.Generators, *rs.Tree, error) {
	if Searches(run) {
		if err := run.Checkpoint.Expect(rs.EngineName); err != nil {
			return dd.Generators{}, nil, err
		}
		tree, err := rs.New(ctx, cone, growth)
		return dd.Generators{}, tree, err
	}
	var tree *rs.Tree
	var outlook forecast
	for race := dd.NewRace(cone, run); ; {
		d, err := race.Step(ctx)
		switch {
		case errors.Is(err, dd.ErrMemory) && run.Engine == settings.Auto:
			run.Notice("double description reached the memory limit; going on by reverse search, which may take far longer")
			tree, err := rs.New(ctx, cone, growth)
			return dd.Generators{}, tree, err
		case err != nil:
			return dd.Generators{}, nil, err
		case d.Remaining() == 0:
			return d.Generators(), nil, nil
		case run.Engine != settings.Auto || d.Rays() < probeAtRays:
			continue
		}
		if tree == nil {
			if tree, err = rs.New(ctx, cone, growth); err == nil {
				outlook, err = survey(ctx, tree)
			}
			if err != nil {
				return dd.Generators{}, nil, err
			}
		}
		if expected := max(outlook.rays, int64(d.Rays())); outlook.streamFrom > 0 && expected > outlook.streamFrom/(d.Bytes()/int64(d.Rays())+1) {
			return dd.Generators{}, tree, nil
		}
	}
}

// forecast is what random walks down the search tree suggest.
type forecast struct {
	streamFrom int64 // the size of a double description from which to search instead; 0 for none
	rays       int64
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

// collect searches a tree and returns its rays, within the memory limit.
func collect(ctx context.Context, tree *rs.Tree, run settings.Run) ([]intvec.Vec, error) {
	const bytesPerRay, bytesPerEntry = 128, 32 // an entry becomes a rational later
	var rays []intvec.Vec
	var bytes int64
	keep := func(found []intvec.Vec) error {
		for _, ray := range found {
			bytes += int64(bytesPerRay + ray.Len()*(bytesPerEntry+ray.Bits/4))
		}
		if run.MaxMemory > 0 && bytes > run.MaxMemory {
			return dd.ErrMemory
		}
		rays = append(rays, found...)
		run.Progress(0, 0, int64(len(rays)))
		return nil
	}
	journal, err := tree.OpenJournal(run.Checkpoint, tree.Jobs())
	if err == nil {
		err = journal.Replay(ctx, keep)
	}
	if err != nil {
		return nil, err
	}
	err = rs.Search[[]intvec.Vec]{
		Workers: run.Workers, MaxDepth: -1,
		Visit: func(node *rs.Node, batch *[]intvec.Vec) {
			if node.Canonical() {
				*batch = append(*batch, node.Ray())
			}
		},
		Deliver: func(batch *[]intvec.Vec, remaining func() []rs.Job) error {
			var noted []byte
			for _, ray := range *batch {
				noted = journal.Note(noted, ray)
			}
			return cmp.Or(journal.Add(noted, remaining), keep(*batch))
		},
	}.Run(ctx, tree, journal.Jobs())
	return rays, journal.Close(err)
}

// Rays returns the generators of a cone, in no set order, by the engine that the settings call for.
func Rays(ctx context.Context, cone intvec.Cone, growth rs.Options, run settings.Run) (lines, rays []intvec.Vec, err error) {
	generators, tree, err := choose(ctx, cone, growth, run)
	if err != nil || tree == nil {
		return generators.Lines, generators.Rays, err
	}
	rays, err = collect(ctx, tree, run)
	return tree.Lines, rays, err
}
