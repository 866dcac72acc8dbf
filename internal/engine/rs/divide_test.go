package rs_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// bases lists the bases of some jobs, with the ray of each canonical one.
func bases(t *testing.T, tree *rs.Tree, jobs []rs.Job, describe func(*rs.Node) string) (all []string) {
	t.Helper()
	err := rs.Search[[]string]{
		Workers: 1, MaxDepth: -1,
		Visit: func(node *rs.Node, batch *[]string) { *batch = append(*batch, describe(node)) },
		Deliver: func(batch *[]string, _ func() []rs.Job) error {
			all = append(all, *batch...)
			return nil
		},
	}.Run(t.Context(), tree, jobs)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Sorted(slices.Values(all))
}

// The shares of one tree hold each of its bases once, also for a process that first found another root.
func TestSharesCoverTheTreeFromAnyRoot(t *testing.T) {
	moved := 0
	for seed := range 3000 {
		rng := oracle.Seeded(seed)
		problem, _ := convert.New(oracle.Polyhedron(rng, polytope.Kind(seed%2)))
		if len(problem.Cone.Inequalities) == 0 {
			continue
		}
		tree, err := rs.New(t.Context(), problem.Cone, rs.Options{})
		other, errOther := rs.New(t.Context(), problem.Cone, rs.Options{RootTight: []int{rng.IntN(len(problem.Cone.Inequalities))}})
		if err != nil || errOther != nil {
			t.Fatal(err, errOther)
		}
		if !slices.Equal(tree.Root().Order, other.Root().Order) {
			moved++
		}
		shares, err := tree.Divide(t.Context(), 1+rng.IntN(4), 2)
		if seed%4 < 2 { // as for a huge tree
			shares, err = rs.Pack(tree, t.Context(), 0, 1+rng.IntN(4), 2)
		}
		if errOther = other.MoveRoot(tree.Root()); err != nil || errOther != nil {
			t.Fatal(seed, err, errOther)
		}
		answer, _ := problem.Describe(t.Context(), tree.Lines, nil, 1)
		describe := func(node *rs.Node) string {
			ray, _ := answer.Normalize(node.Ray(), &node.Scratch)
			return fmt.Sprint(node.Cobasis(), node.Depth, node.Canonical(), ray.Rats())
		}
		var jobs []rs.Job
		for _, share := range shares {
			jobs = append(jobs, share.Jobs...)
		}
		if got, want := bases(t, other, jobs, describe), bases(t, tree, tree.Jobs(), describe); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
	if moved < 300 {
		t.Errorf("only %d roots had to move", moved)
	}
}
