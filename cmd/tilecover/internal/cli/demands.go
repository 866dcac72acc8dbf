package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/tiles"
)

// demandFlags are --demand-q and --demand-r as typed.
type demandFlags [2]string

var demandNames = [2]string{"--demand-q", "--demand-r"}

func (d *demandFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&d[0], "demand-q", "", "the demands of Q, as a `list` such as 77,57")
	cmd.Flags().StringVar(&d[1], "demand-r", "", "the demands of R, as a `list`")
}

// cliquesWithDemands settles the size and the demands, which may be nil. A list of demands gives the size of
// its part, unless a flag does. The rest comes from the case, if there is one.
func (a *app) cliquesWithDemands(size *sizeFlags, flags *demandFlags, source *cases.Case) ([]tiles.Clique, *tiles.Demands, error) {
	var parts [2][]exact.Rat
	typed := *flags
	hasTyped := typed != demandFlags{}
	for i, text := range typed {
		var err error
		if parts[i], err = parseDemands(text); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", demandNames[i], err)
		}
		if size[3+i] == "" && (text != "" || hasTyped && source == nil) {
			size[3+i] = strconv.Itoa(len(parts[i]))
		}
	}
	var own *tiles.Demands
	if source != nil {
		clique, demands, err := source.Clique()
		if err != nil {
			return nil, nil, err
		}
		size.fill(clique)
		own = demands
	}
	cliques, err := size.cliques()
	if err != nil || !hasTyped && own == nil {
		return cliques, nil, err
	}
	for i := range parts {
		nodes := func(c tiles.Clique) int { return [2]int{c.Q, c.R}[i] }
		if own != nil && typed[i] == "" && nodes(cliques[len(cliques)-1]) > 0 {
			parts[i] = [2][]exact.Rat{own.Q, own.R}[i]
		}
		at := slices.IndexFunc(cliques, func(c tiles.Clique) bool { return nodes(c) != len(parts[i]) })
		if at >= 0 && !hasTyped {
			a.warn(fmt.Sprintf("the demands of %s are for another size, and are left out", source.Name))
			return cliques, nil, nil
		} else if at >= 0 {
			return nil, nil, fmt.Errorf("%s needs one demand for each node: %d, not %d", demandNames[i], nodes(cliques[at]), len(parts[i]))
		}
	}
	for i, part := range parts { // so that the flags alone say it all
		flags[i] = strings.Trim(fmt.Sprint(part), "[]")
	}
	demands := &tiles.Demands{Q: parts[0], R: parts[1]}
	return cliques, demands, demands.Validate(cliques[0])
}

func parseDemands(text string) ([]exact.Rat, error) {
	cells := strings.Fields(text)
	if strings.Contains(text, ",") {
		cells = strings.Split(strings.TrimSuffix(text, ","), ",")
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return textio.Numbers(cells)
}
