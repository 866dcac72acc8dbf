package cli

import (
	"context"
	"errors"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

var errAllNeedsSize = errors.New("--all is for formulas; give -q and -r")

func (a *app) symbolicFamily(ctx context.Context, q, r int, fixed tiles.Fixed, all bool) error {
	out, err := a.openDestination(reports.Text, reports.SVG, reports.PNG, reports.PDF)
	if err != nil {
		return err
	}
	if out.format.IsPicture() {
		atlas, err := tiles.Formulas(ctx, q, r, fixed, a.options()...)
		if err != nil {
			return err
		}
		picture, err := reports.Map(atlas)
		if err != nil {
			return err
		}
		return out.writePicture(ctx, picture)
	}
	selection, err := tiles.Fewest(ctx, q, r, fixed, a.options()...)
	var rest []tiles.Case
	if err == nil && all && out.format != reports.JSON && out.format != reports.CSV {
		rest, err = selection.Rest(ctx, a.options()...)
	}
	if err != nil {
		return err
	}
	return out.writeTable(ctx, reports.Fewest(selection, rest))
}
