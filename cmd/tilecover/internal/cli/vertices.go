package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func (a *app) verticesCommand() *cobra.Command {
	var size sizeFlags
	var set setFlag
	var countOnly, adjacency bool
	cmd := &cobra.Command{
		Use:   "vertices SIZE",
		Short: "List the vertices of TC(G), up to symmetry",
		Long: `List vertices of the tile-cover polytope TC(G) with the sizes of their orbits. The chamber is the
part of TC(G) where x and y each descend. The sets are:

  essential  both maximal and in orbits: the smallest family that gives every bound
  maximal    vertices of the chamber in which no coordinate can be raised
  orbits     vertices of the chamber that are vertices of TC(G): one from each orbit
  chamber    every vertex of the chamber
  all        every vertex of TC(G), up to a million

` + sizeHelp + `
Ranges and lists, such as -k 3..12 -u 2,4, give one table over all possible combinations.`,
		Example: "  tilecover vertices -k 5 -u 2 -a 1 -q 2 -r 6 --set maximal\n  tilecover vertices -k 20 -u 3 -a 1 -q 8 -r 22 --count",
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			if err := a.readSize(&size, args); err != nil {
				return err
			}
			cliques, err := size.cliques()
			if err != nil {
				return err
			}
			if size.isGrid() && a.checkpoint.path != "" {
				return errors.New("--checkpoint is for one clique, not for ranges")
			}
			if adjacency {
				if err := a.checkEssentialGraph(set.Set, countOnly); err != nil {
					return err
				}
			}
			tableOf := func(ctx context.Context, c tiles.Clique, options []enumerate.Option) (*reports.Table, error) {
				if countOnly {
					counts, err := remembered(a, c, "counts", func() (map[tiles.Set]exact.Rat, error) { return tiles.Count(ctx, c, options...) })
					return reports.Counts(c, counts), err
				}
				if adjacency {
					vertices, adjacent, err := tiles.EssentialGraph(ctx, c, options...)
					return reports.EssentialGraph(c, vertices, adjacent), err
				}
				vertices, err := a.vertices(ctx, c, set.Set, options)
				return reports.Vertices(c, set.Set, vertices), err
			}
			c := cliques[0]
			return a.resumable(ctx, func() string { return fmt.Sprint("vertices ", c.K, c.U, c.A, c.Q, c.R) }, func() error { return a.tabulate(ctx, cliques, size.isGrid(), tableOf) })
		}),
	}
	size.register(cmd)
	set.register(cmd)
	a.registerEngine(cmd)
	a.registerCheckpoint(cmd)
	cmd.Flags().BoolVar(&countOnly, "count", false, "print only the size of each of the five sets")
	cmd.Flags().BoolVar(&adjacency, "adjacency", false, "list the essential vertices that can take over from each as demands change")
	return cmd
}

func (a *app) checkEssentialGraph(set tiles.Set, countOnly bool) error {
	switch {
	case countOnly:
		return errors.New("--count lists no vertices, so it cannot be combined with --adjacency")
	case set != tiles.Essential:
		return fmt.Errorf("--adjacency is for the set essential, not %v; for the graph of the chamber or of TC(G), pipe tilecover system into tilecover enumerate --adjacency", set)
	case a.replay.isUnderWay:
		return errors.New("jobs keep no edges, so --adjacency cannot be split; run the command itself")
	case a.checkpoint.path != "":
		return errors.New("a checkpoint holds no edges, so --checkpoint cannot be combined with --adjacency")
	}
	return nil
}
