package reports

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/tilecover/tilecover/exact"
)

type cellKind uint8

const (
	textCell    cellKind = iota // words, shown as they are
	proseCell                   // words in which LaTeX and HTML set x1 and 1/2 as mathematics
	numberCell                  // one number
	listCell                    // numbers in a row
	formulaCell                 // mathematics with spellings for LaTeX and HTML
)

type cell struct {
	kind    cellKind
	text    string
	number  exact.Rat
	list    []exact.Rat
	padding int // empty CSV fields after the list
	formula formula
}

type formula interface {
	plain() string
	latex() string  // for math mode
	mathml() string // the content of a math element
}

// printable replaces the control characters of s, which could move a terminal's cursor, by spaces.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

func text(s string) cell           { return cell{kind: textCell, text: printable(s)} }
func prose(s string) cell          { return cell{kind: proseCell, text: printable(s)} }
func number(x exact.Rat) cell      { return cell{kind: numberCell, number: x} }
func integer(n int64) cell         { return number(exact.Int(n)) }
func count(n int) cell             { return integer(int64(n)) }
func list(values []exact.Rat) cell { return cell{kind: listCell, list: values} }
func typeset(f formula) cell       { return cell{kind: formulaCell, formula: f} }

func yesNo(holds bool) cell {
	if holds {
		return cell{text: "yes"}
	}
	return cell{text: "no"}
}

func (c *cell) numeric() bool { return c.kind == numberCell || c.kind == listCell }

// appendPlain appends the cell as plain text.
func (c *cell) appendPlain(buf []byte) []byte {
	switch c.kind {
	case numberCell:
		return c.number.Append(buf)
	case listCell:
		if len(c.list) <= longList {
			return appendList(buf, c.list, " ")
		}
		runs(c.list, func(value exact.Rat, repeats int) {
			if repeats > 1 {
				buf = fmt.Appendf(buf, "[%v]^%d ", value, repeats)
			} else {
				buf = append(value.Append(buf), ' ')
			}
		})
		return buf[:len(buf)-1]
	case formulaCell:
		return append(buf, c.formula.plain()...)
	default:
		return append(buf, c.text...)
	}
}

func (c *cell) plain() string { return string(c.appendPlain(nil)) }

// appendList appends values with a separator between them. Runs of one value are written once and copied.
func appendList(buf []byte, values []exact.Rat, separator string) []byte {
	start, end := 0, 0
	for i := range values {
		if i == 0 || !values[i].Equal(values[i-1]) {
			start, buf = len(buf), append(values[i].Append(buf), separator...)
			end = len(buf)
			continue
		}
		for at := start; at < end; at++ { // quicker than a copy for so few bytes
			buf = append(buf, buf[at])
		}
	}
	return buf[:len(buf)-min(len(values), 1)*len(separator)]
}
