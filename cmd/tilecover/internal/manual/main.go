// Command manual writes the man pages and the shell completions of a release archive: manual FOLDER VERSION.
package main

import (
	"errors"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cli"
)

func main() {
	if log.SetFlags(0); len(os.Args) != 3 {
		log.Fatal("usage: manual FOLDER VERSION")
	}
	if err := write(os.Args[1], os.Args[2]); err != nil {
		log.Fatal("manual: ", err)
	}
}

func write(folder, version string) error {
	root := cli.Command()
	root.DisableAutoGenTag = true
	man, completions := filepath.Join(folder, "man", "man1"), filepath.Join(folder, "completions")
	return errors.Join(
		os.MkdirAll(man, 0o777),
		os.MkdirAll(completions, 0o777),
		doc.GenManTree(withIndentedLists(root), &doc.GenManHeader{Section: "1", Source: "tilecover " + version, Manual: "tilecover manual"}, man),
		root.GenBashCompletionFileV2(filepath.Join(completions, "tilecover.bash"), true),
		root.GenZshCompletionFile(filepath.Join(completions, "_tilecover")),
		root.GenFishCompletionFile(filepath.Join(completions, "tilecover.fish"), true),
		root.GenPowerShellCompletionFileWithDesc(filepath.Join(completions, "tilecover.ps1")),
	)
}

// withIndentedLists prepares the help texts for being read as Markdown, which keeps the layout of
// lines only if they are indented by four.
func withIndentedLists(root *cobra.Command) *cobra.Command {
	for _, cmd := range root.Commands() {
		cmd.Long = strings.ReplaceAll(cmd.Long, "\n  ", "\n    ")
	}
	return root
}
