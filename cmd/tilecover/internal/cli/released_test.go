package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// spellings lists all that may be typed for a command and those under it. Each line is one fact, so that an addition,
// even of a shorthand to an old flag, leaves every earlier line in place.
func spellings(cmd *cobra.Command) []string {
	path := cmd.CommandPath()
	lines := []string{path}
	for _, alias := range cmd.Aliases {
		lines = append(lines, path+" alias "+alias)
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	describe := func(f *pflag.Flag) {
		line := fmt.Sprintf("%s --%s %s", path, f.Name, f.Value.Type())
		if f.NoOptDefVal != "" {
			line += " alone=" + f.NoOptDefVal
		}
		if lines = append(lines, line); f.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s -%s for --%s", path, f.Shorthand, f.Name))
		}
	}
	cmd.LocalFlags().VisitAll(describe)
	cmd.InheritedFlags().VisitAll(describe)
	for _, sub := range cmd.Commands() {
		lines = append(lines, spellings(sub)...)
	}
	return lines
}

func allSpellings() []string {
	root := Command()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	return spellings(root)
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	released, err := os.ReadFile("../../../../testdata/release/commands.txt")
	if err != nil || len(released) == 0 {
		t.Fatal("no list of the release's commands: ", err)
	}
	present := allSpellings()
	for line := range strings.Lines(string(released)) {
		if line = strings.TrimSpace(line); !slices.Contains(present, line) {
			t.Errorf("removed or changed since the release: %s", line)
		}
	}
}
