package essential

import (
	"github.com/tilecover/tilecover/internal/base/word"
)

// maxWeight bounds the entries of a cone's vectors, so that two products of them fit a word.
const maxWeight = 1 << 30

// term is the weight of a column that must not be negative.
type term struct {
	column int
	weight int64
}

// vectors holds the vectors of a cone by number, in memory that is used again. A vector has the weight of each free
// column and the slack of each row, and a term for each of the few other columns that it uses.
type vectors struct {
	free, columns, rows int
	words               int // in a set

	entries    []int64
	terms      []term
	termBounds []int32 // vector v has the terms from bound v to bound v + 1
	// sets has two for each vector: its support, which is the weights and slacks that are ≥ 0 by a
	// constraint and are not 0, and the rivals of the columns there.
	sets         []uint64
	hasOverflown bool
}

func (c *vectors) clear(free, columns, rows int) {
	*c = vectors{
		free: free, columns: columns, rows: rows, words: (columns+rows)/64 + 1,
		entries: c.entries[:0], terms: c.terms[:0], termBounds: append(c.termBounds[:0], 0), sets: c.sets[:0],
	}
}

func (c *vectors) entriesOf(v int32) []int64 {
	return c.entries[int(v)*(c.free+c.rows):][:c.free+c.rows]
}
func (c *vectors) slacks(v int32) []int64 { return c.entriesOf(v)[c.free:] }
func (c *vectors) slack(v int32, row int) int64 {
	return c.entries[int(v)*(c.free+c.rows)+c.free+row]
}
func (c *vectors) termsOf(v int32) []term { return c.terms[c.termBounds[v]:c.termBounds[v+1]] }
func (c *vectors) support(v int32) set    { return c.sets[2*int(v)*c.words:][:c.words] }
func (c *vectors) rivals(v int32) set     { return c.sets[(2*int(v)+1)*c.words:][:c.words] }

// add makes a vector of the terms that were appended last, and zeros.
func (c *vectors) add() int32 {
	c.entries = append(c.entries, make([]int64, c.free+c.rows)...)
	c.sets = append(c.sets, make([]uint64, 2*c.words)...)
	c.termBounds = append(c.termBounds, int32(len(c.terms)))
	return int32(len(c.termBounds) - 2)
}

// negate is for a vector without terms.
func (c *vectors) negate(v int32) {
	for i, x := range c.entriesOf(v) {
		c.entriesOf(v)[i] = -x
	}
}

// eliminate makes a row zero on a vector, by adding a multiple of a pivot that has no terms and a positive slack.
func (c *vectors) eliminate(v, pivot int32, row int) {
	scale, terms := c.slack(pivot, row), c.termsOf(v)
	for i := range terms {
		terms[i].weight *= scale
	}
	c.combineEntries(v, pivot, v, row)
}

// cross returns a new vector between two with slacks of opposite signs, on which the row is zero.
func (c *vectors) cross(above, below int32, row int) int32 {
	first, firstScale := c.termsOf(above), -c.slack(below, row)
	second, secondScale := c.termsOf(below), c.slack(above, row)
	for len(first) > 0 || len(second) > 0 {
		next := term{column: c.columns}
		if len(first) > 0 {
			next.column = first[0].column
		}
		if len(second) > 0 && second[0].column <= next.column {
			next, second = term{second[0].column, second[0].weight * secondScale}, second[1:]
		}
		if len(first) > 0 && first[0].column == next.column {
			next.weight, first = next.weight+first[0].weight*firstScale, first[1:]
		}
		c.terms = append(c.terms, next)
	}
	v := c.add()
	for w := range 2 * c.words {
		c.sets[2*int(v)*c.words+w] = c.sets[2*int(above)*c.words+w] | c.sets[2*int(below)*c.words+w]
	}
	c.combineEntries(v, above, below, row)
	return v
}

// combineEntries gives out, whose terms are set, the entries of v plus the multiple of pivot that makes a row zero.
func (c *vectors) combineEntries(out, pivot, v int32, row int) {
	target, first, second := c.entriesOf(out), c.entriesOf(pivot), c.entriesOf(v)
	a, b := c.slack(pivot, row), c.slack(v, row)
	var union uint64
	for i := range target {
		target[i] = a*second[i] - b*first[i]
		union |= uint64(target[i] ^ target[i]>>63)
	}
	for _, t := range c.termsOf(out) {
		union |= uint64(t.weight)
	}
	if union >= 1<<15 { // too large to put off the division
		c.reduce(target, c.termsOf(out))
	}
}

// reduce divides a vector by its common factor.
func (c *vectors) reduce(entries []int64, terms []term) {
	var common int64
	for _, t := range terms {
		common = word.GCD(common, t.weight)
	}
	for _, x := range entries {
		if x != 0 && common != 1 && (common == 0 || x%common != 0) {
			common = word.GCD(common, x)
		}
	}
	divide := func(x *int64) {
		*x /= common
		c.hasOverflown = c.hasOverflown || word.Abs(*x) >= maxWeight
	}
	for i := range terms {
		divide(&terms[i].weight)
	}
	for i := range entries {
		divide(&entries[i])
	}
}
