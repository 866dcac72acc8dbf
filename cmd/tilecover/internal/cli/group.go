package cli

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/polytope"
)

// This file reads the value of --symmetry.

const (
	automaticGroup = "auto"
	linearGroup    = "linear"
	rowsPrefix     = "rows:"
)

// group is the value of --symmetry.
type group struct {
	onRows     bool
	generators []enumerate.Permutation // nil if they are to be found
}

// domain is what a group permutes.
type domain struct {
	noun string
	size int
}

var (
	groupSyntax = lazy.Compile(`^(auto|linear|(rows: *)?([0-9][0-9,+ -]*|\([0-9,;() ]*))$`)
	cycleSyntax = lazy.Compile(`\(([0-9, ]*)\)`)
	nextPerm    = lazy.Compile(`\)\s*[,;]`)
)

// groupAmong finds the group in "--symmetry 1-2,3-8", where the flag parser took it for a file.
func groupAmong(args []string) (group string, files []string) {
	for i, arg := range args {
		if _, err := os.Stat(arg); err != nil && groupSyntax().MatchString(arg) {
			return arg, slices.Delete(slices.Clone(args), i, i+1)
		}
	}
	return automaticGroup, args
}

func parseGroup(text string, p polytope.Polyhedron) (g group, err error) {
	if !groupSyntax().MatchString(text) {
		return g, fmt.Errorf("cannot read %q; write linear, blocks as 1-2,3-8, or generators as (1 2);(3 4 5) or rows:(1 2);(3 4 5)", text)
	}
	of := domain{"coordinate", p.Dim}
	if text, g.onRows = strings.CutPrefix(text, rowsPrefix); g.onRows {
		text, of = strings.TrimSpace(text), domain{"row", len(p.Rows)}
	}
	switch {
	case text == automaticGroup:
	case text == linearGroup:
		g.onRows = true
	case text[0] == '(':
		g.generators, err = of.parseGenerators(text)
	default:
		g.generators, err = of.parseBlocks(text)
	}
	return g, err
}

// spell says which group it is, for the identity of a checkpoint.
func (g group) spell(input string) string {
	if g.onRows {
		input += rowsPrefix
	}
	return fmt.Sprint(input, "symmetry", g.generators == nil, g.generators)
}

// indices reads numbers from 1 as indices from 0.
func (d domain) indices(words []string) ([]int, error) {
	indices := make([]int, len(words))
	for i, word := range words {
		n, err := strconv.Atoi(strings.TrimSpace(word))
		if err != nil || n < 1 || n > d.size {
			return nil, fmt.Errorf("%q is not a %s from 1 to %d", word, d.noun, d.size)
		}
		indices[i] = n - 1
	}
	return indices, nil
}

func (d domain) checkDistinct(indices []int) error {
	if len(slices.Compact(slices.Sorted(slices.Values(indices)))) != len(indices) {
		return fmt.Errorf("a %s is named twice", d.noun)
	}
	return nil
}

func (d domain) parseBlocks(text string) ([]enumerate.Permutation, error) {
	var blocks [][]int
	for written := range strings.SplitSeq(text, ",") {
		var block []int
		for run := range strings.SplitSeq(written, "+") {
			ends, err := d.indices(strings.Split(run, "-"))
			if err != nil {
				return nil, err
			}
			if len(ends) > 2 || ends[0] > ends[len(ends)-1] {
				return nil, fmt.Errorf("%q is not a range such as 3-8", run)
			}
			block = append(block, ints.Range(ends[0], ends[len(ends)-1]+1)...)
		}
		blocks = append(blocks, block)
	}
	if !strings.ContainsAny(text, "-+") {
		return nil, fmt.Errorf("%q has only blocks of one; write blocks as ranges of %ss, as in 1-2,3-8", text, d.noun)
	}
	return enumerate.Blocks(d.size, blocks...), d.checkDistinct(slices.Concat(blocks...))
}

func (d domain) parseGenerators(text string) ([]enumerate.Permutation, error) {
	var generators []enumerate.Permutation
	for written := range strings.SplitSeq(nextPerm().ReplaceAllString(text, ");"), ";") {
		if strings.TrimSpace(cycleSyntax().ReplaceAllString(written, "")) != "" {
			return nil, fmt.Errorf("%q is not a product of cycles such as (1 2)(3 4)", written)
		}
		g, moved := ints.Range(0, d.size), []int{}
		for _, match := range cycleSyntax().FindAllStringSubmatch(written, -1) {
			cycle, err := d.indices(strings.Fields(strings.ReplaceAll(match[1], ",", " ")))
			if err != nil {
				return nil, err
			}
			for i, from := range cycle {
				g[from] = cycle[(i+1)%len(cycle)]
			}
			moved = append(moved, cycle...)
		}
		if err := d.checkDistinct(moved); err != nil {
			return nil, fmt.Errorf("in %s %w; separate generators by semicolons", strings.TrimSpace(written), err)
		}
		generators = append(generators, g)
	}
	return generators, nil
}
