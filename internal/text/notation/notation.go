// Package notation writes and reads inequalities the way people do: x1 + 2·y1 ≤ 5.
package notation

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/ratvec"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

// Sum writes Σ coefficients[i]·name(i), leaving out zero terms. An empty name marks a constant.
func Sum(coefficients []exact.Rat, times string, name func(i int) string) string {
	var b strings.Builder
	for i, c := range coefficients {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() < 0 && b.Len() == 0:
			b.WriteString("−")
		case c.Sign() < 0:
			b.WriteString(" − ")
		case b.Len() > 0:
			b.WriteString(" + ")
		}
		if name(i) == "" {
			b.WriteString(c.Abs().String())
		} else {
			b.WriteString(Factor(c.Abs(), times) + name(i))
		}
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

// Whole returns the coefficients times their common denominator, and that denominator.
func Whole(coefficients []exact.Rat) (scaled []exact.Rat, denominator exact.Rat) {
	denominator = ratvec.CommonDenominator(coefficients)
	for _, c := range coefficients {
		scaled = append(scaled, c.Mul(denominator))
	}
	return scaled, denominator
}

// Factor writes a coefficient to stand before a name: nothing for 1, "3·", "(1/2)·".
func Factor(c exact.Rat, times string) string {
	switch {
	case c.Equal(exact.Int(1)):
		return ""
	case c.IsInt():
		return c.String() + times
	}
	return "(" + c.String() + ")" + times
}

// Inequality writes the row b + a·x ≥ 0 without minus signs: x1 + x2 ≤ 5, or x1 ≥ x2.
func Inequality(row []exact.Rat, variable func(i int) string) string {
	positive, negative := make([]exact.Rat, len(row)), make([]exact.Rat, len(row))
	hasPositiveTerm := false
	for i := range row {
		c := row[(i+1)%len(row)] // the constant goes last
		positive[i], negative[i] = exact.Max(c, exact.Rat{}), exact.Max(c.Neg(), exact.Rat{})
		hasPositiveTerm = hasPositiveTerm || i+1 < len(row) && c.Sign() > 0
	}
	name := func(i int) string {
		if i+1 == len(row) {
			return ""
		}
		return variable(i)
	}
	if hasPositiveTerm {
		return Sum(positive, "·", name) + " ≥ " + Sum(negative, "·", name)
	}
	return Sum(negative, "·", name) + " ≤ " + Sum(positive, "·", name)
}

var (
	plain = strings.NewReplacer("−", "-", "·", "*", "≤", "<=", "≥", ">=", "_", "")
	term  = lazy.Compile(`^\s*([+-]?)\s*(?:\(?([0-9][0-9./]*)\)?\s*\*?)?\s*([a-z][0-9]+)?\s*`)
	// A run such as Σ(y1..y5), in lower case, and a sum of variables with a sign or a factor before its brackets.
	runSum  = lazy.Compile(`σ\s*\(\s*([a-z])([0-9]+)\s*\.\.\s*([a-z])([0-9]+)\s*\)`)
	nested  = lazy.Compile(`(\((?:[^()]*\+)?\s*)\(([^()]*)\)`)
	grouped = lazy.Compile(`(^|[+=-])(\s*[0-9]*\s*\*?)\s*\((\s*[a-z][0-9]+(?:\s*\+\s*[a-z][0-9]+)*\s*)\)`)
)

// ungroup writes out runs of up to dim variables, and multiplies out brackets: 2*(x1 + σ(y1..y3)).
func ungroup(text string, dim int) string {
	text = runSum().ReplaceAllStringFunc(text, func(run string) string {
		parts := runSum().FindStringSubmatch(run)
		first, _ := strconv.Atoi(parts[2])
		last, _ := strconv.Atoi(parts[4])
		if parts[1] != parts[3] || first > last || last > dim {
			return run
		}
		var names []string
		for i := first; i <= last; i++ {
			names = append(names, parts[1]+strconv.Itoa(i))
		}
		return "(" + strings.Join(names, "+") + ")"
	})
	for range 2 { // a run for each part
		text = nested().ReplaceAllString(text, "$1$2")
	}
	return grouped().ReplaceAllStringFunc(text, func(group string) string {
		parts, sign := grouped().FindStringSubmatch(group), "+"
		if parts[1] == "-" {
			sign = "-"
		}
		return parts[1] + parts[2] + strings.ReplaceAll(parts[3], "+", sign+parts[2])
	})
}

// ParseInequality reads a linear inequality in dim variables as the row b + a·x ≥ 0. Sums may be grouped,
// as in 2·(x1 + Σ(y1..y3)).
func ParseInequality(text string, dim int, variable func(i int) string) ([]exact.Rat, error) {
	normal := ungroup(plain.Replace(strings.ToLower(text)), dim)
	small, large, found := strings.Cut(normal, "<=")
	if !found {
		if large, small, found = strings.Cut(normal, ">="); !found {
			return nil, fmt.Errorf("%q has no <= or >=", text)
		}
	}
	column := map[string]int{"": 0}
	for i := range dim {
		column[variable(i)] = i + 1
	}
	row := make([]exact.Rat, dim+1)
	for side, rest := range []string{large, small} {
		for first := true; first || rest != ""; first = false {
			parts := term().FindStringSubmatch(rest)
			sign, number, name := parts[1], parts[2], parts[3]
			at, known := column[name]
			if !known {
				return nil, fmt.Errorf("%q names %s, which is not a variable here", text, name)
			}
			value, err := exact.Int(1), error(nil)
			if number != "" {
				value, err = exact.Parse(number)
			}
			if err != nil || number+name == "" || sign == "" && !first {
				return nil, fmt.Errorf("cannot read %q; write it like x1 + 2*y1 <= 5", text)
			}
			if (sign == "-") != (side == 1) {
				value = value.Neg()
			}
			row[at], rest = row[at].Add(value), rest[len(parts[0]):]
		}
	}
	return row, nil
}
