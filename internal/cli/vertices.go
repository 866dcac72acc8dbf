package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func (a *app) verticesCommand() *cobra.Command {
	var size sizeFlags
	var set setFlag
	var countOnly bool
	cmd := &cobra.Command{
		Use:   "vertices -k K -u U -a A -q Q -r R",
		Short: "List the vertices of TC(G), up to symmetry",
		Long: `List vertices of the tile-cover polytope TC(G) with the sizes of their orbits. The chamber is the
part of TC(G) where x and y each descend. The sets are:

  essential  both maximal and in orbits: the smallest family that gives every bound
  maximal    vertices of the chamber in which no coordinate can be raised
  orbits     vertices of the chamber that are vertices of TC(G): one from each orbit
  chamber    every vertex of the chamber
  all        every vertex of TC(G), up to a million`,
		Example: "  tilecover vertices -k 5 -u 2 -a 1 -q 2 -r 6 --set maximal\n  tilecover vertices -k 20 -u 3 -a 1 -q 8 -r 22 --count",
		Args:    cobra.NoArgs,
		RunE: a.supervised(func(ctx context.Context, _ []string) error {
			clique, err := size.clique()
			if err != nil {
				return err
			}
			out, err := a.openDestination()
			if err != nil {
				return err
			}
			if countOnly {
				counts, err := tiles.Count(ctx, clique, a.options()...)
				if err != nil {
					return err
				}
				return out.writeTable(ctx, reports.Counts(clique, counts))
			}
			vertices, err := tiles.Vertices(ctx, clique, set.Set, a.options()...)
			if err != nil {
				return err
			}
			return out.writeTable(ctx, reports.Vertices(clique, set.Set, vertices))
		}),
	}
	size.register(cmd)
	set.register(cmd)
	a.registerEngine(cmd)
	cmd.Flags().BoolVar(&countOnly, "count", false, "print only the size of each of the five sets")
	return cmd
}
