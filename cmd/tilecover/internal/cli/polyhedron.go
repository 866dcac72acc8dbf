package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports"
)

// The formats of polyhedron files: .ine and .ext, and PORTA's two.
const (
	polyhedronFormat  reports.Format = "lrs"
	portaInequalities reports.Format = "ieq"
	portaPoints       reports.Format = "poi"
)

// openPolyhedronDestination is openDestination for a result that is a polyhedron of the given kind.
func (a *app) openPolyhedronDestination(kind polytope.Kind) (*destination, error) {
	out, err := a.openDestination(polyhedronFormat, portaInequalities, portaPoints)
	switch {
	case err != nil:
		return nil, err
	case kind == polytope.H && out.format == portaPoints:
		return nil, fmt.Errorf("the result is inequalities, which PORTA keeps in an .%s file, not .%s", portaInequalities, out.format)
	case kind == polytope.V && out.format == portaInequalities:
		return nil, fmt.Errorf("the result is points, which PORTA keeps in a .%s file, not .%s", portaPoints, out.format)
	}
	return out, nil
}

func (d *destination) isPolyhedronFile() bool {
	return d.format == polyhedronFormat || d.format == portaInequalities || d.format == portaPoints
}

// writePolyhedron writes a result that is whole in memory.
func (d *destination) writePolyhedron(ctx context.Context, result *lrs.Result) error {
	switch {
	case d.format == polyhedronFormat:
		return d.write(ctx, result.Write)
	case d.isPolyhedronFile():
		return d.write(ctx, func(w io.Writer) error { return result.WritePORTA(ctx, w) })
	}
	return d.writeTable(ctx, reports.Polyhedron(result.Listing))
}
