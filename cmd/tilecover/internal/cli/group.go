package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

// This file reads the value of --symmetry.

const automaticGroup = "auto"

var (
	groupSyntax = lazy.Compile(`^(auto|[0-9][0-9,+ -]*|\([0-9,;() ]*)$`)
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

// parseGroup returns nil for the automatic group.
func parseGroup(text string, dim int) ([]enumerate.Permutation, error) {
	switch {
	case !groupSyntax().MatchString(text):
		return nil, fmt.Errorf("cannot read %q; write blocks as 1-2,3-8 or generators as (1 2);(3 4 5)", text)
	case text == automaticGroup:
		return nil, nil
	case text[0] == '(':
		return parseGenerators(text, dim)
	}
	return parseBlocks(text, dim)
}

// coordinates reads numbers from 1 to dim as indices from 0.
func coordinates(words []string, dim int) ([]int, error) {
	indices := make([]int, len(words))
	for i, word := range words {
		n, err := strconv.Atoi(strings.TrimSpace(word))
		if err != nil || n < 1 || n > dim {
			return nil, fmt.Errorf("%q is not a coordinate from 1 to %d", word, dim)
		}
		indices[i] = n - 1
	}
	return indices, nil
}

func checkDistinct(indices []int) error {
	if len(slices.Compact(slices.Sorted(slices.Values(indices)))) != len(indices) {
		return errors.New("a coordinate is named twice")
	}
	return nil
}

func parseBlocks(text string, dim int) ([]enumerate.Permutation, error) {
	var blocks [][]int
	for written := range strings.SplitSeq(text, ",") {
		var block []int
		for run := range strings.SplitSeq(written, "+") {
			ends, err := coordinates(strings.Split(run, "-"), dim)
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
		return nil, fmt.Errorf("%q has only blocks of one; write blocks as ranges of coordinates, as in 1-2,3-8", text)
	}
	return enumerate.Blocks(dim, blocks...), checkDistinct(slices.Concat(blocks...))
}

func parseGenerators(text string, dim int) ([]enumerate.Permutation, error) {
	var generators []enumerate.Permutation
	for written := range strings.SplitSeq(nextPerm().ReplaceAllString(text, ");"), ";") {
		if strings.TrimSpace(cycleSyntax().ReplaceAllString(written, "")) != "" {
			return nil, fmt.Errorf("%q is not a product of cycles such as (1 2)(3 4)", written)
		}
		g, moved := ints.Range(0, dim), []int{}
		for _, match := range cycleSyntax().FindAllStringSubmatch(written, -1) {
			cycle, err := coordinates(strings.Fields(strings.ReplaceAll(match[1], ",", " ")), dim)
			if err != nil {
				return nil, err
			}
			for i, from := range cycle {
				g[from] = cycle[(i+1)%len(cycle)]
			}
			moved = append(moved, cycle...)
		}
		if err := checkDistinct(moved); err != nil {
			return nil, fmt.Errorf("in %s %w; separate generators by semicolons", strings.TrimSpace(written), err)
		}
		generators = append(generators, g)
	}
	return generators, nil
}
