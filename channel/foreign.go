package channel

import (
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// foreignFormats are kinds of file that are not read as networks. Some would pass for a table.
var foreignFormats = []struct {
	what       string
	extensions []string
	matches    func(text string) bool
}{
	{"a COST 259 scenario", []string{".scen"}, begins(`(?im)^\s*(GENERAL_INFORMATION|CELL_RELATIONS|CELLS)\s*\{|\bTYPE\s+SCENARIO\s*;`)},
	{"a MiniZinc data file", []string{".dzn"}, isMiniZinc},
	{"a Matrix Market file", []string{".mtx"}, begins(`(?i)^\s*%%MatrixMarket`)},
	{"a METIS graph", []string{".metis"}, nil},
	{"a Pajek network", nil, begins(`(?im)^\*vertices\s+[0-9]`)},
	{"a GML graph", []string{".gml"}, begins(`(?m)^\s*graph\s*\[\s*[a-z]+\s`)},
	{"a Graphviz graph", []string{".dot", ".gv"}, begins(`(?im)^\s*(strict\s+)?(di)?graph\b[^\n{]*\{`)},
	{"XML, such as GraphML", []string{".graphml", ".xml"}, begins(`^\s*<(\?xml|graphml|gexf)`)},
	{"a DIMACS formula or flow problem", []string{".cnf"}, begins(`(?m)^p\s+(w?cnf|sp|max|min|asn)\s+[0-9]+\s+[0-9]`)},
	{"JSON, such as a result", nil, begins(`^\s*\{\s*"`)},
	{"a polyhedron", nil, begins(`(?im)^\s*begin\s+\S+\s+[0-9]+\s+(rational|integer|real)\b`)},
	{"a generator's file of parameters or receivers", []string{".prm", ".rec"}, begins(`(?im)^\s*(%\s*receiver coordinates|x_reg\s)`)},
}

// begins returns a test for a pattern near the start of a text.
func begins(pattern string) func(string) bool {
	compiled := lazy.Compile(pattern)
	return func(text string) bool { return compiled().MatchString(text[:min(len(text), 1<<14)]) }
}

// foreignFormat says what a file is, by its content or else its extension, or returns "".
func foreignFormat(text, extension string) (what string) {
	for _, format := range foreignFormats {
		if format.matches != nil && format.matches(text) {
			return format.what
		}
		if slices.Contains(format.extensions, extension) {
			what = format.what
		}
	}
	return what
}

var (
	miniZincArray     = begins(`=\s*(\[\||array[1-6]d\s*\()`)
	miniZincComment   = lazy.Compile(`%.*|(?s:/\*.*?\*/)`)
	miniZincStatement = lazy.Compile(`^\s*\w+\s*=[^=]*$`)
)

// isMiniZinc looks for that language's arrays, or for nothing but statements "name = value;".
func isMiniZinc(text string) bool {
	if !strings.Contains(text, "=") || !strings.Contains(text, ";") {
		return miniZincArray(text)
	}
	statements := 0
	for statement := range strings.SplitSeq(miniZincComment().ReplaceAllString(text, ""), ";") {
		if miniZincStatement().MatchString(statement) {
			statements++
		} else if strings.TrimSpace(statement) != "" {
			return miniZincArray(text)
		}
	}
	return statements > 0
}
