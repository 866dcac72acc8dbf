package cases

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/tiles"
)

// indexedClaim says that every member of an indexed family is a point of TC(G), or with
// set = "essential" an essential vertex, for large cliques.
func indexedClaim(file *caseFile, w claimFile) (claim, error) {
	f, err := parseIndexed(file, w)
	if err != nil {
		return claim{}, err
	}
	mustBeEssential, wanted := strings.EqualFold(w.Set, essential), "in TC(G)"
	if mustBeEssential {
		wanted = essential
	} else if w.Set != "" {
		return claim{}, fmt.Errorf("the set of an indexed family can only be %q", essential)
	}
	listed := &ListedFamily{w.Tag, w.Says, f}
	cliques, err := cliquesIn(file)
	return claim{indexed: listed, test: func(ctx context.Context, b *bench) (Finding, error) {
		tally, members := map[string]int{}, 0
		var infeasible, inessential string
		for _, c := range b.cliquesOr(cliques) {
			found, err := b.census(ctx, c)
			if err != nil {
				return Finding{}, err
			}
			own := found.families[listed]
			if own.err != nil {
				return Finding{}, fmt.Errorf("at %s: %w", separations(c), own.err)
			}
			for standing, count := range own.tally {
				tally[standing], members = tally[standing]+count, members+count
			}
			infeasible, inessential = cmp.Or(infeasible, own.infeasible), cmp.Or(inessential, own.inessential)
		}
		good, failure := members-tally[string(Infeasible)], infeasible
		if mustBeEssential {
			good, failure = tally[essential], cmp.Or(infeasible, inessential)
		}
		if members == 0 {
			failure = "the family has no member in this range"
		}
		return Finding{
			Paper: "all members " + wanted, Computed: fmt.Sprintf("%d of %d", good, members), Agrees: good == members,
			Witness: strings.Trim(describeStandings(tally)+"; "+failure, "; "), Standing: tally,
		}, nil
	}}, err
}

// census compares all indexed families of a case with the essential vertices of one clique. It is
// taken once for all the claims, and keeps few points, so that a wide range fits in memory.
type census struct {
	families map[*ListedFamily]familyCensus
	ungiven  []tiles.Vertex // the essential vertices that are in no indexed family
	total    int            // of essential vertices
}

type familyCensus struct {
	tally                   map[string]int // of members, by standing
	infeasible, inessential string         // the first such member
	err                     error          // a fault in the family's formulas, which its own claim reports
}

func (b *bench) census(ctx context.Context, c tiles.Clique) (*census, error) {
	if found := b.censuses[c]; found != nil {
		return found, nil
	}
	vertices, err := tiles.Vertices(ctx, c, tiles.Essential, b.options...)
	if err != nil {
		return nil, err
	}
	found := &census{families: map[*ListedFamily]familyCensus{}, total: len(vertices)}
	given := make([]bool, len(vertices))
	for _, f := range b.indexed {
		own := familyCensus{tally: map[string]int{}}
		for p, err := range f.Points(ctx, c) {
			if own.err = err; err != nil {
				break
			}
			at, isEssential := slices.BinarySearchFunc(vertices, p.Sorted(), func(v tiles.Vertex, p tiles.Point) int { return p.Compare(v.Point) })
			if isEssential {
				own.tally[essential]++
				given[at] = true
			} else if err := own.addInessential(ctx, b, c, p); err != nil {
				return nil, err
			}
		}
		found.families[f] = own
	}
	for i, v := range vertices {
		if !given[i] {
			found.ungiven = append(found.ungiven, v)
		}
	}
	b.censuses[c] = found
	return found, context.Cause(ctx)
}

func (f *familyCensus) addInessential(ctx context.Context, b *bench, c tiles.Clique, p tiles.Point) error {
	standing, err := b.examine(ctx, c, p)
	if err != nil {
		return err
	}
	verdict, witness := judge(c, tiles.Essential, standing)
	f.tally[string(verdict)]++
	first, joint := &f.inessential, "is not essential: "
	if verdict == Infeasible {
		first, joint = &f.infeasible, "is infeasible: "
	}
	if *first == "" {
		*first = fmt.Sprintf("at %s the member %v %s%s", separations(c), p, joint, witness)
	}
	return nil
}
