package search

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// probe finds single extreme rays by the simplex method, in the coordinates of [slack.Frame.Cone].
// Its program is of a slice of the cone. That starts as an orthant, and takes in a row only once it is violated.
type probe struct {
	program *lp.Program
	rows    []intvec.Vec
	forms   []intvec.Form
	normal  intvec.Vec // of the slice

	explored []intvec.Form // the rays that it found in explored orbits
}

func (s *Search) startProbe(ctx context.Context) error {
	if s.probe != nil {
		return nil
	}
	cone := s.frame.Cone()
	normal := intvec.Sum(cone.Dim, cone.Inequalities)
	program, _, err := lp.Slice(ctx, intvec.Cone{Dim: cone.Dim, Inequalities: intvec.Units(cone.Dim)}, normal)
	if err == nil {
		s.probe = &probe{program: program, rows: lp.Homogeneous(cone.Inequalities), forms: intvec.Forms(cone.Inequalities), normal: intvec.Primitive(normal)}
	}
	return err
}

// findFirst registers some orbit, unless the cone has no ray.
func (s *Search) findFirst(ctx context.Context) (verdict, error) {
	if s.frame.Rank() == 0 {
		return complete, nil
	}
	if err := s.startProbe(ctx); err != nil {
		return undecided, err
	}
	_, err := s.findNegative(ctx, s.probe.normal.Neg())
	return widened, err
}

// findNegative returns the orbit of an extreme ray that is negative on x, or nil if there is none.
func (s *Search) findNegative(ctx context.Context, x intvec.Vec) (*entry, error) {
	if err := s.startProbe(ctx); err != nil {
		return nil, err
	}
	ray, tight, exists, err := s.probe.violate(ctx, x)
	if !exists || err != nil {
		return nil, err
	}
	c := s.imagers.Get().(*classifier)
	defer s.imagers.Put(c)
	e, err := s.classify(ctx, c, tight)
	if err == nil && s.isExplored(e) {
		s.probe.explored = append(s.probe.explored, intvec.NewForm(ray))
	}
	return e, err
}

func (o *probe) violate(ctx context.Context, x intvec.Vec) (ray intvec.Vec, tight []int32, exists bool, err error) {
	for inequality := lp.Homogeneous([]intvec.Vec{x})[0]; ; {
		var witness intvec.Vec
		if exists, witness, err = o.program.Violate(ctx, inequality); !exists || err != nil {
			return ray, nil, false, err
		}
		ray, tight = witness.Pick(ints.Range(1, witness.Len())), tight[:0]
		worst, least := -1, exact.Int(0)
		for i := range o.forms {
			if value := o.forms[i].At(ray); value.Sign() == 0 {
				tight = append(tight, int32(i))
			} else if value.Cmp(least) < 0 {
				worst, least = i, value
			}
		}
		if worst < 0 {
			return ray, tight, true, nil
		}
		o.program.Add(o.rows[worst])
		if _, err := o.program.Feasible(ctx); err != nil {
			return ray, nil, false, err
		}
	}
}

// isCutByExplored reports whether one of the explored rays at hand is not positive on x. The probe may be nil.
func (o *probe) isCutByExplored(x intvec.Vec) bool {
	var scratch intvec.Scratch
	return o != nil && slices.ContainsFunc(o.explored, func(ray intvec.Form) bool { return ray.Sign(x, &scratch) <= 0 })
}
