package cli

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

// tabulator computes the table of one clique.
type tabulator func(context.Context, tiles.Clique, []enumerate.Option) (*reports.Table, error)

// tabulate writes the table of one clique, or one table over a grid of them.
func (a *app) tabulate(ctx context.Context, cliques []tiles.Clique, isGrid bool, tableOf tabulator) error {
	if a.replay.divert != nil {
		return a.replay.divert(ctx, a.cliqueWork(cliques, isGrid, tableOf))
	}
	out, err := a.openDestination()
	if err != nil {
		return err
	}
	var table *reports.Table
	if isGrid {
		table, err = a.gridTable(ctx, cliques, tableOf)
	} else {
		table, err = tableOf(ctx, cliques[0], a.options())
	}
	if err != nil {
		return err
	}
	return out.writeTable(ctx, table)
}

func (a *app) gridTable(ctx context.Context, cliques []tiles.Clique, tableOf tabulator) (*reports.Table, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	workers := min(par.Workers(a.threads), len(cliques))
	options := append(a.options(), enumerate.WithThreads(par.Workers(a.threads)/workers), enumerate.WithProgress(func(enumerate.Progress) {}))
	tables := make([]*reports.Table, len(cliques))
	var done atomic.Int64
	err := par.For(ctx, workers, len(cliques), 1, func(_, n, _ int) {
		i := len(cliques) - 1 - n // the largest first, so that the workers finish together
		var err error
		if tables[i], err = tableOf(ctx, cliques[i], options); err != nil {
			fail(fmt.Errorf("%v: %w", cliques[i], err))
		}
		a.progress.update(enumerate.Progress{Done: done.Add(1), Total: int64(len(cliques))})
	})
	if err != nil {
		return nil, err
	}
	return reports.Grid(cliques, tables), nil
}
