//go:build linux || darwin

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	// A block after "Save this as `NAME`:" is a file for the commands of its page.
	fileBlock = regexp.MustCompile("(?ms)[Ss]ave this as `([^`]+)`:\n\n```\\w+\n(.*?)^```$")
	link      = regexp.MustCompile(`\]\(([^):]*?)(?:#([^)]*))?\)`)
)

// standIns replace the programs that a machine may lack.
const standIns = `command -v pdflatex >/dev/null || pdflatex() { test -s "$1"; }
command -v parallel >/dev/null || parallel() { sh -e; }
`

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("../../docs/*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(content)
	}
	return texts
}

// Each page's commands run in order in one folder. The lines shown after a command are in its output.
func TestCommandsInTheDocs(t *testing.T) {
	t.Parallel()
	for path, text := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			w := workspace{t, t.TempDir()}
			for _, file := range fileBlock.FindAllStringSubmatch(text, -1) {
				w.write(file[1], file[2])
			}
			var command, output string
			for _, block := range consoleBlock.FindAllStringSubmatch(text, -1) {
				for line := range strings.Lines(block[1]) {
					if typed, isCommand := strings.CutPrefix(line, "$ "); isCommand {
						command, output = typed, w.shell(strings.Replace(typed, "go run ./cmd/tilecover", "tilecover", 1))
					} else if shown := squeezed(line); shown != "…" && !strings.Contains(output, shown) {
						t.Errorf("%sdoes not print %s", command, line)
					}
				}
			}
		})
	}
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

func (w workspace) shell(line string) string {
	cmd := exec.CommandContext(w.Context(), "sh", "-c", standIns+line)
	cmd.Dir, cmd.Env = w.dir, append(os.Environ(), "HOME="+w.dir)
	output, err := cmd.CombinedOutput()
	if err != nil {
		w.Fatalf("%s%v: %s", line, err, output)
	}
	return squeezed(string(output))
}

func TestLinksInTheDocs(t *testing.T) {
	for path, text := range pages(t) {
		for _, found := range link.FindAllStringSubmatch(text, -1) {
			target := path
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(path), found[1])
			}
			content, err := os.ReadFile(target)
			heading := regexp.MustCompile(`(?mi)^#+ ` + strings.ReplaceAll(found[2], "-", "[- ]") + "$")
			if err != nil || found[2] != "" && !heading.Match(content) {
				t.Errorf("%s: the link %s leads nowhere", path, found[0])
			}
		}
	}
}
