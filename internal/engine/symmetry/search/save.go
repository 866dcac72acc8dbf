package search

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
	"github.com/tilecover/tilecover/internal/settings"
)

// Name is what checkpoints call this method.
const Name = "adjacency decomposition"

// stateVersion 2 added the faces. Version 1 does not state its number.
const stateVersion = 2

// state is what a checkpoint holds of a search. Its vectors are a ray of each known orbit, of which
// the first Done are explored. In the start of a round, the next Due are for it to explore.
type state struct {
	Version int         `json:"version"`
	Done    int         `json:"done"`
	Due     int         `json:"due,omitempty"`
	Faces   []savedFace `json:"faces,omitempty"`
}

func (state) Engine() string { return Name }

// savedFace is an account of the bank. Its sets, each of Width bytes, are written end to end.
type savedFace struct {
	Fingerprint []byte `json:"fingerprint"`
	Solved      bool   `json:"solved"`
	Width       int    `json:"width"`
	Explored    []byte `json:"explored"`
	Open        []byte `json:"open"`
}

// journal reports the progress of a search, and saves it.
type journal struct {
	search *Search
	space  *slack.Space
	cone   intvec.Cone
	slot   *checkpoint.Slot[state] // nil without a checkpoint
	due    []perm.Set              // in the round whose start is being saved

	lock    sync.Mutex
	corner  slack.Corner
	vectors map[perm.Set]intvec.Vec
}

// Run is [Search.Finish] with the run's progress and checkpoint, and also returns the orbits' canonical
// rays. The space is that of the cone, and has the search's rows.
func (s *Search) Run(ctx context.Context, cone intvec.Cone, space *slack.Space) ([]Orbit, []intvec.Vec, error) {
	j := &journal{search: s, space: space, cone: cone, slot: checkpoint.For[state](s.run.Checkpoint, cone), vectors: map[perm.Set]intvec.Vec{}}
	round := cmp.Or(s.run.Round, &settings.Round{})
	due, err := j.load(ctx, round.Start)
	if err == nil {
		_, err = j.load(ctx, s.run.Checkpoint)
	}
	if err != nil {
		return nil, nil, err
	}
	if s.tick = j.tick; round.Step != settings.Finish {
		return nil, nil, j.step(ctx, round, due)
	}
	orbits, err := s.Finish(ctx)
	if err != nil {
		return nil, nil, cmp.Or(j.save(), err)
	}
	if err := j.save(); err != nil {
		return nil, nil, err
	}
	rays, err := j.rays(ctx, Sets(orbits))
	return orbits, rays, err
}

func (j *journal) tick() error {
	if !j.lock.TryLock() {
		return nil
	}
	defer j.lock.Unlock()
	explored, known := j.search.counts()
	j.search.run.Progress(int64(explored), int64(known), int64(known))
	if j.slot.Due() {
		return j.save()
	}
	return nil
}

func (j *journal) rays(ctx context.Context, sets []perm.Set) (rays []intvec.Vec, err error) {
	for _, set := range sets {
		ray, known := j.vectors[set]
		if !known {
			if ray, err = j.space.Vector(&j.corner, set); err != nil || ctx.Err() != nil {
				return nil, cmp.Or(err, context.Cause(ctx))
			}
			j.vectors[set] = ray
		}
		rays = append(rays, ray)
	}
	return rays, nil
}

func (j *journal) save() error {
	if j.slot == nil {
		return nil
	}
	f := j.search.Frontier()
	rays, err := j.rays(context.Background(), slices.Concat(f.Explored, dueFirst(f.Open, j.due)))
	if err != nil {
		return err
	}
	return j.slot.Replace(state{stateVersion, len(f.Explored), len(j.due), j.search.bank.save()}, slices.Values(rays))
}

// load adds what a search has saved, and returns the orbits that are due. The state of a plain run, which came before it, is dropped.
func (j *journal) load(ctx context.Context, file *checkpoint.File) (due []perm.Set, err error) {
	if file.Engine() != Name {
		return nil, nil
	}
	slot := checkpoint.For[state](file, j.cone)
	saved, _, err := slot.Load()
	if err != nil {
		return nil, err
	}
	if saved.Version > stateVersion {
		return nil, slot.Refusal(fmt.Errorf("has a search of version %d, but this release reads %d", saved.Version, stateVersion))
	}
	var sets []perm.Set
	var scratch intvec.Scratch
	err = slot.Vectors(ctx, func(rays []intvec.Vec) error {
		for _, ray := range rays {
			sets = append(sets, perm.SetOf(j.space.Rows(), j.space.Tight(nil, ray, &scratch)))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if saved.Done < 0 || saved.Due < 0 || saved.Done+saved.Due > len(sets) || !j.search.bank.load(saved.Faces) {
		return nil, slot.Refusal(checkpoint.ErrDamaged)
	}
	return sets[saved.Done:][:saved.Due], j.search.Merge(ctx, Frontier{sets[:saved.Done], sets[saved.Done:]})
}

func (b *bank) save() []savedFace {
	b.lock.Lock()
	accounts := maps.Clone(b.accounts)
	b.lock.Unlock()
	var faces []savedFace
	for key, a := range accounts {
		f, isSolved := a.state()
		if len(f.Explored) > 0 {
			faces = append(faces, savedFace{key[:], isSolved, len(f.Explored[0]), joined(f.Explored), joined(f.Open)})
		}
	}
	return faces
}

// load adds to a bank that is not yet in use, and reports whether the faces are well formed.
func (b *bank) load(faces []savedFace) bool {
	if b.accounts == nil {
		b.accounts = map[slack.Fingerprint]*account{}
	}
	for _, face := range faces {
		var key slack.Fingerprint
		if copy(key[:], face.Fingerprint) != len(key) || face.Width <= 0 || len(face.Explored)%face.Width+len(face.Open)%face.Width != 0 {
			return false
		}
		if known := b.accounts[key]; known != nil && known.isTaken {
			continue
		}
		a := &account{isTaken: face.Solved, settled: make(chan struct{})}
		if b.accounts[key] = a; face.Solved {
			a.settle(parted(face.Explored, face.Width), nil)
		} else {
			a.saved = Frontier{parted(face.Explored, face.Width), parted(face.Open, face.Width)}
		}
	}
	return true
}

func joined(sets []perm.Set) (packed []byte) {
	for _, set := range sets {
		packed = append(packed, set...)
	}
	return packed
}

func parted(packed []byte, width int) (sets []perm.Set) {
	for set := range slices.Chunk(packed, width) {
		sets = append(sets, perm.Set(set))
	}
	return sets
}
