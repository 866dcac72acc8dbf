package cases

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/tiles"
)

// This file reads points that people typed or that a spreadsheet saved.

var (
	tuple          = lazy.Compile(`[(\[{]([^()\[\]{}]*)[)\]}]`)
	spacedSlash    = lazy.Compile(`\s*/\s*`)
	variableHeader = lazy.Compile(`^(?:[xy]|[xyqr][0-9]+)$`)
	// label is what may stand between tuples: punctuation, "3." or "v1 =".
	label = lazy.Compile(`^[\s,;.\[\](){}"*-]*(?:[\pL_]*[0-9]*\s*[.:=)]\s*|[\pL ]*)[\s\[({"]*$`)
)

func words(text string) []string {
	return strings.FieldsFunc(spacedSlash().ReplaceAllString(text, "/"), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`,;|"`, r)
	})
}

func countNumbers(words []string) int {
	count := 0
	for _, word := range words {
		if _, err := exact.Parse(word); err == nil {
			count++
		}
	}
	return count
}

// parsePoint reads one typed point, with or without its parentheses.
func parsePoint(c tiles.Clique, text string) (tiles.Point, error) {
	return layout{clique: c}.parseTuple(strings.Trim(text, "()[] "))
}

// parseTuple reads the inside of a tuple. One semicolon or bar divides the parts, which may come
// in either order if their sizes tell them apart.
func (l layout) parseTuple(text string) (tiles.Point, error) {
	coordinates, err := textio.Numbers(words(text))
	if err != nil {
		return tiles.Point{}, err
	}
	parts := strings.Split(strings.ReplaceAll(text, "|", ";"), ";")
	if c := l.clique; len(parts) == 2 && len(coordinates) == l.nodes() && l.order == "" && l.nodes() > 2 {
		switch first := len(words(parts[0])); {
		case first == c.Q || first == l.nodes():
		case first == c.R:
			coordinates = slices.Concat(coordinates[first:], coordinates[:first])
		default:
			return tiles.Point{}, fmt.Errorf("the point has %d + %d coordinates, but q = %d and r = %d", first, l.nodes()-first, c.Q, c.R)
		}
	}
	return l.point(coordinates)
}

// typedReader reads a file line by line.
type typedReader struct {
	layout
	list []ListedPoint
	// With a header: its delimiter, its length, and the columns of the coordinates in order.
	delimiter rune
	width     int
	columns   []int
}

func readTypedPoints(text, name string, l layout) ([]ListedPoint, error) {
	r := typedReader{layout: l}
	for number, line := range textio.Records(text) {
		points, err := r.readLine(strings.Trim(line, " "))
		if err != nil {
			return nil, textio.Errorf(name, number, "%v", err)
		}
		for _, p := range points {
			r.list = append(r.list, ListedPoint{p, number})
		}
	}
	if len(r.list) == 0 {
		return nil, textio.Errorf(name, 1, "the file has no points of q + r = %d coordinates", l.nodes())
	}
	return r.list, nil
}

func (r *typedReader) readLine(line string) ([]tiles.Point, error) {
	if len(r.list) == 0 && r.columns == nil {
		if isHeader, err := r.readHeader(line); isHeader || err != nil {
			return nil, err
		}
	}
	bare := textio.WithoutComment(line)
	if trimmed := strings.TrimSpace(bare); len(words(strings.Trim(trimmed, "[]{}"))) == 0 || trimmed[0] == '%' ||
		trimmed[0] == '*' && !tuple().MatchString(line) {
		return nil, nil
	}
	if r.columns != nil {
		point, err := r.readRecord(line)
		return []tiles.Point{point}, err
	}
	if line = bare; len(r.list) == 0 && r.isTitle(line) {
		return nil, nil
	}
	if tuple().MatchString(line) {
		return r.readTuples(line)
	}
	point, err := r.readRow(line)
	return []tiles.Point{point}, err
}

// isTitle tells prose from a first point, which may have a misprint that must be reported.
func (r *typedReader) isTitle(line string) bool {
	for _, match := range tuple().FindAllStringSubmatch(line, -1) {
		if inside := words(match[1]); len(inside) == r.nodes() && countNumbers(inside) > 0 {
			return false
		}
	}
	all := words(tuple().ReplaceAllString(line, " "))
	numbers := countNumbers(all)
	if tuple().MatchString(line) {
		return len(all) > numbers && !strings.HasSuffix(strings.TrimSpace(line[:strings.IndexAny(line, "([{")]), "=") || len(all) > numbers+2
	}
	return numbers == 0 || 2*numbers <= len(all) && len(all) != r.nodes()
}

func (r *typedReader) readTuples(line string) ([]tiles.Point, error) {
	for _, between := range tuple().Split(line, -1) {
		if !label().MatchString(between) {
			return nil, fmt.Errorf("cannot read %.40q beside a tuple; start a comment with #", between)
		}
	}
	var points []tiles.Point
	for _, match := range tuple().FindAllStringSubmatch(line, -1) {
		point, err := r.parseTuple(match[1])
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}

// readRow reads a line of bare numbers.
func (r *typedReader) readRow(line string) (tiles.Point, error) {
	for _, delimiter := range ";\t," {
		cells, err := textio.Cells(line, delimiter)
		if err != nil || len(cells) != r.nodes() || len(cells) == 1 && len(words(line)) > 1 {
			continue
		}
		if coordinates, err := textio.Numbers(cells); err == nil {
			return r.point(coordinates)
		} else if len(words(line)) != r.nodes() {
			return tiles.Point{}, err
		}
	}
	// A row of lrs output without its frame has a 1 in front.
	if fields := strings.Fields(line); len(fields) == r.nodes()+1 && fields[0] == "1" && !strings.ContainsAny(line, ",;\t") {
		line = strings.Join(fields[1:], " ")
	}
	return r.parseTuple(line)
}

// readHeader looks for the names x1, …, y1, …, or for the columns x and y holding lists.
func (r *typedReader) readHeader(line string) (bool, error) {
	for _, delimiter := range "\t;, " {
		cells, err := textio.Cells(line, delimiter)
		if err != nil {
			continue
		}
		position, named := map[string]int{}, 0
		for i, cell := range cells {
			if name := strings.ToLower(strings.NewReplacer("_", "", " ", "").Replace(cell)); variableHeader().MatchString(name) {
				position[strings.NewReplacer("q", "x", "r", "y").Replace(name)] = i
				named++
			}
		}
		if named < min(2, r.nodes()) || delimiter == ' ' && named < len(cells)/2 || len(cells) == 1 && delimiter != ' ' {
			continue
		}
		var wanted []string
		if _, listsX := position["x"]; listsX {
			wanted = append(wanted, "x")
		}
		if _, listsY := position["y"]; listsY {
			wanted = append(wanted, "y")
		}
		naming := r.clique
		if _, allX := position[fmt.Sprintf("x%d", r.nodes())]; allX {
			naming.Q = r.nodes()
		}
		if wanted == nil {
			for i := range r.nodes() {
				wanted = append(wanted, naming.VariableName(i))
			}
		}
		r.delimiter, r.width = delimiter, len(cells)
		for _, name := range wanted {
			column, present := position[name]
			if !present {
				return true, fmt.Errorf("the header has no column %s", name)
			}
			r.columns = append(r.columns, column)
		}
		if named != len(wanted) {
			return true, fmt.Errorf("the header names %d coordinates, but q + r = %d", named, r.nodes())
		}
		return true, nil
	}
	return false, nil
}

// readRecord reads a line under a header.
func (r *typedReader) readRecord(line string) (tiles.Point, error) {
	cells, err := textio.Cells(line, r.delimiter)
	if err != nil {
		return tiles.Point{}, err
	}
	if len(cells) > r.width || len(cells) <= slices.Max(r.columns) {
		return tiles.Point{}, fmt.Errorf("the row has %d cells, but the header has %d", len(cells), r.width)
	}
	var entries []string
	for i, column := range r.columns {
		if len(r.columns) == r.nodes() {
			entries = append(entries, strings.Trim(cells[column], "()[]"))
			continue
		}
		list := words(strings.Trim(cells[column], "()[]"))
		if i == 0 && len(r.columns) == 2 && len(list) != r.clique.Q {
			return tiles.Point{}, errors.New("the column x must hold one coordinate for each node of Q")
		}
		entries = append(entries, list...)
	}
	coordinates, err := textio.Numbers(entries)
	if err != nil {
		return tiles.Point{}, err
	}
	return layout{clique: r.clique}.point(coordinates)
}
