package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// This file lays out short tables and their loss.

// withinColumn is the title of the loss as a percentage, which [Grid] shows in every row.
const withinColumn = "within"

const lossNote = "This compares the sums before the constant is subtracted, with the demands in descending order."

// AddGuarantee makes [Bounds] for the vertices of a short table say that they are a few of all, and what they lose.
func (t *Table) AddGuarantee(c tiles.Clique, set tiles.Set, short tiles.ShortTable, all []tiles.Vertex, demands *tiles.Demands) {
	if len(short.Vertices) < short.Of {
		t.Caption = fmt.Sprintf("%d of the %d lower bounds (%v) for %v, within %s", len(short.Vertices), short.Of, set, c, short.Loss.Percent())
	}
	t.subject = fmt.Sprintf("Short tables of lower bounds (%v)", set)
	if demands != nil {
		var span exact.Rat
		sorted := demands.Sorted()
		for _, v := range all {
			span = exact.Max(span, tiles.Span(c.Bound(v.Point).Value(sorted)))
		}
		t.addFindings(fmt.Sprintf("At these demands the best of all %d, with the constant k, is S ≥ %v.", len(all), span))
		t.document.members = append(t.document.members, member("best_of_all", span.String()))
	}
	t.addLoss(short, "For all demands")
}

// ShortFamily is [Family] for a short table, with its guarantee.
func ShortFamily(c tiles.Clique, short tiles.ShortTable, known cases.KnownBounds) *Table {
	t := Family(c, short.Vertices, known)
	if len(short.Vertices) < short.Of {
		separations := fmt.Sprintf("(k,u,a) = (%d,%d,%d)", c.K, c.U, c.A)
		t.Caption = fmt.Sprintf("%d of the %d bounds for %s and all large cliques, within %s", len(short.Vertices), short.Of, separations, short.Loss.Percent())
		t.theorem = fmt.Sprintf("Let G be a nested clique with %s, |Q| ≥ %d and |R| ≥ %d. Number the nodes of Q as q1, q2, … and those of R as r1, r2, …, in any order. "+
			"Then for all demands w the span S satisfies every bound in the following table. With the demands in descending order, and before k is subtracted, "+
			"the best of these is within %s of the best bound that fractional tile covers give.", separations, c.Q, c.R, short.Loss.Percent())
	}
	t.addLoss(short, fmt.Sprintf("For all demands on all cliques with |Q| ≥ %d and |R| ≥ %d", c.Q, c.R))
	return t
}

func (t *Table) addLoss(short tiles.ShortTable, scope string) {
	these := fmt.Sprintf("the best of these %d", len(short.Vertices))
	if len(short.Vertices) == 1 {
		these = "this bound"
	}
	t.Notes = append(t.Notes, guarantee(scope, these, fmt.Sprintf("the best of all %d", short.Of), short.Loss)...)
	t.Label += fmt.Sprintf("-top-%d", len(short.Vertices))
	t.document.members = append(append(t.document.members, member("chosen_from", encode(short.Of))), lossMembers(short.Loss)...)
	if len(short.Vertices) < short.Of {
		t.explore = exploreFew(t.explore)
	}
	fill, at, percent := t.fill, len(t.columns), short.Loss.Percent()
	t.columns = append(t.columns, column{title: "loss", csvOnly: true}, column{title: withinColumn, right: true, csvOnly: true})
	t.fill = func(row int, cells []cell) {
		fill(row, cells)
		cells[at], cells[at+1] = number(short.Loss.Share), text(percent)
	}
}

// guarantee states a loss in sentences.
func guarantee(scope, these, all string, loss tiles.Loss) []string {
	if loss.Share.Sign() == 0 {
		return []string{fmt.Sprintf("%s, %s equals %s: the loss is 0.", scope, these, all)}
	}
	return []string{
		fmt.Sprintf("%s, %s is within %s of %s.", scope, these, loss.Percent(), all), lossNote,
		fmt.Sprintf("The loss is exactly %v %s.", loss.Share, whereLost(loss)),
	}
}

// whereLost says at which demands a loss occurs: "at the demands 3, 1 on Q and 1 (5 times), 0 on R".
func whereLost(loss tiles.Loss) string {
	var parts []string
	for i, demands := range [][]exact.Rat{loss.Worst.Q, loss.Worst.R} {
		if len(demands) == 0 {
			continue
		}
		var items, rest []string
		if last := demands[len(demands)-1]; loss.Spread && last.Sign() > 0 {
			demands, rest = demands[:len(demands)-1], []string{fmt.Sprintf("then a total of %v spread over ever more nodes", last)}
		}
		for len(demands) > 0 {
			item, repeats := demands[0].String(), 1
			for repeats < len(demands) && demands[repeats].Equal(demands[0]) {
				repeats++
			}
			if demands = demands[repeats:]; repeats > 4 {
				item, repeats = fmt.Sprintf("%s (%d times)", item, repeats), 1
			}
			items = append(items, slices.Repeat([]string{item}, repeats)...)
		}
		parts = append(parts, fmt.Sprintf("%s on %c", strings.Join(append(items, rest...), ", "), "QR"[i]))
	}
	if loss.Spread {
		return "in the limit of the demands " + strings.Join(parts, " and ")
	}
	return "at the demands " + strings.Join(parts, " and ")
}

func lossMembers(loss tiles.Loss) []string {
	var spread string
	if loss.Spread {
		spread = `, "spread": true`
	}
	return []string{
		member("loss", quote(loss.Share.String())),
		member("worst_demands", fmt.Sprintf(`{"q": %s, "r": %s%s}`, appendJSONList(nil, loss.Worst.Q), appendJSONList(nil, loss.Worst.R), spread)),
	}
}

// familyGuarantee states the loss of the families of a case.
func familyGuarantee(name string, loss *cases.FamilyLoss) []string {
	c := loss.Clique
	scope := fmt.Sprintf("For all demands at %v", c)
	if loss.Scope == tiles.LargeCliques {
		scope = fmt.Sprintf("For all demands at (k,u,a) = (%d,%d,%d), |Q| ≥ %d and |R| ≥ %d", c.K, c.U, c.A, c.Q, c.R)
	}
	return guarantee(scope, "the best feasible bound of "+name, "the best of all", loss.Loss)
}

func familyLossMembers(loss *cases.FamilyLoss) []string {
	return append(lossMembers(loss.Loss), member("loss_clique", "{"+cliqueMembers(loss.Clique)+"}"), member("all_large_cliques", encode(loss.Scope == tiles.LargeCliques)))
}

// AddLoss says under [Placements] how much the feasible points of the list miss.
func (t *Table) AddLoss(loss tiles.Loss) {
	t.Notes = slices.Insert(t.Notes, 1, guarantee("For all demands", "the best feasible point of the list", "the best point of TC(G)", loss)...)
	t.document.members = append(t.document.members, lossMembers(loss)...)
}
