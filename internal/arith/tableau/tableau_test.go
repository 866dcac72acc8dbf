package tableau_test

import (
	"math/big"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// pivot is the textbook rule on fractions.
func pivot(m oracle.Matrix, r, s int) {
	p := m[r][s]
	m[r][s] = big.NewRat(-1, 1)
	for j, x := range m[r] {
		m[r][j] = new(big.Rat).Quo(new(big.Rat).Neg(x), p)
	}
	for i, row := range m {
		if factor := row[s]; i != r {
			row[s] = new(big.Rat)
			for j := range row {
				row[j] = new(big.Rat).Add(row[j], new(big.Rat).Mul(factor, m[r][j]))
			}
		}
	}
}

func TestPivotsMatchFractions(t *testing.T) {
	for seed := range 400 {
		rng := oracle.Seeded(seed)
		bits := []int{0, 0, 15, 30, 31, 61, 62, 63, 64, 127, 200}[seed%11]
		rows, cols := 2+rng.IntN(5), 2+rng.IntN(5)
		tab := tableau.New(make([]int, cols-1))
		var want oracle.Matrix
		for i := range rows {
			entries := make([]big.Int, cols)
			want = append(want, nil)
			for j := range entries {
				x := oracle.Number(rng, 1+seed%7, bits).Big()
				entries[j].Set(x.Num())
				want[i] = append(want[i], x)
			}
			tab.AppendRow(i, intvec.OfBig(entries, nil))
		}
		for range 25 {
			r, s, k := rng.IntN(rows), 1+rng.IntN(cols-1), rng.IntN(rows)
			if tab.Sign(r, s) == 0 {
				continue
			}
			minor := new(big.Rat).Mul(want[r][0], want[k][s]).Cmp(new(big.Rat).Mul(want[r][s], want[k][0]))
			if got := tab.Minor(r, k, 0, s); got != minor {
				t.Fatalf("seed %d: minor has sign %d, want %d", seed, got, minor)
			}
			if tab.Pivot(r, s); seed%3 == 0 {
				tab.Shrink()
			}
			pivot(want, r, s)
			for at := range rows * cols {
				i, j := at/cols, at%cols
				got := new(big.Rat).SetFrac(tab.Entry(new(big.Int), i, j), tab.Det(new(big.Int)))
				if got.Cmp(want[i][j]) != 0 || tab.Sign(i, j) != got.Sign() {
					t.Fatalf("seed %d: entry (%d,%d) is %v, want %v", seed, i, j, got, want[i][j])
				}
			}
		}
	}
}

// The second row is a multiple of the first but for a small change, which floating point cannot see.
func TestNearlyProportionalRows(t *testing.T) {
	for seed := range 600 {
		rng := oracle.Seeded(seed)
		size := []int{40, 62, 100, 180, 190, 400}[seed%6]
		positive := func() *big.Int {
			x := oracle.Number(rng, 3, size).Big().Num()
			return x.Add(x.Abs(x), big.NewInt(2))
		}
		value, rate, factor, change := positive(), positive(), positive(), rng.Int64N(3)-1
		rows := [][]big.Int{{*value, *rate.Neg(rate)}, make([]big.Int, 2)}
		rows[1][0].Add(rows[1][0].Mul(value, factor), big.NewInt(change))
		rows[1][1].Mul(rate, factor)
		tab := tableau.New([]int{2})
		for i, row := range rows {
			tab.AppendRow(i, intvec.OfBig(row, nil))
		}
		if got := tab.Minor(0, 1, 0, 1); got != int(change) {
			t.Fatalf("seed %d: minor has sign %d, want %d", seed, got, change)
		}
		if got := tab.LexLeaving(1, 0, []int{1}); change != 0 && (got == 1) != (change < 0) {
			t.Fatalf("seed %d: row %d leaves after a change of %d", seed, got, change)
		}
	}
}
