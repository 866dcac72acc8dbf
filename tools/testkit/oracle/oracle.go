// Package oracle gives tests slow, plain answers in math/big that share no code with the engines.
package oracle

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Matrix is a list of rows.
type Matrix = [][]*big.Rat

// Big converts rows.
func Big[Row ~[]exact.Rat](rows []Row) Matrix {
	m := make(Matrix, len(rows))
	for i, row := range rows {
		for _, x := range row {
			m[i] = append(m[i], x.Big())
		}
	}
	return m
}

// Dot returns the scalar product.
func Dot(x, y []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i := range x {
		sum.Add(sum, new(big.Rat).Mul(x[i], y[i]))
	}
	return sum
}

// Kernel returns a basis of the vectors of length dim that are orthogonal to every row.
func Kernel(rows Matrix, dim int) Matrix {
	m := make(Matrix, len(rows))
	for i, row := range rows {
		m[i] = slices.Clone(row)
	}
	var pivots []int
	var kernel Matrix
	for column := range dim {
		r := len(pivots)
		found := slices.IndexFunc(m[r:], func(row []*big.Rat) bool { return row[column].Sign() != 0 })
		if found < 0 {
			v := make([]*big.Rat, dim)
			for j := range v {
				v[j] = new(big.Rat)
			}
			v[column].SetInt64(1)
			for i, pivot := range pivots {
				v[pivot].Quo(m[i][column], m[i][pivot]).Neg(v[pivot])
			}
			kernel = append(kernel, v)
			continue
		}
		m[r], m[r+found] = m[r+found], m[r]
		for i := range m {
			factor := new(big.Rat).Quo(m[i][column], m[r][column])
			for j := 0; i != r && j < dim; j++ {
				m[i][j] = new(big.Rat).Sub(m[i][j], new(big.Rat).Mul(factor, m[r][j]))
			}
		}
		pivots = append(pivots, column)
	}
	return kernel
}

// Direction names the ray through v.
func Direction(v []*big.Rat) string {
	lead := slices.IndexFunc(v, func(x *big.Rat) bool { return x.Sign() != 0 })
	name := ""
	for _, x := range v {
		name += fmt.Sprint(new(big.Rat).Quo(x, new(big.Rat).Abs(v[lead])).RatString(), " ")
	}
	return name
}

// ExtremeRays returns the extreme rays of a pointed cone by trying every subset of its inequalities.
func ExtremeRays(inequalities, equations Matrix, dim int) map[string][]*big.Rat {
	rays := map[string][]*big.Rat{}
	var try func(tight Matrix, nullity, next int)
	try = func(tight Matrix, nullity, next int) {
		kernel := Kernel(tight, dim)
		if len(kernel) != nullity || nullity == 0 {
			return
		}
		for i := next; nullity > 1 && i < len(inequalities); i++ {
			try(append(slices.Clip(tight), inequalities[i]), nullity-1, i+1)
		}
		for flip := 0; nullity == 1 && flip < 2; flip++ {
			ray := make([]*big.Rat, dim)
			for j, x := range kernel[0] {
				ray[j] = new(big.Rat).Mul(x, big.NewRat(int64(1-2*flip), 1))
			}
			if !slices.ContainsFunc(inequalities, func(row []*big.Rat) bool { return Dot(row, ray).Sign() < 0 }) {
				rays[Direction(ray)] = ray
			}
		}
	}
	try(equations, len(Kernel(equations, dim)), 0)
	return rays
}
