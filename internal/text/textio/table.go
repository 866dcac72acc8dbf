package textio

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

// Cells splits one line of a table, undoing quotes, trimming each cell and dropping the empty
// cells at the end. The delimiter ' ' stands for any run of white space.
func Cells(line string, delimiter rune) ([]string, error) {
	if delimiter == ' ' {
		return strings.Fields(line), nil
	}
	reader := csv.NewReader(strings.NewReader(strings.TrimRight(line, " ")))
	reader.Comma, reader.TrimLeadingSpace = delimiter, delimiter != '\t'
	cells, err := reader.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, errors.New("a quotation mark is out of place")
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

// spreadsheetError matches what a spreadsheet leaves in place of a number, such as #DIV/0! or #N/A.
var spreadsheetError = lazy.Compile(`^#(?:N/A|[A-Z]+(?:/0)?[!?]|#+\s*[,;\t])`)

// WithoutComment cuts a line at the # that starts a comment, and empties a Markdown code fence.
func WithoutComment(line string) string {
	if strings.HasPrefix(line, "```") {
		return ""
	}
	at := strings.IndexByte(line, '#')
	if at < 0 || spreadsheetError().MatchString(line[at:]) {
		return line
	}
	if end := at + strings.IndexByte(line[at:], '"') + 1; end > at && openCell().MatchString(line[:at]) {
		return line[:end] + WithoutComment(line[end:])
	}
	return line[:at]
}

// openCell matches a text that ends inside a quoted cell.
var openCell = lazy.Compile(`^(?:[^"#]|"[^"]*")*?(?:^|[,;\t])"(?:[^"]|"")*$`)

// Records yields the lines of a table with their numbers, joining those that a quoted cell spans.
func Records(text string) iter.Seq2[int, string] {
	const mostLines = 20 // of a cell; past that, the quotation mark is a stray one
	return func(yield func(int, string) bool) {
		lines := strings.Split(text, "\n")
		isOdd := func(line string) bool { return strings.Count(line, `"`)%2 == 1 }
		for at := 0; at < len(lines); at++ {
			first := at
			if isOdd(lines[at]) && openCell().MatchString(lines[at]) {
				at += 1 + slices.IndexFunc(lines[at+1:min(at+mostLines, len(lines))], isOdd)
			}
			if !yield(first+1, strings.Join(lines[first:at+1], " ")) {
				return
			}
		}
	}
}

var (
	decimalComma = lazy.Compile(`^[+-]?[0-9]+,[0-9]+$`)
	thousands    = lazy.Compile(`^[+-]?[1-9][0-9]{0,2},[0-9]{3}$`)
)

// Number reads a cell as an exact number. A decimal comma is accepted unless it could as well
// group thousands.
func Number(cell string) (exact.Rat, error) {
	switch {
	case cell == "":
		return exact.Rat{}, errors.New("a cell is empty")
	case !strings.Contains(cell, ","):
	case thousands().MatchString(cell):
		return exact.Rat{}, fmt.Errorf("%q could be a decimal or a number of thousands; write it without the comma", cell)
	case decimalComma().MatchString(cell):
		cell = strings.Replace(cell, ",", ".", 1)
	}
	return exact.Parse(cell)
}

// Numbers applies [Number] to each cell.
func Numbers(cells []string) ([]exact.Rat, error) {
	numbers := make([]exact.Rat, len(cells))
	for i, cell := range cells {
		var err error
		if numbers[i], err = Number(cell); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

// WordsByLine yields the number and the words of each line that is not blank or a comment.
func WordsByLine(text string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			words := splitWords(WithoutComment(line))
			if len(words) > 0 && !strings.HasPrefix(words[0], "%") && !yield(number, words) {
				return
			}
		}
	}
}

// splitWords splits a line at white space, or into cells if a spreadsheet saved it.
func splitWords(line string) []string {
	words := strings.Fields(line)
	if !strings.ContainsAny(line, `,;"`) {
		return words
	}
	delimiter := ','
	switch {
	case strings.Contains(line, ";"):
		delimiter = ';'
	case strings.Contains(line, "\t") && !strings.HasSuffix(words[0], ","):
		delimiter = '\t'
	case len(words) > 1 && !strings.Contains(line, ", ") && slices.ContainsFunc(words, decimalComma().MatchString):
		return words
	}
	cells, err := Cells(strings.TrimSpace(line), delimiter)
	if err != nil {
		return words
	}
	words = nil
	for _, cell := range cells {
		if words = append(words, strings.Fields(cell)...); cell == "" && words != nil {
			words = append(words, "") // a gap must not shift the columns
		}
	}
	return words
}
