// Package ratvec has what lists of rationals need beyond package exact.
package ratvec

import "github.com/tilecover/tilecover/exact"

// CommonDenominator returns the least positive integer that makes every entry of row an integer.
func CommonDenominator(row []exact.Rat) exact.Rat {
	scale := exact.Int(1)
	for _, x := range row {
		if !x.IsInt() {
			scale = scale.Mul(x.Mul(scale).Denom())
		}
	}
	return scale
}
