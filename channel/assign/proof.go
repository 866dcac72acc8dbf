package assign

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/channel/lower"
)

const (
	// A step of a refutation takes about as long as this much work of a lane.
	workPerStep = 3
	// Refutations seldom succeed where most nodes have several calls, so there they get only this much work.
	briefProofWork = 5 * roundWork
	// firstProofWork goes to a refutation or a siege at once. Most that succeed need no more.
	firstProofWork = 30 * roundWork
	// lastStepWork goes to a refutation that would close the gap. Each step before costs about half of the next.
	lastStepWork = 400 * roundWork
	// Past that, they get one part in so many of their lane.
	refutationShare, siegeShare = 4, 10
	// roundsBeforeFocus lets the tabu search learn where the network is hardest.
	roundsBeforeFocus = 16
	// roundsBeforeProof lets the lanes close an easy gap first.
	roundsBeforeProof = 2
)

// proof closes the gap by a complete search, in the place of the last lane: by refuting spans where
// demands are small, and otherwise by a [siege].
type proof struct {
	refuter *lower.Refuter
	spent   int64
	siege   *siege
	sieged  int64 // its work
	raised  lower.Result
	err     error
}

// withoutRefutation returns the names of the lower bounds that a proof does not cover.
func withoutRefutation() []string {
	return slices.DeleteFunc(lower.Methods(), func(name string) bool { return name == lower.RefutationMethod })
}

// refutes spends a lane's round on the proof if that is due, and reports whether it did.
func (r *round) refutes(ctx context.Context, lane int) bool {
	isTurn := lane == len(r.lanes)-1 && r.number >= roundsBeforeProof && (lane > 0 || r.number%2 == 0)
	if !isTurn || r.QuickBound {
		return false
	}
	p := &r.proof
	if 2*r.calls > 3*int64(r.net.Len()) && (p.spent >= briefProofWork || r.tight != nil) {
		return r.besieges(ctx, r.lanes[lane])
	}
	if p.refuter == nil {
		p.refuter, p.err = lower.NewRefuter(r.net)
	}
	stepsBeforeLast := min(max(0, (r.span-r.lower)/r.unit-1), 63)
	allowed := max(firstProofWork, int64(lastStepWork)>>stepsBeforeLast) + r.spent/refutationShare
	if p.err != nil || p.spent >= allowed || !p.refuter.CanRaise(r.bound) {
		return false
	}
	p.raised, p.err = p.refuter.Raise(ctx, r.bound, r.work/workPerStep)
	p.spent += r.work
	return true
}

// besieges spends a lane's round on the siege if that may help, and reports whether it did.
func (r *round) besieges(ctx context.Context, l *lane) bool {
	p := &r.proof
	if !r.suitsSiege() || p.sieged >= firstProofWork+r.spent/siegeShare {
		return false
	}
	if p.siege == nil {
		p.siege = &siege{rng: l.rng}
	}
	if a := p.siege.run(ctx, r); a != nil {
		l.offer(a)
	}
	p.sieged += r.work
	return true
}

// adoptProof takes the bound or the assignment that the proof has reached, once the lanes are at rest.
func (r *round) adoptProof() {
	if r.proof.raised.Bound > r.bound.Bound {
		r.bound = r.proof.raised
	}
	if r.proof.refuter != nil {
		if a := r.proof.refuter.Assignment(); a != nil {
			r.offer(a)
		}
	}
}

// focusProof turns the refuter to where the tabu search fails most, at ever longer intervals.
func (r *round) focusProof() {
	search := r.lanes[0].tabu
	if r.number < roundsBeforeFocus || r.number&(r.number-1) != 0 || search == nil || r.proof.refuter == nil {
		return
	}
	call := int64(search.Hardest())
	for v, demand := range r.demands {
		if call -= demand; call < 0 {
			r.proof.refuter.Focus(r.bound, v)
			return
		}
	}
}
