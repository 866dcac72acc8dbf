package cases

import (
	"context"
	"fmt"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/notation"
	"github.com/tilecover/tilecover/tiles"
)

// Finding is a claim beside the computed truth.
type Finding struct {
	Case     string `json:"case"`
	Claim    string `json:"claim"`
	Paper    string `json:"paper"`
	Computed string `json:"computed"`
	Agrees   bool   `json:"agrees"`
	// Nearby marks a variation, or one of several readings, that the source does not claim. It counts
	// neither for the source nor against it.
	Nearby bool `json:"nearby,omitempty"`
	// Open marks a computed value that is not the source's, though both may be right: it depends on
	// ties or on chance, or the computation did not finish.
	Open bool `json:"open,omitempty"`
	// Witness is evidence that a reader can check.
	Witness string `json:"witness,omitempty"`
	// Standing, for a family of points, counts the parameters at which it is "essential", "dominated",
	// "not a vertex" and "infeasible".
	Standing map[string]int `json:"standing,omitempty"`
	// Lacking, for a claim that some families are complete, lists the essential vertices that they miss.
	Lacking []Lack `json:"lacking,omitempty"`
	// Loss, for such a claim, says how much of the best bound the families can miss.
	Loss *FamilyLoss `json:"-"`
}

// Differs reports whether the computation contradicts something that the source claims.
func (f Finding) Differs() bool { return !f.Agrees && !f.Nearby && !f.Open }

// Lack is an essential vertex for large cliques; the last coordinate of each part repeats.
type Lack struct {
	K int64       `json:"k"`
	U int64       `json:"u"`
	A int64       `json:"a"`
	X []exact.Rat `json:"x"`
	Y []exact.Rat `json:"y"`
}

// claim is a checked claim, ready to be tested.
type claim struct {
	says    string
	nearby  bool
	test    func(context.Context, *bench) (Finding, error)
	family  *family       // set for the kind "family"
	indexed *ListedFamily // set for the kind "indexed"
}

// bench is what the claims of one case share while they are tested.
type bench struct {
	options   []enumerate.Option
	examiners map[tiles.Clique]*tiles.Examiner
	families  []*family       // of the whole case
	indexed   []*ListedFamily // likewise
	censuses  map[tiles.Clique]*census
	// parameters, if not nil, replace the case's range.
	parameters []tiles.Clique
}

func (b *bench) examine(ctx context.Context, c tiles.Clique, p tiles.Point) (tiles.Standing, error) {
	if b.examiners[c] == nil {
		examiner, err := tiles.NewExaminer(ctx, c)
		if err != nil {
			return tiles.Standing{}, err
		}
		b.examiners[c] = examiner
	}
	return b.examiners[c].Examine(ctx, p)
}

func (c *Case) families() (families []*family) {
	for _, cl := range c.claims {
		if cl.family != nil {
			families = append(families, cl.family)
		}
	}
	return families
}

// Diff computes the truth of each claim of the case.
func (c *Case) Diff(ctx context.Context, options ...enumerate.Option) ([]Finding, error) {
	return c.diff(ctx, nil, options)
}

// DiffAt is [Case.Diff] with the families of the case tested at the separations of the given
// cliques, in place of its own range.
func (c *Case) DiffAt(ctx context.Context, at []tiles.Clique, options ...enumerate.Option) ([]Finding, error) {
	if len(at) == 0 || len(c.families())+len(c.indexedFamilies()) == 0 {
		return nil, fmt.Errorf("%s has no formulas to test at other parameters", c.Name)
	}
	stable := make([]tiles.Clique, len(at))
	for i, clique := range at {
		var err error
		if stable[i], err = tiles.Stable(clique.K, clique.U, clique.A); err != nil {
			return nil, err
		}
	}
	stable, err := meeting(c.when, stable)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.Name, err)
	}
	return c.diff(ctx, stable, options)
}

func (c *Case) diff(ctx context.Context, parameters []tiles.Clique, options []enumerate.Option) ([]Finding, error) {
	b := &bench{options: options, examiners: map[tiles.Clique]*tiles.Examiner{}, families: c.families(), parameters: parameters}
	b.indexed, b.censuses = c.indexedFamilies(), map[tiles.Clique]*census{}
	findings := make([]Finding, len(c.claims))
	for i, cl := range c.claims {
		finding, err := cl.test(ctx, b)
		if err != nil {
			return nil, fmt.Errorf("%s: claim %d: %w", c.Name, i+1, err)
		}
		finding.Case, finding.Claim, finding.Nearby = c.Name, cl.says, cl.nearby
		findings[i] = finding
	}
	return findings, nil
}

// compareValues returns the finding for a claimed number.
func compareValues(paper, computed exact.Rat, witness string) Finding {
	return Finding{Paper: paper.String(), Computed: computed.String(), Agrees: paper.Equal(computed), Witness: witness}
}

// describeViolation names the constraint that a point breaks.
func describeViolation(c tiles.Clique, v *tiles.Violation) string {
	if v.Negative >= 0 {
		return c.VariableName(v.Negative) + " is negative"
	}
	shape, _ := v.Tile.Shape()
	return fmt.Sprintf("violates the %v tile %s with %v", shape.Kind(), notation.Inequality(v.Tile.Row(v.Cost), c.VariableName), v.Load)
}
