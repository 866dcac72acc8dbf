package cli

import (
	"context"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func (a *app) symbolicFamily(ctx context.Context, q, r int, fixed tiles.Fixed) error {
	out, err := a.openDestination(reports.Text, reports.SVG, reports.PNG, reports.PDF)
	if err != nil {
		return err
	}
	atlas, err := tiles.Formulas(ctx, q, r, fixed, a.options()...)
	if err != nil {
		return err
	}
	if !out.format.IsPicture() {
		return out.writeTable(ctx, reports.Formulas(atlas))
	}
	picture, err := reports.Map(atlas)
	if err != nil {
		return err
	}
	return out.writePicture(ctx, picture)
}
