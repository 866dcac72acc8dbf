package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/tiles"
)

const sizeHelp = `SIZE is -k K -u U -a A -q Q -r R, or those five numbers alone, or a case that has a clique, such as
example-4.1. Flags override the case.`

var startsAsNumber = lazy.Compile(`^\s*[+-]?[0-9]`)

// areNumbers reports whether the arguments are a size, and not names.
func areNumbers(args []string) bool {
	return len(args) > 1 && !slices.ContainsFunc(args, func(arg string) bool { return !startsAsNumber().MatchString(arg) })
}

// takeNumbers takes k, u and a, and perhaps q and r, from the arguments.
func (s *sizeFlags) takeNumbers(args []string) error {
	if !areNumbers(args) || len(args) != 3 && len(args) != len(s) {
		return fmt.Errorf("cannot read %q as a size; give one case, or k u a q r as in 5 2 1 2 6", args)
	}
	for i, arg := range args {
		if s[i] != "" {
			return fmt.Errorf("%c is given twice: as %s and as -%[1]c %[3]s", sizeNames[i], arg, s[i])
		}
		s[i] = arg
	}
	return nil
}

// fill takes what no flag has set from a clique.
func (s *sizeFlags) fill(c tiles.Clique) {
	for i, value := range []int64{c.K, c.U, c.A, int64(c.Q), int64(c.R)} {
		s[i] = cmp.Or(s[i], strconv.FormatInt(value, 10))
	}
}

// fillSeparations is fill for "families": the case's q and r count only if a flag gives one of them.
func (s *sizeFlags) fillSeparations(source *cases.Case) {
	clique, _, _ := source.Clique()
	hasNodes := s[3]+s[4] != ""
	if s.fill(clique); !hasNodes {
		s[3], s[4] = "", ""
	}
}

// findSize takes the arguments that stand for SIZE. It returns the case if they name one.
func (a *app) findSize(size *sizeFlags, args []string) (*cases.Case, error) {
	if len(args) == 0 {
		return nil, nil //nolint:nilnil // the flags alone give the size
	}
	if len(args) > 1 {
		return nil, size.takeNumbers(args)
	}
	found, err := a.findCases(args)
	if err != nil && startsAsNumber().MatchString(args[0]) {
		return nil, fmt.Errorf("a size is five numbers, as in 5 2 1 2 6, or a case, but %w", err)
	} else if err != nil {
		return nil, err
	}
	return found[0], nil
}

// readSize completes the flags from the arguments.
func (a *app) readSize(size *sizeFlags, args []string) error {
	source, err := a.findSize(size, args)
	if source == nil {
		return err
	}
	clique, _, err := source.Clique()
	size.fill(clique)
	return err
}
