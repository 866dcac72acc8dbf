package cases

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/tiles"
)

// formatVersion is the newest version of the case file.
const formatVersion = 1

// caseFile is a case as written. What stands at the top is shared by the claims.
type caseFile struct {
	FormatVersion int `toml:"format_version"`
	Title, Source string
	Clique        *tiles.Clique
	Demands       *tiles.Demands
	System        []string
	Network       *networkFile
	Range         *rangeFile
	Define        []string
	Claims        []claimFile
}

// rangeFile is the parameters for which a case's formulas are tested.
type rangeFile struct {
	K, U, A []int64
	When    string // a condition, which parameters given in place of the range must meet too
}

// claimFile is a claim as written; each kind uses some of the fields.
type claimFile struct {
	Kind, Says    string
	Nearby        bool
	Clique        *tiles.Clique
	Demands       *tiles.Demands
	Network       *networkFile
	Value         *exact.Rat
	Method, Unit  string
	Within, Inner []string
	Iterations    int
	Set           string
	Without       string
	Point         string
	Tiles         []struct {
		Copies exact.Rat
		Q, R   []int
	}
	Nodes     struct{ Q, R []string }
	Lambda    []string
	X, Y      []string
	Indices   []string
	Define    []string
	Tag, When string
	FailsWhen string `toml:"fails_when"`
}

// Read reads a case file. Faults are reported as "name:line: cause".
func Read(r io.Reader, name string) (*Case, error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return nil, err
	}
	plain, err := plainNumbers(text, name)
	if err != nil {
		return nil, err
	}
	var file caseFile
	err = toml.NewDecoder(strings.NewReader(plain)).DisallowUnknownFields().Decode(&file)
	if file.FormatVersion > formatVersion || err == nil && file.FormatVersion < 1 {
		return nil, textio.Errorf(name, lineOf(text, versionKey, 0),
			"format_version is %d or missing, but this release reads format_version = %d", file.FormatVersion, formatVersion)
	}
	if err != nil {
		return nil, locate(name, err)
	}
	c := &Case{Name: caseName(name), Title: file.Title, Source: file.Source, Text: text, define: file.Define, clique: file.Clique, demands: file.Demands}
	if file.Range != nil {
		c.when = file.Range.When
	}
	if file.Network, err = file.Network.resolve(); err == nil && file.Network != nil {
		c.layout = file.Network
		c.network, err = file.Network.Network()
	}
	if err != nil {
		return nil, textio.Errorf(name, lineOf(text, networkKey, 0), "%v", err)
	}
	for i, written := range file.Claims {
		compiled, err := compileClaim(&file, written)
		if err != nil {
			return nil, textio.Errorf(name, lineOf(text, claimHeader, i), "claim %d: %v", i+1, err)
		}
		c.claims = append(c.claims, compiled)
	}
	if len(c.claims) == 0 && c.network == nil {
		return nil, textio.Errorf(name, 1, "the case has neither [[claims]] nor a [network]")
	}
	return c, nil
}

var (
	versionKey  = lazy.Compile(`(?im)^[ \t]*format_version`)
	networkKey  = lazy.Compile(`(?im)^[ \t]*\[?\s*network\b`)
	claimHeader = lazy.Compile(`(?im)^[ \t]*\[\[\s*claims\s*\]\]`)
	goTypeNames = lazy.Compile(` into struct field .*| into .* of type .*`)
)

// lineOf returns the line of a pattern's match with the given index, or 1.
func lineOf(text string, pattern lazy.Regexp, index int) int {
	if matches := pattern().FindAllStringIndex(text, index+1); index < len(matches) {
		return 1 + strings.Count(text[:matches[index][0]], "\n")
	}
	return 1
}

// locate restates an error of the TOML decoder.
func locate(name string, err error) error {
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return textio.Errorf(name, line, "unknown key %s", strings.Join(unknown.Errors[0].Key(), "."))
	}
	line := 1
	if fault, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = fault.Position()
	}
	return textio.Errorf(name, line, "%s", goTypeNames().ReplaceAllString(strings.TrimPrefix(err.Error(), "toml: "), " here"))
}

// kinds gives the function that compiles each kind of claim, and the keys that it needs.
var kinds = map[string]struct {
	compile func(*caseFile, claimFile) (claim, error)
	needs   []string
}{
	"system":        {systemClaim, []string{"clique", "system"}},
	"useful":        {usefulClaim, []string{"clique", "system", "value"}},
	"count":         {countClaim, []string{"clique", "value"}},
	"point":         {pointClaim, []string{"clique"}},
	"optimal-point": {optimalPointClaim, []string{"clique", "demands"}},
	"optimum":       {optimumClaim, []string{"clique", "demands", "value"}},
	"bound":         {boundClaim, []string{"clique", "demands", "value"}},
	"cover":         {coverClaim, []string{"clique", "demands", "value"}},
	"nested-clique": {nestedCliqueClaim, []string{"clique", "network"}},
	"patch":         {patchClaim, []string{"clique", "demands", "value"}},
	"lower":         {lowerClaim, []string{"network", "value"}},
	"assignment":    {assignmentClaim, []string{"network", "value"}},
	"family":        {familyClaim, []string{"range"}},
	"indexed":       {indexedClaim, []string{"range"}},
	"complete":      {completeClaim, []string{"range"}},
}

func compileClaim(file *caseFile, written claimFile) (claim, error) {
	kind, known := kinds[strings.ToLower(written.Kind)]
	if !known {
		return claim{}, fmt.Errorf("there is no kind %q; the kinds are %s", written.Kind, strings.Join(slices.Sorted(maps.Keys(kinds)), ", "))
	}
	if written.Clique == nil {
		written.Clique = file.Clique
	}
	if written.Demands == nil {
		written.Demands = file.Demands
	}
	own, err := written.Network.resolve()
	if err != nil {
		return claim{}, err
	}
	if written.Network == nil || written.Network.Base == "" {
		own = own.over(file.Network)
	}
	written.Network = own
	given := map[string]bool{
		"clique": written.Clique != nil, "demands": written.Demands != nil, "value": written.Value != nil,
		"system": file.System != nil, "network": written.Network != nil, "range": file.Range != nil,
	}
	for _, key := range kind.needs {
		var err error
		switch {
		case !given[key]:
			err = fmt.Errorf("the kind %s needs the key %s", written.Kind, key)
		case key == "clique":
			err = written.Clique.Validate()
		case key == "demands":
			err = written.Demands.Validate(*written.Clique)
		}
		if err != nil {
			return claim{}, err
		}
	}
	compiled, err := kind.compile(file, written)
	if compiled.says, compiled.nearby = written.Says, written.Nearby; written.Says == "" {
		compiled.says = strings.TrimSpace(written.Kind + " " + written.Set)
	}
	if compiled.indexed != nil && written.Tag != "" {
		compiled.says = "(" + written.Tag + ") " + compiled.says
	}
	return compiled, err
}
