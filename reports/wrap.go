package reports

import (
	"strings"
	"unicode/utf8"
)

// wrap breaks text at spaces so that its lines keep to the width where they can.
func wrap(text string, width int) string { return fillLines(strings.Fields(text), width) }

// wrapCell wraps the content of a cell. Conditions break between each other, and other formulas
// outside brackets where they can.
func wrapCell(content string, width int, c cell) string {
	if _, isCondition := c.formula.(alternatives); isCondition {
		return fillLines(strings.Split(strings.NewReplacer(", ", ",\n", "; ", ";\n").Replace(content), "\n"), width)
	}
	if c.kind == formulaCell {
		return fillLines(unbroken(strings.Fields(content), width, 0), width)
	}
	return wrap(content, width)
}

// unbroken joins the words of a formula that are more than depth brackets deep, and a summation sign
// with its term. Only a piece that is too wide breaks inside its outermost brackets.
func unbroken(words []string, width, depth int) (pieces []string) {
	start, open := 0, 0
	for i, word := range words {
		for _, r := range word {
			if strings.ContainsRune("([⌊⌈", r) {
				open++
			} else if strings.ContainsRune(")]⌋⌉", r) {
				open--
			}
		}
		if i+1 < len(words) && (open > depth || strings.HasSuffix(word, "Σ")) {
			continue
		}
		if piece := strings.Join(words[start:i+1], " "); utf8.RuneCountInString(piece) <= width || depth >= strings.Count(piece, "(") {
			pieces = append(pieces, piece)
		} else {
			pieces = append(pieces, unbroken(words[start:i+1], width, depth+1)...)
		}
		start, depth, open = i+1, depth-open, 0
	}
	return pieces
}

// fillLines puts as many pieces on each line as fit.
func fillLines(pieces []string, width int) string {
	var b strings.Builder
	used := 0
	for _, piece := range pieces {
		length := utf8.RuneCountInString(piece)
		if used > 0 && used+1+length > width {
			b.WriteByte('\n')
			used = 0
		} else if used > 0 {
			b.WriteByte(' ')
			used++
		}
		b.WriteString(piece)
		used += length
	}
	return b.String()
}

// stack adds a row to the one above it. Its cells start on one line, below all that stands over them.
func stack(above, row []string) {
	height := 0
	for i := range row {
		if row[i] != "" {
			height = max(height, strings.Count(above[i], "\n")+1)
		}
	}
	for i := range row {
		if row[i] != "" {
			above[i] += strings.Repeat("\n", height-strings.Count(above[i], "\n")) + row[i]
		}
	}
}
