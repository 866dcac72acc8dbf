package tiles

import (
	"context"
	"iter"
)

// IndexedFamily gives a point for each value of its indices. Its expressions have numbers, k, u, a,
// the indices, the defined names, + - * /, and the functions floor, ceil, min and max.
type IndexedFamily struct {
	Indices []Index `json:"indices"`
	X       []Block `json:"x"`
	Y       []Block `json:"y"`
	// Definitions may use the indices and each other, in any order. One is worked out only where it is used.
	Definitions []Definition `json:"definitions,omitempty"`
	// Conditions must all hold for a member. They are tested in order, each as soon as its indices have values.
	Conditions []string `json:"conditions,omitempty"`
}

// Definition names an expression.
type Definition struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Index runs over the whole numbers From to To, which may depend on the indices before it.
type Index struct {
	Name string `json:"name"`
	From string `json:"from"`
	To   string `json:"to"`
}

// Block is Count coordinates with one Value; there may be none. The last block of a part runs to
// the end if it has no Count. If it has one, the last coordinate so far is repeated to the end.
type Block struct {
	Value string `json:"value"`
	Count string `json:"count,omitempty"`
}

// Validate reports a name that is unknown, given twice or used before it has a value, or an
// expression that cannot be read.
func (f IndexedFamily) Validate() error {
	return newExpansion(f).err
}

// Points yields the family's points for a clique, with the first index changing slowest. The clique
// must be large enough for every block but the last to end before its part does. An error is the last thing yielded.
func (f IndexedFamily) Points(ctx context.Context, c Clique) iter.Seq2[Point, error] {
	return func(yield func(Point, error) bool) {
		if err := newExpansion(f).run(ctx, c, func(p Point) bool { return yield(p, nil) }); err != nil {
			yield(Point{}, err)
		}
	}
}
