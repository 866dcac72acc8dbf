package cli

import (
	"fmt"
	"math"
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

func (s *sizeFlags) clique() (tiles.Clique, error) {
	var values [5]int64
	var missing []string
	for i, text := range s {
		flag := "-" + sizeNames[i:i+1]
		if text == "" {
			missing = append(missing, flag)
			continue
		}
		var err error
		if values[i], err = parseInteger(flag, text); err != nil {
			return tiles.Clique{}, err
		}
	}
	if missing != nil {
		return tiles.Clique{}, fmt.Errorf("missing %s; give all five, as in -k 5 -u 2 -a 1 -q 2 -r 6", strings.Join(missing, ", "))
	}
	c := tiles.Clique{K: values[0], U: values[1], A: values[2], Q: int(values[3]), R: int(values[4])}
	return c, c.Validate()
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
