package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// This file makes the binary act as lrs or redund when it is started under that name.

// MainAs is [Main] for a process that was started as the given program.
func MainAs(program string, args []string) int {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe")
	command, isStandIn := map[string]string{"lrs": "enumerate", "redund": "redund"}[name]
	if !isStandIn {
		return Main(args)
	}
	if slices.Equal(args, []string{"--version"}) {
		_, _ = os.Stdout.WriteString(banner(name))
		return statusDone
	}
	// lrs has no flags, so a file may look like one; nor does it choose a format by extension.
	all := []string{command, "--format", string(polyhedronFormat)}
	for _, arg := range args {
		if _, err := os.Stat(arg); err == nil && strings.HasPrefix(arg, "-") {
			arg = "./" + arg
		}
		all = append(all, arg)
	}
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, standIn: name}
	if status := a.main(all); status != statusBadInput {
		return status
	}
	return 1 // lrs's status for bad input
}

// banner has the shape of lrs's, by which readers know its output and callers its version.
func banner(name string) string {
	return fmt.Sprintf("*%s:lrslib v.7.1 stand-in (tilecover %s)\n", name, version())
}

// greet writes the lines that lrs prints ahead of a result.
func (a *app) greet(result io.Writer, toFile bool) error {
	greeting := "\n" + banner(a.standIn)
	if len(a.inputs) > 0 {
		greeting += "*Input taken from  " + a.inputs[0] + "\n"
	}
	if toFile {
		fmt.Fprintf(a.stdout, "%s*Output sent to file %s\n\n", greeting, a.output)
		greeting = banner(a.standIn)
	}
	_, err := io.WriteString(result, greeting)
	return err
}
