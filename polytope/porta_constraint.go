package polytope

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

var (
	relationSyntax = lazy.Compile(`[<>=≤≥]+`)
	// termSyntax has the sign, the coefficient and the number of the variable.
	termSyntax = lazy.Compile(`^\s*([+-]?)\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+|\s*/\s*[0-9]+)?)?\s*(?:\*?\s*[xX]_?([0-9]+))?\s*`)
)

// parseConstraint reads a line such as "+3x1 -1/2x2 <= 6" as a row b + a·x ≥ 0, or = 0.
func parseConstraint(line string, dim int) (row Row, isEquation bool, err error) {
	relations := relationSyntax().FindAllString(line, 2)
	if len(relations) != 1 {
		return nil, false, errors.New("a constraint has one of <=, >= and ==")
	}
	greater, lesser, _ := strings.Cut(strings.ReplaceAll(line, "−", "-"), relations[0])
	switch relations[0] {
	case ">=", "=>", "≥":
	case "<=", "=<", "≤", "==", "=":
		greater, lesser, isEquation = lesser, greater, strings.Trim(relations[0], "=") == ""
	default:
		return nil, false, fmt.Errorf("%.10q is not one of <=, >= and ==", relations[0])
	}
	row = make(Row, dim+1)
	return row, isEquation, cmp.Or(addTerms(row, greater, false), addTerms(row, lesser, true))
}

// addTerms adds one side of a constraint to a row, or subtracts it.
func addTerms(row Row, side string, subtract bool) error {
	if strings.TrimSpace(side) == "" {
		return errors.New("one side of the constraint is empty")
	}
	for rest := side; rest != ""; {
		parts := termSyntax().FindStringSubmatch(rest)
		sign, coefficient, variable := parts[1], strings.Join(strings.Fields(parts[2]), ""), parts[3]
		if coefficient+variable == "" || sign == "" && len(rest) < len(side) {
			return fmt.Errorf("expected a term such as +3x1, found %.20q", strings.TrimSpace(rest))
		}
		value, err := exact.Parse(cmp.Or(coefficient, "1"))
		if err != nil {
			return err
		}
		if (sign == "-") != subtract {
			value = value.Neg()
		}
		column, err := strconv.Atoi(variable)
		if variable != "" && (err != nil || column < 1 || column >= len(row)) {
			return fmt.Errorf("there is no x%.20s, as DIM is %d", variable, len(row)-1)
		}
		row[column], rest = row[column].Add(value), rest[len(parts[0]):]
	}
	return nil
}
