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

// standIns replace the programs that a machine may lack. That for parallel takes --quote PROGRAM work {} OPTION VALUE ::: FILE…
var standIns = map[string]string{
	"pdflatex": `test -s "$1"`,
	"parallel": `program=$2 option=$5 value=$6; shift 7; for job; do "$program" work "$job" "$option" "$value"; done`,
}

// pathWithStandIns puts them last, and as files, so that scripts find them too.
func pathWithStandIns(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	for name, script := range standIns {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh -e\n"+script+"\n"), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	return os.Getenv("PATH") + string(filepath.ListSeparator) + dir
}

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
	programs := pathWithStandIns(t)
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
						command, output = typed, w.shell(programs, strings.Replace(typed, "go run ./cmd/tilecover", "tilecover", 1))
					} else if shown := squeezed(line); shown != "…" && !strings.Contains(output, shown) {
						t.Errorf("%sdoes not print %s", command, line)
					}
				}
			}
		})
	}
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

func (w workspace) shell(programs, line string) string {
	cmd := exec.CommandContext(w.Context(), "sh", "-c", line)
	cmd.Dir, cmd.Env = w.dir, append(os.Environ(), "HOME="+w.dir, "PATH="+programs)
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
