package corpus

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/polytope"
)

// ReadPolyhedron reads a polyhedron file as lrs did for the reference counts: the declared rows only.
func ReadPolyhedron(path string) (polytope.File, error) {
	in, err := os.Open(path)
	if err != nil {
		return polytope.File{}, err
	}
	defer in.Close()
	return polytope.ReadDeclaredRows(in, path)
}

// Counts describes a result as the reference tables do: "facets=3 equations=0".
func Counts(p polytope.Polyhedron) string {
	rows, linear := p.Split()
	if p.Kind == polytope.H {
		return fmt.Sprintf("facets=%d equations=%d", len(rows), len(linear))
	}
	vertices := 0
	for _, row := range rows {
		vertices += row[0].Sign()
	}
	return fmt.Sprintf("vertices=%d rays=%d lines=%d", vertices, len(rows)-vertices, len(linear))
}

// CheckEdgeCases converts each NAME.ine of a folder by both engines and compares it with
// NAME.expected: row by row, or as sets where lines or equations leave a choice of rows.
func CheckEdgeCases(ctx context.Context, folder string) error {
	inputs, err := filepath.Glob(filepath.Join(folder, "*.ine"))
	if err != nil || len(inputs) == 0 {
		return fmt.Errorf("%s has no inputs", folder)
	}
	for _, path := range inputs {
		input, err := ReadPolyhedron(path)
		if err != nil {
			return err
		}
		expected, err := ReadPolyhedron(strings.TrimSuffix(path, ".ine") + ".expected")
		if err != nil {
			return err
		}
		for _, engine := range []enumerate.Engine{enumerate.DoubleDescription, enumerate.ReverseSearch} {
			got, err := enumerate.Convert(ctx, input.Polyhedron, enumerate.WithEngine(engine))
			if err != nil {
				return err
			}
			if Counts(got) != Counts(expected.Polyhedron) || !sameSet(ctx, got, expected.Polyhedron) {
				return fmt.Errorf("%s: engine %d gives %v", path, engine, got)
			}
		}
	}
	return nil
}

func sameSet(ctx context.Context, a, b polytope.Polyhedron) bool {
	if len(b.Linearity) > 0 {
		a, errA := enumerate.Convert(ctx, a)
		b, errB := enumerate.Convert(ctx, b)
		return errA == nil && errB == nil && fmt.Sprint(a) == fmt.Sprint(b)
	}
	rows := map[string]bool{}
	for _, row := range a.Rows {
		rows[fmt.Sprint(row)] = true
	}
	for _, row := range b.Rows {
		delete(rows, fmt.Sprint(row))
	}
	return len(rows) == 0
}
