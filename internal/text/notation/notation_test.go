package notation

import (
	"fmt"
	"testing"
)

func TestParseGroupedSums(t *testing.T) {
	variable := func(i int) string { return []string{"x1", "x2", "x3", "y1", "y2", "y3"}[i] }
	for text, want := range map[string]string{
		"x1 + Σ(y1..y3) ≤ 6":                  "[6 -1 0 0 -1 -1 -1]",
		"Σ(x1..x3) + Σ(y1..y3) ≤ 6":           "[6 -1 -1 -1 -1 -1 -1]",
		"2·(Σ(x1..x3) + Σ(y1..y3)) ≤ 20":      "[20 -2 -2 -2 -2 -2 -2]",
		"2·(x1 + y1) + x2 + x3 + y2 ≤ 9":      "[9 -2 -1 -1 -2 -1 0]",
		"7 - 2*Σ(y1..y3) >= (x1 + x2)":        "[7 -1 -1 0 -2 -2 -2]",
		"(1/2)·x1 + 3 (y1 + Σ(y2..y3)) <= 10": "[10 -1/2 0 0 -3 -3 -3]",
		"Σ(x1..y3) ≤ 1":                       "[]",
		"Σ(y3..y1) ≤ 1":                       "[]",
		"Σ(y1..y4) ≤ 1":                       "[]",
		"Σ(y1..y99999999999999999999) ≤ 1":    "[]",
		"x1 (y1 + y2) ≤ 1":                    "[]",
	} {
		if row, err := ParseInequality(text, 6, variable); fmt.Sprint(row) != want {
			t.Errorf("%s is %v (%v), want %s", text, row, err, want)
		}
	}
}
