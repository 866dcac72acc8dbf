package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

const shortHelp = `--top N chooses N bounds that lose little, and --within 2% few bounds that lose no more than that. The loss
is exact: the most, over all demands, by which the best of them falls below the best of all, before k is subtracted.`

// shortFlags are --top and --within.
type shortFlags struct {
	top    int
	within *exact.Rat
}

func (s *shortFlags) register(cmd *cobra.Command) {
	cmd.Flags().Func("top", "print only `N` bounds, with their worst-case loss", func(text string) error {
		n, err := parseInteger("N", text)
		if err == nil && n < 1 {
			err = errors.New("a table needs at least 1 bound")
		}
		s.top = int(min(n, math.MaxInt32))
		return err
	})
	cmd.Flags().Func("within", "print few bounds whose worst-case loss is at most this `share`, as in 2% or 0.02", func(text string) error {
		share, err := parseShare(text)
		s.within = &share
		return err
	})
}

// parseShare reads "2%", "0.02" or "1/50". A bare 2 is refused: were it 2%, a bare 0.5 would be ambiguous.
func parseShare(text string) (exact.Rat, error) {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	share, err := exact.Parse(strings.TrimSpace(number))
	switch {
	case err != nil || share.Sign() < 0 || share.Cmp(exact.Int(100)) > 0:
		return share, errors.New("a loss is from 0% to 100%, written as in 2%, 0.02 or 1/50")
	case isPercent:
		return share.Quo(exact.Int(100)), nil
	case share.Cmp(exact.Int(1)) >= 0:
		return share, fmt.Errorf("write %s%% for a percentage; a number alone is a share below 1, such as 0.02", number)
	}
	return share, nil
}

func (s *shortFlags) given() bool { return s.top > 0 || s.within != nil }

func (s *shortFlags) validate() error {
	if s.top > 0 && s.within != nil {
		return errors.New("give either --top or --within, not both")
	}
	return nil
}

func (s *shortFlags) choose(ctx context.Context, vertices []tiles.Vertex, scope tiles.Scope, options []enumerate.Option) (tiles.ShortTable, error) {
	if s.within != nil {
		return tiles.Within(ctx, vertices, *s.within, scope, options...)
	}
	return tiles.Top(ctx, vertices, s.top, scope, options...)
}
