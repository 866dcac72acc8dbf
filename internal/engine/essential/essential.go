// Package essential walks the essential vertices of a tile-cover polytope, and holds nothing else.
//
// In partial sums they are the vertices of the chamber less the positive orthant, and so are joined
// by edges of the chamber. A vertex has few blocks, and an edge adds few kinks, so the cone at a vertex
// is posed in a few columns (edges.go) and an edge is followed past a few tiles (move.go).
// docs/mathematics.md proves that no vertex is missed.
package essential

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/base/word"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// Engine is the walk. It solves only a task that has a Clique.
var Engine = method.Engine{Flag: "walk", Name: walkState{}.Engine(), Suits: suits, Solve: solve}

// maxScaled bounds k times a denominator. A cost is below 8k, so every room fits a word.
const maxScaled = 1 << 58

var errOverflow = fmt.Errorf("%w: the numbers of the walk outgrow a machine word; use double description", method.ErrUnsuited)

func suits(task method.Task) bool {
	const maxK = 1 << 28 // which leaves the denominators ample room
	return task.Clique != nil && task.Clique.K/unit(task.Clique) < maxK
}

// unit is the common factor of the separations, with which the vertices scale.
func unit(c *method.Clique) int64 { return word.GCD(c.K, word.GCD(c.U, c.A)) }

func newShape(c *method.Clique) *shape {
	s := &shape{k: c.K / unit(c), separation: [parts]int64{c.U / unit(c), c.A / unit(c)}}
	for part, size := range [parts]int{c.Q, c.R} {
		s.core[part] = int(min(int64(size), (s.k-1)/s.separation[part]+1))
		s.size[part] = min(size, s.core[part]+1)
	}
	return s
}

// walk is a breadth-first search. Its course does not depend on the number of workers.
type walk struct {
	*shape
	clique *method.Clique
	run    settings.Run
	// keys has the points in the order met.
	keys  []string
	isMet map[string]bool
	course
	share
}

// course says how far a walk has come in its points.
type course struct {
	// Explored is the number of leading points that are done with.
	Explored int `json:"explored"`
	// Rejected has those of them that proved not to be essential.
	Rejected []int `json:"rejected"`
}

func (w *walk) meet(key string) {
	if !w.isMet[key] {
		w.keys, w.isMet[key] = append(w.keys, key), true
	}
}

func solve(ctx context.Context, task method.Task, run settings.Run) (method.Result, error) {
	if task.Clique == nil {
		return method.Result{}, fmt.Errorf("%w: the walk lists only the essential vertices of TC(G)", method.ErrUnsuited)
	}
	w := &walk{shape: newShape(task.Clique), clique: task.Clique, run: run, isMet: map[string]bool{}}
	if w.k > maxScaled {
		return method.Result{}, errOverflow
	}
	round := cmp.Or(run.Round, &settings.Round{})
	journal, err := w.begin(ctx, round)
	if err != nil {
		return method.Result{}, err
	}
	// A frontier that is too small to share is explored by whoever gathers it.
	isWorthARound := func() bool {
		return round.Step == settings.Gather && len(w.keys)-w.Explored >= pointsPerPart*round.Parts
	}
	explorers := make([]*explorer, run.Workers)
	for w.Explored < len(w.keys) && !isWorthARound() && err == nil {
		if err = w.advance(ctx, explorers); err == nil && journal.slot.DueWithin(saveInterval) {
			err = journal.save()
		}
	}
	if !errors.Is(err, errOverflow) {
		err = cmp.Or(journal.save(), err)
	}
	if isWorthARound() {
		round.Busy = round.Parts
	}
	if err != nil || round.Step != settings.Finish {
		return method.Result{}, cmp.Or(err, settings.ErrStepDone)
	}
	rays, err := w.rays(ctx, unit(task.Clique))
	return method.Result{Rays: rays, IsEssential: true}, err
}

// begin gives the walk its first points: from its checkpoint, the start of the round, or else the greatest.
func (w *walk) begin(ctx context.Context, round *settings.Round) (j *journal, err error) {
	j = &journal{walk: w, slot: w.slot(w.run.Checkpoint)}
	if round.Step == settings.Explore {
		if err := w.takePart(ctx, round); err != nil {
			return nil, err
		}
	}
	isResumed, err := w.resume(ctx, w.run.Checkpoint)
	if isResumed {
		j.savedKeys, j.savedExplored = len(w.keys), w.Explored
	}
	if isResumed || err != nil || round.Step == settings.Explore {
		return j, err
	}
	if _, err = w.resume(ctx, round.Start); err == nil && round.Step == settings.Gather {
		err = w.gather(ctx, round)
	}
	if err != nil || len(w.keys) > 0 {
		return j, err
	}
	first, err := w.greatest()
	w.meet(first)
	return j, err
}

// finding is what exploring a point gives.
type finding struct {
	isExplored, isRejected bool
	fresh                  []string
}

// advance explores some more points. A few cost a thousand times the rest, so it stops by the clock.
func (w *walk) advance(ctx context.Context, explorers []*explorer) error {
	const batchSize, grain, longest = 4096, 2, 250 * time.Millisecond
	if w.run.MaxMemory > 0 && w.bytes() > w.run.MaxMemory {
		return method.ErrMemory
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	batch, start := w.keys[w.Explored:min(len(w.keys), w.Explored+batchSize)], time.Now()
	findings := make([]finding, len(batch))
	err := par.For(ctx, w.run.Workers, len(batch), grain, func(worker, lo, hi int) {
		if lo > 0 && time.Since(start) > longest {
			return
		}
		if explorers[worker] == nil {
			explorers[worker] = newExplorer(w.shape)
		}
		for i := lo; i < hi; i++ {
			var err error
			if findings[i], err = w.examine(explorers[worker], batch[i]); err != nil {
				fail(err)
			}
		}
	})
	for _, found := range findings {
		if !found.isExplored {
			break
		}
		if found.isRejected {
			w.Rejected = append(w.Rejected, w.Explored)
		}
		for _, key := range found.fresh {
			w.meet(key)
		}
		w.Explored++
	}
	w.run.Progress(int64(w.Explored), int64(len(w.keys)), int64(len(w.keys)-len(w.Rejected)))
	return err
}

func (w *walk) examine(e *explorer, key string) (found finding, err error) {
	if !w.has(key) {
		return finding{isExplored: true}, nil
	}
	isEssential, err := e.explore(key, func(end []byte) {
		if !w.isMet[string(end)] {
			found.fresh = append(found.fresh, string(end))
		}
	})
	found.isExplored, found.isRejected = err == nil, !isEssential
	return found, err
}

// bytes estimates what the points take, with the rays that they become.
func (w *walk) bytes() int64 {
	const bytesPerPoint = 200
	return int64(len(w.keys)) * int64(bytesPerPoint+8*(w.core[partQ]+w.core[partR]))
}

// rays returns the essential points as the task's cone has them: a denominator and the core's partial sums.
func (w *walk) rays(ctx context.Context, unit int64) ([]intvec.Vec, error) {
	keys, rejected := w.keys[:0], w.Rejected
	for i, key := range w.keys {
		if len(rejected) > 0 && rejected[0] == i {
			rejected = rejected[1:]
		} else {
			keys = append(keys, key)
		}
	}
	rays, dim := make([]intvec.Vec, len(keys)), 1+w.core[partQ]+w.core[partR]
	return rays, par.For(ctx, w.run.Workers, len(keys), 256, func(_, lo, hi int) {
		v, room := point{sums: w.newSums()}, make([]int64, 0, (hi-lo)*dim)
		for i := lo; i < hi; i++ {
			v.decode(keys[i])
			room = append(room[len(room):], v.denominator)
			for part, sums := range v.sums {
				room = append(room, sums[1:1+w.core[part]]...)
			}
			rays[i] = scaled(intvec.Of(room), unit)
		}
	})
}

// scaled multiplies the point of a ray by a factor.
func scaled(ray intvec.Vec, factor int64) intvec.Vec {
	if factor == 1 {
		return ray
	}
	entries := ray.Rats()
	entries[0] = entries[0].Quo(exact.Int(factor))
	return intvec.Primitive(entries)
}
