package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/engine"
)

// engineFlag is --engine.
type engineFlag struct{ enumerate.Engine }

func (e *engineFlag) String() string {
	flags, _ := engine.Names()
	return flags[e.Engine]
}

func (*engineFlag) Type() string { return "name" }

func (e *engineFlag) Set(name string) error {
	flags, _ := engine.Names()
	at := slices.Index(flags, strings.ToLower(name))
	if at < 0 {
		return fmt.Errorf("the engines are %s", series(flags, "and"))
	}
	e.Engine = enumerate.Engine(at)
	return nil
}

func (a *app) registerEngine(cmd *cobra.Command) {
	flags, names := engine.Names()
	for i := 1; i < len(flags); i++ {
		flags[i] += " (" + names[i] + ")"
	}
	cmd.Flags().Var(&a.engine, "engine", series(flags, "or"))
}

// series writes "a, b and c".
func series(items []string, conjunction string) string {
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
