package cases

import (
	"context"
	"fmt"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/notation"
	"github.com/tilecover/tilecover/tiles"
)

// Finding is a claim beside the computed truth.
type Finding struct {
	Case     string `json:"case"`
	Claim    string `json:"claim"`
	Paper    string `json:"paper"`
	Computed string `json:"computed"`
	Agrees   bool   `json:"agrees"`
	// Nearby marks a variation that the source does not claim, shown because it may explain a
	// difference. That it agrees is no support for the source.
	Nearby bool `json:"nearby,omitempty"`
	// Witness is evidence that a reader can check.
	Witness string `json:"witness,omitempty"`
}

// claim is a checked claim, ready to be tested.
type claim struct {
	says   string
	nearby bool
	test   func(context.Context, *bench) (Finding, error)
	family *family // set for the kind "family"
}

// bench is what the claims of one case share while they are tested.
type bench struct {
	options   []enumerate.Option
	examiners map[tiles.Clique]*tiles.Examiner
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

// Diff computes the truth of each claim of the case.
func (c *Case) Diff(ctx context.Context, options ...enumerate.Option) ([]Finding, error) {
	b := &bench{options, map[tiles.Clique]*tiles.Examiner{}}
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
