package cases

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/tiles"
)

// IndexedList is the indexed families of a case.
type IndexedList struct {
	// When is the condition on k, u and a under which they are claimed, if there is one.
	When string
	// Shared are the definitions at the top of the file that some family uses.
	Shared   []tiles.Definition
	Families []ListedFamily
}

// ListedFamily is an indexed family of a case. Its Definitions include the shared ones that it uses.
type ListedFamily struct {
	Tag  string `json:"tag"`
	Says string `json:"says"`
	tiles.IndexedFamily
}

func (c *Case) indexedFamilies() (families []*ListedFamily) {
	for _, cl := range c.claims {
		if cl.indexed != nil {
			families = append(families, cl.indexed)
		}
	}
	return families
}

// Indexed returns the claims of the kind "indexed". They may be false; see [Case.Diff].
func (c *Case) Indexed() IndexedList {
	list := IndexedList{When: c.when}
	for _, f := range c.indexedFamilies() {
		list.Families = append(list.Families, *f)
	}
	for _, line := range c.define {
		d, _ := parseDefinition(line) // a faulty one is in no family
		if slices.ContainsFunc(list.Families, func(f ListedFamily) bool { return slices.Contains(f.Definitions, d) }) {
			list.Shared = append(list.Shared, d)
		}
	}
	return list
}

func parseDefinition(line string) (tiles.Definition, error) {
	name, value, found := strings.Cut(line, "=")
	if !found {
		return tiles.Definition{}, fmt.Errorf("%q does not define a name, as \"mu = floor(k/u)\" does", line)
	}
	return tiles.Definition{Name: strings.TrimSpace(name), Value: strings.TrimSpace(value)}, nil
}

func parseIndex(line string) (tiles.Index, error) {
	name, values, _ := strings.Cut(line, "=")
	from, to, found := strings.Cut(values, "..")
	if !found {
		return tiles.Index{}, fmt.Errorf("%q is not an index with its range, as \"i = 0..k-1\" is", line)
	}
	return tiles.Index{Name: strings.TrimSpace(name), From: strings.TrimSpace(from), To: strings.TrimSpace(to)}, nil
}

// parseBlock reads "value" or "value^count".
func parseBlock(text string) (tiles.Block, error) {
	value, count, repeats := strings.Cut(text, "^")
	value, count = strings.TrimSpace(value), strings.TrimSpace(count)
	if !repeats {
		return tiles.Block{Value: value, Count: "1"}, nil
	}
	if !formula.IsOperand(value) || !formula.IsOperand(count) {
		return tiles.Block{}, fmt.Errorf("%q is not a block; bracket a value and its count, as in (u - 1)^(k - 2)", text)
	}
	return tiles.Block{Value: formula.Unbracket(value), Count: formula.Unbracket(count)}, nil
}

// parseAll parses each text, and keeps the first error in fault.
func parseAll[T any](texts []string, parse func(string) (T, error), fault *error) []T {
	parsed := make([]T, len(texts))
	for i, text := range texts {
		var err error
		if parsed[i], err = parse(text); *fault == nil {
			*fault = err
		}
	}
	return parsed
}

func parseIndexed(file *caseFile, w claimFile) (tiles.IndexedFamily, error) {
	if len(w.X) == 0 || len(w.Y) == 0 {
		return tiles.IndexedFamily{}, errors.New(`x and y each need a list of blocks, as ["u", "1^i", "0"] is`)
	}
	var err error
	f := tiles.IndexedFamily{
		Indices: parseAll(w.Indices, parseIndex, &err), Conditions: formula.Conjuncts(w.When),
		X: parseAll(w.X, parseBlock, &err), Y: parseAll(w.Y, parseBlock, &err),
		Definitions: parseAll(w.Define, parseDefinition, &err),
	}
	shared := parseAll(file.Define, parseDefinition, &err)
	if err != nil {
		return f, err
	}
	for _, blocks := range [][]tiles.Block{f.X, f.Y} {
		if last := &blocks[len(blocks)-1]; last.Count == "1" {
			last.Count = ""
		}
	}
	f.Definitions = append(usedBy(f, shared), f.Definitions...)
	return f, f.Validate()
}

// usedBy returns the shared definitions that a family needs, directly or through others.
func usedBy(f tiles.IndexedFamily, shared []tiles.Definition) []tiles.Definition {
	texts := slices.Clone(f.Conditions)
	for _, index := range f.Indices {
		texts = append(texts, index.From, index.To)
	}
	for _, b := range slices.Concat(f.X, f.Y) {
		texts = append(texts, b.Value, b.Count)
	}
	for _, d := range f.Definitions {
		texts = append(texts, d.Value)
	}
	used := map[string]bool{}
	for i := 0; i < len(texts); i++ {
		for _, name := range formula.Names(texts[i]) {
			if at := slices.IndexFunc(shared, func(d tiles.Definition) bool { return d.Name == name }); at >= 0 && !used[name] {
				used[name], texts = true, append(texts, shared[at].Value)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(shared), func(d tiles.Definition) bool { return !used[d.Name] })
}
