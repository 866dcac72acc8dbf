package convert

import (
	"context"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/polytope"
)

// IsEmpty reports whether the polyhedron is empty.
//
// Of many constraints the linear program gets only a few at first, and then each time the one that its
// point breaks most. So it stays small, where a pivot on all would cost as much as a search among them.
func (p *Problem) IsEmpty(ctx context.Context) (bool, error) {
	const fewRowsPerDim = 16
	if p.Input.Kind == polytope.V {
		return len(p.Input.Rows) == 0, nil
	}
	rows, part := p.Cone.Inequalities, p.Cone
	if len(rows) > fewRowsPerDim*part.Dim {
		part.Inequalities = rows[:part.Dim]
	}
	program, err := lp.New(ctx, p.Input.Dim, part.Inequalities, part.Equations)
	if err != nil {
		return false, err
	}
	rest := rows[len(part.Inequalities):]
	rough := linalg.RoundAll(part.Dim, rest)
	for {
		if feasible, err := program.Feasible(ctx); !feasible || err != nil {
			return !feasible, err
		}
		broken := mostBroken(rest, rough, intvec.Primitive(append(exact.Ints(1), program.Point()...)))
		if broken < 0 {
			return false, context.Cause(ctx)
		}
		program.Add(rest[broken])
	}
}

// mostBroken returns a row that is negative at a point, and about the farthest from it, or −1 if there is none.
func mostBroken(rows []intvec.Vec, rough linalg.Table, point intvec.Vec) int {
	form, roughPoint := intvec.NewForm(point), make([]float64, point.Len())
	linalg.Round(roughPoint, point)
	var scratch intvec.Scratch
	best, farthest := -1, 0.0
	for i, row := range rows {
		value, isSure := linalg.Filter(rough.Row(i), roughPoint)
		if isSure && value > 0 || !isSure && form.Sign(row, &scratch) >= 0 {
			continue
		}
		normal := rough.Row(i)[1:]
		if squaredDistance := value * value / linalg.Dot(normal, normal); best < 0 || squaredDistance > farthest {
			best, farthest = i, squaredDistance
		}
	}
	return best
}
