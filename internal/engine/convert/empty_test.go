package convert

import (
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
)

// The tangents y ≥ 2tx − t² leave points with y ≤ c just if c ≥ 0.
func TestEmptinessAmongManyRows(t *testing.T) {
	hair := exact.Frac(1, 1<<62).Mul(exact.Frac(1, 1<<62))
	for _, ceiling := range []exact.Rat{exact.Int(-1), hair.Neg(), {}, hair} {
		p := polytope.Polyhedron{Dim: 2}
		for x := range int64(200) {
			p.Rows = append(p.Rows, exact.Ints((x-77)*(x-77), -2*(x-77), 1))
		}
		p.Rows = append(p.Rows, polytope.Row{ceiling, exact.Int(0), exact.Int(-1)})
		problem, err := New(p)
		if err != nil {
			t.Fatal(err)
		}
		if empty, err := problem.IsEmpty(t.Context()); err != nil || empty != (ceiling.Sign() < 0) {
			t.Errorf("under %v: empty %v, %v", ceiling, empty, err)
		}
	}
}
