package polytope

import (
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/tilecover/tilecover/exact"
)

// Outside begin … end a file is a stream of words. This file cuts it into phrases, and knows the keywords.

// phrase is a word with the numbers that follow it.
type phrase struct {
	Option
	word string // the name as it is written
}

// Keywords of lrs and cdd, by the numbers that they take: none, some, or either.
var (
	bareKeywords = strings.Fields(`h-representation v-representation hull nonnegative allbases countonly dualperturb geometric
		incidence #incidence lponly lponly_b lponly_d lponly_r lponly_rd noredundcheck printslack triangulation truncate verbose volume voronoi`)
	numberedKeywords = strings.Fields(`linearity equality partial_enum bound cache digits eliminate estimates maxcobases maxdepth
		maximize maxoutput mindepth minimize project redund_list restart seed startingcobasis subtreesize`)
	flexibleKeywords = strings.Fields("debug extract integervertices printcobasis redund")
)

func (f phrase) takesNumbers() bool {
	return slices.Contains(numberedKeywords, f.Name) || slices.Contains(flexibleKeywords, f.Name)
}

func (f phrase) isKeyword() bool { return f.takesNumbers() || slices.Contains(bareKeywords, f.Name) }

// isDirective reports whether the phrase is a keyword that has numbers just if it should.
func (f phrase) isDirective() bool {
	return slices.Contains(flexibleKeywords, f.Name) || f.isKeyword() && f.takesNumbers() == (len(f.Args) > 0)
}

// isExact reports whether the word is spelt in the one way that lrs knows.
func (f phrase) isExact() bool {
	if kind, isKind := f.kind(); isKind && f.Name != "hull" {
		return f.word == kind.String()
	}
	return f.word == f.Name
}

func (f phrase) isLinearity() bool {
	return f.Name == "linearity" || f.Name == "equality" || f.Name == "partial_enum"
}

// isCounted reports whether the first number counts the others.
func (f phrase) isCounted() bool { return len(f.Args) > 0 && f.Args[0] == strconv.Itoa(len(f.Args)-1) }

// kind returns the kind that the phrase names, if it names one; "hull" is the old word for V.
func (f phrase) kind() (Kind, bool) {
	if f.Name == "v-representation" || f.Name == "hull" {
		return V, true
	}
	return H, f.Name == "h-representation"
}

// shapesPolyhedron reports whether the phrase is part of the polyhedron, rather than a request.
func (f phrase) shapesPolyhedron() bool {
	_, isKind := f.kind()
	return isKind || f.isLinearity() || f.Name == "nonnegative"
}

func spell(phrases []phrase) []string {
	var words []string
	for _, f := range phrases {
		words = append(append(words, f.word), f.Args...)
	}
	return words
}

// isNumeric reports whether a word is meant as a number, be it a faulty one.
func isNumeric(word string) bool {
	if digits := strings.TrimLeft(word, "+-."); digits != "" && '0' <= digits[0] && digits[0] <= '9' {
		return true
	}
	_, err := exact.Parse(word)
	return err == nil
}

// appendPhrases adds the words of a line. Only a keyword's numbers go on over a line break.
func appendPhrases(phrases []phrase, words []string, line int) []phrase {
	for _, word := range words {
		name, last := strings.ToLower(word), &phrase{}
		if len(phrases) > 0 {
			last = &phrases[len(phrases)-1]
		}
		switch stem, isKind := strings.CutSuffix(name, "representation"); {
		case isNumeric(word) && (last.Line == line || last.takesNumbers()):
			last.Args = append(last.Args, word)
			continue
		case isKind && stem == "" && last.Line == line && len(last.Args) == 0 && (last.Name == "h" || last.Name == "v"):
			last.Name, last.word = last.Name+"-representation", last.word+" "+word
			continue
		case isKind && len(stem) > 0 && len(stem) <= len("v–") && (stem[0] == 'h' || stem[0] == 'v'):
			name = stem[:1] + "-representation"
		}
		phrases = append(phrases, phrase{Option{Name: name, Line: line}, word})
	}
	return phrases
}

// byLine groups phrases by the line on which they start.
func byLine(phrases []phrase) [][]phrase {
	var lines [][]phrase
	for start, i := 0, 1; i <= len(phrases); i++ {
		if i == len(phrases) || phrases[i].Line != phrases[start].Line {
			lines, start = append(lines, phrases[start:i]), i
		}
	}
	return lines
}

// cutComment splits a line at the first word that starts with *, # or %. The option "#incidence" and
// a label such as "#3" start none.
func cutComment(words []string) (before, comment []string) {
	for i, word := range words {
		if word[0] == '*' || word[0] == '%' || word[0] == '#' && !strings.EqualFold(word, "#incidence") && (i == 0 || isNumeric(words[i-1]) || !isNumeric(word[1:])) {
			return words[:i], words[i:]
		}
	}
	return words, nil
}

// misspelt returns the keyword that a phrase nearly is, among those whose loss would change the
// polyhedron itself.
func (f phrase) misspelt() string {
	if f.isKeyword() || len(f.Name) >= 20 {
		return ""
	}
	if strings.HasPrefix(f.Name, "linearit") && len(f.Args) > 0 {
		return "linearity"
	}
	for _, keyword := range []string{"v-representation", "linearity", "nonnegative"} {
		if (keyword == "linearity") == (len(f.Args) > 0) && f.Name != "representation" && levenshtein.ComputeDistance(f.Name, keyword) <= 2 {
			return strings.TrimPrefix(keyword, "v-")
		}
	}
	return ""
}
