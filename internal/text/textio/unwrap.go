package textio

import (
	"encoding/json"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// This file takes off what surrounds a document that was pasted from a page or annotated. Every
// line keeps its number.

var (
	fenceLine   = lazy.Compile("(?m)^[ \t]*(?:```+|~~~+)[ \t]*[\\w+-]*[ \t]*$")
	objectStart = lazy.Compile(`^\s*\{\s*"[^"\n]*"\s*:`)
)

// unwrap returns the inside of a Markdown code fence that holds the whole text, or that holds JSON
// amid prose. JSON also loses its comments and trailing commas.
func unwrap(text string) string {
	if strings.Contains(text, "```") || strings.Contains(text, "~~~") {
		if fences := fenceLine().FindAllStringIndex(text, 3); len(fences) == 2 {
			before, inside, after := text[:fences[0][0]], text[fences[0][1]:fences[1][0]], text[fences[1][1]:]
			plain, isJSON := plainJSON(inside)
			if strings.TrimSpace(before+after) == "" || isJSON && objectStart().MatchString(plain) {
				return strings.Repeat("\n", strings.Count(before, "\n")) + plain
			}
		}
	}
	text, _ = plainJSON(text)
	return text
}

// plainJSON blanks the comments and trailing commas of JSON, and returns any other text as it is.
func plainJSON(text string) (plain string, isJSON bool) {
	start := strings.TrimSpace(text)
	for commentLength(start) > 0 {
		start = strings.TrimSpace(start[commentLength(start):])
	}
	if start == "" || start[0] != '{' && start[0] != '[' {
		return text, false
	}
	out, comma := []byte(text), -1
	for at := 0; at < len(text); at++ {
		switch c, length := text[at], commentLength(text[at:]); {
		case length > 0:
			for i := at; i < at+length; i++ {
				if out[i] != '\n' {
					out[i] = ' '
				}
			}
			at += length - 1
		case c == '"':
			for at, comma = at+1, -1; at < len(text) && text[at] != '"' && text[at] != '\n'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
		case c == ',':
			comma = at
		case (c == ']' || c == '}') && comma >= 0:
			out[comma], comma = ' ', -1
		case c > ' ':
			comma = -1
		}
	}
	if objectStart().Match(out) || json.Valid(out) {
		return string(out), true
	}
	return text, false
}

// commentLength returns the length of the comment that starts the text, or 0.
func commentLength(text string) int {
	switch {
	case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "#"):
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	case strings.HasPrefix(text, "/*"):
		inside, _, _ := strings.Cut(text[2:], "*/")
		return min(len(text), len(inside)+4)
	}
	return 0
}
