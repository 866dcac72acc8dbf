package cases

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/tiles"
)

// maxRangeK is the largest k in the range of a case; it keeps the test of a family within minutes.
const maxRangeK = 100

// family is a point given by formulas in k, u and a: λ₁ on the first node of Q and λ₂ on the
// others, λ₃ on the first node of R and λ₄ on the others.
type family struct {
	tag         string
	names       []string // k, u, a and then the defined names
	definitions []formula.Formula
	lambda      []formula.Formula
	when        formula.Formula // for which parameters the family is claimed
	failsWhen   formula.Formula // a guess, to be tested, at where the claim is false; may be nil
}

func parseFamily(file *caseFile, w claimFile) (*family, error) {
	f := &family{tag: w.Tag, names: []string{"k", "u", "a"}}
	var faults []error
	parse := func(text string) formula.Formula {
		compiled, err := formula.Parse(text, f.names)
		if err != nil {
			faults = append(faults, err)
		}
		return compiled
	}
	for _, line := range slices.Concat(file.Define, w.Define) {
		name, text, found := strings.Cut(line, "=")
		if name = strings.TrimSpace(name); !found || !token.IsIdentifier(name) || slices.Contains(f.names, name) {
			return nil, fmt.Errorf("%q does not define a new name, as \"mu = floor(k/u)\" does", line)
		}
		f.definitions = append(f.definitions, parse(text))
		f.names = append(f.names, name)
	}
	if len(w.Lambda) != 4 {
		return nil, errors.New("lambda needs four formulas: for the first node of Q, its others, the first node of R and its others")
	}
	for _, text := range w.Lambda {
		f.lambda = append(f.lambda, parse(text))
	}
	if f.when = parse("1"); w.When != "" {
		f.when = parse(w.When)
	}
	if w.FailsWhen != "" {
		f.failsWhen = parse(w.FailsWhen)
	}
	if len(faults) > 0 {
		return nil, faults[0]
	}
	return f, nil
}

// instance is a family at one clique.
type instance struct {
	applies, expectedToFail bool
	lambda                  [4]exact.Rat
	point                   tiles.Point
}

func (f *family) at(c tiles.Clique) (instance, error) {
	values := valuesAt(c)
	var fault error
	evaluate := func(expression formula.Formula) exact.Rat {
		value, err := expression(values)
		if err != nil && fault == nil {
			fault = fmt.Errorf("at (k,u,a) = (%d,%d,%d): %w", c.K, c.U, c.A, err)
		}
		return value
	}
	for i, definition := range f.definitions {
		values[f.names[3+i]] = evaluate(definition)
	}
	if evaluate(f.when).Sign() == 0 {
		return instance{}, nil // a definition need not make sense where the family is not claimed
	}
	in := instance{applies: true, expectedToFail: f.failsWhen != nil && evaluate(f.failsWhen).Sign() != 0}
	for i, lambda := range f.lambda {
		in.lambda[i] = evaluate(lambda)
	}
	in.point = tiles.Point{X: firstAndRest(c.Q, in.lambda[0], in.lambda[1]), Y: firstAndRest(c.R, in.lambda[2], in.lambda[3])}
	return in, fault
}

func firstAndRest(size int, first, rest exact.Rat) []exact.Rat {
	values := slices.Repeat([]exact.Rat{rest}, size)
	if size > 0 {
		values[0] = first
	}
	return values
}

// cliquesIn lists the range's parameters, each at the size from which TC(G) no longer changes.
// What holds for a family there holds for every larger size.
func cliquesIn(file *caseFile) ([]tiles.Clique, error) {
	r := file.Range
	if len(r.K) != 2 || len(r.U) != 2 || len(r.A) != 2 || r.K[1] > maxRangeK {
		return nil, fmt.Errorf("range needs k, u and a, each as [from, to], with k up to %d", maxRangeK)
	}
	var cliques []tiles.Clique
	for k := max(r.K[0], 2); k <= r.K[1]; k++ {
		for u := max(r.U[0], 2); u <= min(r.U[1], k); u++ {
			for a := max(r.A[0], 1); a <= min(r.A[1], u-1); a++ {
				c, err := tiles.Stable(k, u, a)
				if err != nil {
					return nil, err
				}
				cliques = append(cliques, c)
			}
		}
	}
	return meeting(r.When, cliques)
}

// meeting returns the cliques that meet the condition of a range, if it has one.
func meeting(when string, cliques []tiles.Clique) (kept []tiles.Clique, err error) {
	if when == "" {
		return cliques, nil
	}
	condition, err := formula.Parse(when, []string{"k", "u", "a"})
	if err != nil {
		return nil, err
	}
	for _, c := range cliques {
		holds, err := condition(valuesAt(c))
		if err != nil {
			return nil, fmt.Errorf("at %s: %w", separations(c), err)
		}
		if holds.Sign() != 0 {
			kept = append(kept, c)
		}
	}
	if kept == nil {
		return nil, fmt.Errorf("the formulas are claimed only for %s, which none of these (k,u,a) meets", formula.Plain(when))
	}
	return kept, nil
}

func valuesAt(c tiles.Clique) formula.Values {
	return formula.Values{"k": exact.Int(c.K), "u": exact.Int(c.U), "a": exact.Int(c.A)}
}

func (b *bench) cliquesOr(own []tiles.Clique) []tiles.Clique {
	if b.parameters != nil {
		return b.parameters
	}
	return own
}

func separations(c tiles.Clique) string { return fmt.Sprintf("(k,u,a) = (%d,%d,%d)", c.K, c.U, c.A) }

// essential is the standing of a family that is a vertex of TC(G) and maximal.
const essential = "essential"

func familyClaim(file *caseFile, w claimFile) (claim, error) {
	f, err := parseFamily(file, w)
	if err != nil {
		return claim{}, err
	}
	cliques, err := cliquesIn(file)
	return claim{family: f, test: func(ctx context.Context, b *bench) (Finding, error) {
		tally, claimed, guessHolds := map[string]int{}, 0, true
		var failure string
		for _, c := range b.cliquesOr(cliques) {
			in, err := f.at(c)
			if err != nil {
				return Finding{}, err
			}
			if !in.applies {
				continue
			}
			standing, err := b.examine(ctx, c, in.point)
			if err != nil {
				return Finding{}, err
			}
			verdict, witness := judge(c, tiles.Essential, standing)
			if verdict == NotAVertex && standing.FaceDim == 0 {
				verdict = essential
			}
			if verdict == Infeasible && failure == "" {
				failure = fmt.Sprintf("at %s the point %v %s", separations(c), in.point, witness)
			}
			tally[string(verdict)]++
			claimed, guessHolds = claimed+1, guessHolds && in.expectedToFail == (verdict == Infeasible)
		}
		if claimed == 0 {
			return Finding{}, errors.New("no k ≥ u > a ≥ 1 in the range meets the claim's condition")
		}
		failed := tally[string(Infeasible)]
		if failed > 0 && guessHolds {
			failure = fmt.Sprintf("the %d failures are exactly those with %s; %s", failed, strings.NewReplacer("*", "·", "-", "−").Replace(w.FailsWhen), failure)
		}
		return Finding{
			Paper: fmt.Sprintf("all %d choices of (k,u,a)", claimed), Computed: fmt.Sprintf("%d of %d", claimed-failed, claimed),
			Agrees: failed == 0, Witness: strings.Trim(describeStandings(tally)+"; "+failure, "; "), Standing: tally,
		}, nil
	}}, err
}

func describeStandings(tally map[string]int) string {
	var parts []string
	for _, standing := range []Verdict{essential, Dominated, NotAVertex} {
		if count := tally[string(standing)]; count > 0 {
			parts = append(parts, fmt.Sprintf("%s for %d", standing, count))
		}
	}
	return strings.Join(parts, ", ")
}
