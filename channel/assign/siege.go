package assign

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/refute"
	"github.com/tilecover/tilecover/channel/internal/walk"
)

// siege tries to meet a bound that leaves its bottleneck almost no room. It lays a set of nodes by a
// beam search, pins the dearest of them, and lets the complete search of package refute place the
// rest, or else a [repair]. After some failures, the node that was most to blame joins the set.
type siege struct {
	rng  *rand.Rand
	base *walk.Pool // on the bottleneck alone
	pool *walk.Pool
	// nodes are all that have a demand, the pool's first; blame is in the same order.
	nodes       []int
	blame       []float64
	aim         int64
	tries, laid int // with this pool
	restarts    int

	solver   *refute.Solver
	limit    int64 // of its work
	repair   *repair
	patience int // its rounds to go
}

const (
	mostSiegeCells  = 600_000 // calls times channels
	mostSiegeStates = 250_000
	siegeWidth      = 300
	triesPerSet     = 6
	// completionSteps is what one try may take at first.
	completionSteps = 8_000_000
	// mostJoined nodes are added to the bottleneck, before the siege starts again.
	mostJoined = 6
)

func (r *round) suitsSiege() bool {
	return r.tight != nil && r.calls <= refute.MaxCalls && r.span <= min(refute.MaxTop, mostSiegeCells/r.calls)
}

// run works for a round, and returns an assignment below the best if it finds one.
func (s *siege) run(ctx context.Context, r *round) (found channel.Assignment) {
	for work := r.work; found == nil && work > 0 && ctx.Err() == nil; {
		switch {
		case s.pool == nil || s.aim >= r.span || s.aim < r.lower:
			work -= s.restart(ctx, r)
		case s.repair != nil:
			found = s.mend(ctx, r, &work)
		case s.solver != nil:
			found = s.complete(r, &work)
		case s.tries < triesPerSet:
			work -= s.try(ctx, r)
		default:
			work -= s.grow(ctx, r)
		}
	}
	return found
}

// complete goes on with the search for the rest. If that stays undecided, a repair takes over its channels.
func (s *siege) complete(r *round, work *int64) channel.Assignment {
	before := s.solver.Work
	verdict := s.solver.Run(min(s.limit, before+*work/workPerStep+1))
	if *work -= workPerStep * (s.solver.Work - before); verdict == refute.Open && s.solver.Work < s.limit {
		return nil
	}
	a := s.assignment(r)
	if s.shareBlame(r); verdict == refute.Possible {
		return a
	}
	if verdict == refute.Open {
		s.repair, s.patience = newRepair(r.net, a, r.unit, s.rng), 1+min(s.restarts, 3)
		s.repair.restart(int(s.aim/r.unit), s.nodes[:s.pool.Nodes])
	}
	return nil
}

// mend goes on with the repair.
func (s *siege) mend(ctx context.Context, r *round, work *int64) (a channel.Assignment) {
	if s.repair.run(ctx, work) {
		a = s.repair.assignment(r.unit, 1, 0)
	}
	if s.patience--; a != nil || s.patience == 0 {
		s.repair = nil
	}
	return a
}

// restart goes back to the bottleneck. Every third time it aims only just below the best.
func (s *siege) restart(ctx context.Context, r *round) (work int64) {
	if s.base == nil {
		graph := *r.tight.graph // it counts the siege's work
		demands, _ := r.within(r.tight.nodes)
		graph.Work = 0
		s.base = walk.NewPool(ctx, &graph, demands, nil)
		work = graph.Work
	}
	s.nodes = slices.Clone(r.tight.nodes)
	for v, demand := range r.demands {
		if demand > 0 && !slices.Contains(r.tight.nodes, v) {
			s.nodes = append(s.nodes, v)
		}
	}
	if s.aim, s.restarts = r.lower, s.restarts+1; s.restarts%3 == 0 {
		s.aim = r.span - r.unit
	}
	s.aim = max(s.aim, r.lower)
	s.begin(s.base)
	return work + roundWork/100
}

func (s *siege) begin(pool *walk.Pool) {
	s.pool, s.solver, s.repair = pool, nil, nil
	s.tries, s.laid, s.blame = 0, 0, make([]float64, len(s.nodes))
}

// grow adds a node to the set, or else ends the set.
func (s *siege) grow(ctx context.Context, r *round) (work int64) {
	earlier, size := s.pool, s.pool.Nodes
	if s.pool = nil; s.laid == 0 || size == len(s.nodes) || size >= s.base.Nodes+mostJoined {
		return 0
	}
	worst := size + slices.Index(s.blame[size:], slices.Max(s.blame[size:]))
	s.nodes[size], s.nodes[worst] = s.nodes[worst], s.nodes[size]
	demands, separations := r.within(s.nodes[:size+1])
	graph, err := walk.Build(ctx, separations, nil, mostSiegeStates)
	if err != nil {
		return int64(mostSiegeStates * size * walk.BuildCost)
	}
	s.begin(walk.NewPool(ctx, graph, demands, earlier))
	return graph.Work
}

// try lays the set, and prepares the search for the rest.
func (s *siege) try(ctx context.Context, r *round) (work int64) {
	const mostStatesToLearn = 3000
	demands, separations := r.within(s.nodes)
	before, learns := s.pool.Work, s.tries == 0 && s.pool.States() < mostStatesToLearn
	order := s.pool.Lay(ctx, demands[:s.pool.Nodes], s.aim, siegeWidth, learns, s.rng)
	if s.tries++; order == nil {
		return s.pool.Work - before
	}
	stack := newStack(r.net)
	for _, at := range order {
		stack.push(s.nodes[at])
	}
	// The solver wants the middle call of its first node in the lower half.
	first := stack.channels[s.nodes[0]]
	isMirrored := first[(len(first)-1)/2] > s.aim/2
	s.solver, s.laid = refute.NewSolver(demands, separations, s.aim), s.laid+1
	s.limit = s.solver.Work + completionSteps<<min(s.restarts-1, 2)
	prices, call := s.pool.Prices(), 0
	dear := slices.Max(prices) * int64(1+s.tries%3) / 4
	for at, price := range prices {
		own := stack.channels[s.nodes[at]]
		for i, c := range own {
			if isMirrored {
				c = s.aim - own[len(own)-1-i]
			}
			if s.solver.Wish(call, c); price > dear {
				s.solver.Pin(call, c)
			}
			call++
		}
	}
	return s.pool.Work - before + workPerStep*s.solver.Work
}

// shareBlame ends a try, and divides one unit of blame for it among the nodes.
func (s *siege) shareBlame(r *round) {
	calls, total := s.solver.Blame, int64(1)
	for _, count := range calls {
		total += count
	}
	for at, v := range s.nodes {
		for _, count := range calls[:r.demands[v]] {
			s.blame[at] += float64(count) / float64(total)
		}
		calls = calls[r.demands[v]:]
	}
	s.solver = nil
}

func (s *siege) assignment(r *round) channel.Assignment {
	a, channels := make(channel.Assignment, r.net.Len()), s.solver.Channels()
	for _, v := range s.nodes {
		a[v], channels = slices.Clone(channels[:r.demands[v]]), channels[r.demands[v]:]
	}
	return a
}
