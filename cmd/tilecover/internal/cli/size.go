package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// sizeFlags are -k, -u, -a, -q and -r as typed.
type sizeFlags [5]string

const sizeNames = "kuaqr"

func (s *sizeFlags) register(cmd *cobra.Command) {
	for i, usage := range []string{
		"separation within a node", "separation between a node of Q and any other", "separation between two nodes of R",
		"number of nodes in Q", "number of nodes in R",
	} {
		cmd.Flags().StringVarP(&s[i], sizeNames[i:i+1], sizeNames[i:i+1], "", usage+" (`integer`)")
		capital := strings.ToUpper(sizeNames[i : i+1])
		cmd.Flags().StringVarP(&s[i], capital, capital, "", "")
		cmd.Flags().Lookup(capital).Hidden = true
	}
	cmd.Flags().SortFlags = false
}

func (s *sizeFlags) given() bool { return *s != sizeFlags{} }

func parseInteger(flag, text string) (int64, error) {
	value, err := exact.Parse(strings.TrimSpace(text))
	if err != nil || !value.IsInt() {
		return 0, fmt.Errorf("%s is %.40q, but must be a whole number", flag, text)
	}
	n, fits := value.Int64()
	if !fits {
		return 0, fmt.Errorf("%s is past the limit of %d; bounds scale with (k,u,a), so divide out a common factor", flag, int64(math.MaxInt64))
	}
	return n, nil
}

// maxGrid is the largest number of combinations in a grid of parameters.
const maxGrid = 100_000

// parseRange reads "5", "3..12" or a list of those.
func parseRange(flag, text string) ([]int64, error) {
	var values []int64
	for item := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(item, "..")
		first, err := parseInteger(flag, from)
		last := first
		if err == nil && isRange {
			last, err = parseInteger(flag, to)
		}
		if err != nil {
			return nil, err
		}
		if first > last || isRange && first < 0 || last-first >= maxGrid {
			return nil, fmt.Errorf("%s %s is not a rising range of up to %d numbers from 0 up", flag, item, maxGrid)
		}
		for step := range last - first + 1 {
			values = append(values, first+step)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(values))), nil
}

// isGrid reports whether a parameter is written as a range or a list.
func (s *sizeFlags) isGrid() bool {
	return slices.ContainsFunc(s[:], func(text string) bool { return strings.Contains(text, "..") || strings.Contains(text, ",") })
}

// cliques returns every possible combination of the values, in order.
func (s *sizeFlags) cliques() ([]tiles.Clique, error) {
	var values [5][]int64
	var missing []string
	combinations := 1
	for i, text := range s {
		flag := "-" + sizeNames[i:i+1]
		if text == "" {
			missing = append(missing, flag)
			continue
		}
		var err error
		if values[i], err = parseRange(flag, text); err != nil {
			return nil, err
		}
		if combinations *= len(values[i]); combinations > maxGrid {
			return nil, fmt.Errorf("the ranges are past the limit of %d combinations; split them", maxGrid)
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("missing %s; give all five, as in -k 5 -u 2 -a 1 -q 2 -r 6", strings.Join(missing, ", "))
	}
	var cliques []tiles.Clique
	var fault error
	for n := range combinations {
		var v [5]int64
		for i := 4; i >= 0; i-- {
			v[i], n = values[i][n%len(values[i])], n/len(values[i])
		}
		c := tiles.Clique{K: v[0], U: v[1], A: v[2], Q: int(v[3]), R: int(v[4])}
		if fault = c.Validate(); fault == nil {
			cliques = append(cliques, c)
		} else if errors.Is(fault, tiles.ErrTooLarge) {
			return nil, fault
		}
	}
	if cliques != nil {
		return cliques, nil
	}
	if combinations > 1 {
		return nil, fmt.Errorf("no combination is possible; in the last, %w", fault)
	}
	return nil, fault
}

func (s *sizeFlags) clique() (tiles.Clique, error) {
	if s.isGrid() {
		return tiles.Clique{}, errors.New("this command takes single values, not ranges")
	}
	cliques, err := s.cliques()
	if err != nil {
		return tiles.Clique{}, err
	}
	return cliques[0], nil
}

// setFlag is --set.
type setFlag struct{ tiles.Set }

func (s *setFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(setValue{&s.Set}, "set", "essential, maximal, orbits, chamber or all")
}

type setValue struct{ set *tiles.Set }

func (v setValue) String() string { return v.set.String() }
func (setValue) Type() string     { return "name" }

func (v setValue) Set(name string) (err error) {
	*v.set, err = tiles.ParseSet(name)
	return err
}
