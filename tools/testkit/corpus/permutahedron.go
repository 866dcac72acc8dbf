package corpus

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
)

// Permutahedron returns the file of the polytope whose vertices are the n! orders of 1, …, n: any s
// coordinates add up to at least 1 + … + s, with equality for all n.
func Permutahedron(n int) string {
	p := polytope.Polyhedron{Dim: n, Linearity: []int{0}}
	for set := uint(1)<<n - 1; set > 0; set-- {
		size := int64(bits.OnesCount(set))
		row := exact.Ints(-size * (size + 1) / 2)
		for i := range n {
			row = append(row, exact.Int(int64(set>>i&1)))
		}
		p.Rows = append(p.Rows, row)
	}
	var text strings.Builder
	_ = polytope.Write(&text, "", p)
	return text.String()
}

// CheckOrders reports whether a file lists every order of 1, …, n once, and nothing else.
func CheckOrders(text string, n int) error {
	file, err := polytope.Read(strings.NewReader(text), "output")
	if err != nil {
		return err
	}
	seen, orders := map[string]bool{}, 1
	for i := range n {
		orders *= i + 1
	}
	for _, row := range file.Rows {
		var values uint
		for _, x := range row[1:] {
			if value, isInt := x.Int64(); isInt && value > 0 {
				values |= 1 << (value - 1)
			}
		}
		key := string(row.Append(nil))
		if len(row) != n+1 || row[0].Sign() == 0 || values != 1<<n-1 || seen[key] {
			return fmt.Errorf("the row%s is no order, or is there twice", key)
		}
		seen[key] = true
	}
	if len(seen) != orders {
		return fmt.Errorf("there are %d of the %d orders", len(seen), orders)
	}
	return nil
}
