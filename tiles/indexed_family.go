package tiles

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/formula"
)

// IndexedFamily gives a point for each value of its indices. Its expressions have numbers, k, u, a,
// the indices, + - * /, and the functions floor, ceil, min and max.
type IndexedFamily struct {
	Indices []Index `json:"indices"`
	X       []Block `json:"x"`
	Y       []Block `json:"y"`
}

// Index runs over the whole numbers From to To, which may depend on the indices before it.
type Index struct {
	Name string `json:"name"`
	From string `json:"from"`
	To   string `json:"to"`
}

// Block is Count coordinates with one Value; there may be none. The last block of a part has no
// Count, and runs to the end.
type Block struct {
	Value string `json:"value"`
	Count string `json:"count,omitempty"`
}

// Points yields the family's points for a clique, with the first index changing slowest. The clique
// must be large enough for every last block to have a node. An error is the last thing yielded.
func (f IndexedFamily) Points(ctx context.Context, c Clique) iter.Seq2[Point, error] {
	return func(yield func(Point, error) bool) {
		e := evaluator{
			names:    []string{"k", "u", "a"},
			values:   formula.Values{"k": exact.Int(c.K), "u": exact.Int(c.U), "a": exact.Int(c.A)},
			compiled: map[string]formula.Formula{},
		}
		for _, index := range f.Indices {
			e.names = append(e.names, index.Name)
		}
		e.each(f.Indices, func() bool {
			p := Point{e.part(f.X, c.Q), e.part(f.Y, c.R)}
			e.err = cmp.Or(e.err, context.Cause(ctx))
			return e.err == nil && yield(p, nil)
		})
		if e.err != nil {
			yield(Point{}, e.err)
		}
	}
}

// evaluator works out expressions, and keeps the first error.
type evaluator struct {
	names    []string
	values   formula.Values
	compiled map[string]formula.Formula
	err      error
}

func (e *evaluator) value(text string) (value exact.Rat) {
	if e.err == nil && e.compiled[text] == nil {
		e.compiled[text], e.err = formula.Parse(text, e.names)
	}
	if e.err == nil {
		value, e.err = e.compiled[text](e.values)
	}
	return value
}

func (e *evaluator) whole(text string) int64 {
	n, isWhole := e.value(text).Int64()
	if !isWhole {
		e.err = fmt.Errorf("%s is not a whole number", text)
	}
	return n
}

// each calls visit for all values of the indices, until it returns false.
func (e *evaluator) each(indices []Index, visit func() bool) bool {
	if len(indices) == 0 {
		return visit()
	}
	for i, to := e.whole(indices[0].From), e.whole(indices[0].To); i <= to && e.err == nil; i++ {
		if e.values[indices[0].Name] = exact.Int(i); !e.each(indices[1:], visit) {
			return false
		}
	}
	return e.err == nil
}

func (e *evaluator) part(blocks []Block, size int) []exact.Rat {
	coordinates := make([]exact.Rat, 0, size)
	for i, b := range blocks {
		count, isLast := int64(size-len(coordinates)), i == len(blocks)-1
		if room := count; !isLast {
			if count = e.whole(b.Count); count < 0 || count >= room {
				e.err = cmp.Or(e.err, fmt.Errorf("a block of %d nodes does not fit in a part of %d", count, size))
				return nil
			}
		}
		for value := e.value(b.Value); count > 0; count-- {
			coordinates = append(coordinates, value)
		}
	}
	if len(coordinates) < size {
		e.err = cmp.Or(e.err, errors.New("a part has no blocks"))
	}
	return coordinates
}
