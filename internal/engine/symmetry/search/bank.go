package search

import (
	"context"
	"sync"

	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// bank holds the faces that are solved or being solved, each up to all its linear symmetries and with its
// rows in canonical order.
type bank struct {
	lock     sync.Mutex
	accounts map[slack.Fingerprint]*account
}

// account is a face in the bank.
type account struct {
	isTaken bool     // someone solves it, or has; guarded by the bank's lock
	saved   Frontier // what a checkpoint knew of it
	settled chan struct{}

	lock   sync.Mutex
	search *Search   // while one is under way
	places perm.Perm // of its rows in the canonical order
	rays   []perm.Set
	err    error
}

// open returns the account of a face. If it is new, the caller must settle it.
func (b *bank) open(key slack.Fingerprint) (a *account, isNew bool) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.accounts == nil {
		b.accounts = map[slack.Fingerprint]*account{}
	}
	if a = b.accounts[key]; a == nil {
		a = &account{settled: make(chan struct{})}
		b.accounts[key] = a
	}
	isNew, a.isTaken = !a.isTaken, true
	return a, isNew
}

// follow names the search that solves the face, so that a checkpoint can save its state.
func (a *account) follow(s *Search, places perm.Perm) {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.search, a.places = s, places
}

func (a *account) settle(rays []perm.Set, err error) {
	a.lock.Lock()
	defer a.lock.Unlock()
	if a.err = err; err == nil {
		a.rays, a.search = rays, nil
	}
	close(a.settled)
}

// withdraw returns the rays of a face whose rows have the given canonical order. Waiting for them cannot
// go round in a circle, since a face needs only faces with fewer rows.
func (a *account) withdraw(ctx context.Context, crew *crew, order perm.Perm) ([]perm.Set, error) {
	select {
	case <-a.settled:
	default:
		crew.await(func() {
			select {
			case <-a.settled:
			case <-ctx.Done():
			}
		})
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return images(order, a.rays), a.err
}

// state returns what is known of the face, and whether that is every orbit.
func (a *account) state() (f Frontier, isSolved bool) {
	a.lock.Lock()
	defer a.lock.Unlock()
	switch {
	case a.rays != nil:
		return Frontier{Explored: a.rays}, true
	case a.search != nil:
		return a.search.Frontier().mapped(a.places), false
	}
	return a.saved, false
}

func (f Frontier) mapped(g perm.Perm) Frontier {
	return Frontier{images(g, f.Explored), images(g, f.Open)}
}

func images(g perm.Perm, sets []perm.Set) []perm.Set {
	mapped := make([]perm.Set, len(sets))
	for i, set := range sets {
		mapped[i] = g.Image(set)
	}
	return mapped
}
