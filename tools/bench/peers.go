package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
)

// peer is another enumerator. Its count is of vertices and rays, or of facets.
type peer struct {
	name, program string
	// prepare writes the input files for the path stem and returns the command.
	prepare func(stem string, p polytope.Polyhedron) (command, error)
}

// allPeers are in the order in which they run: those that are often fastest come first.
var allPeers = []peer{
	{"4ti2", "4ti2-rays", prepare4ti2},
	{"Normaliz", "normaliz", prepareNormaliz},
	{"lrs", "lrs", prepareLRS},
	{"cddlib", "scdd_gmp", prepareCdd},
}

func installedPeers() ([]peer, error) {
	for _, p := range allPeers {
		if _, err := exec.LookPath(p.program); err != nil {
			return nil, errors.New(p.program + " is not installed; on Debian: apt-get install lrslib libcdd-tools normaliz 4ti2")
		}
	}
	return allPeers, nil
}

var totals = regexp.MustCompile(`\*Totals: (?:vertices=(\d+) rays=(\d+)|facets=(\d+))`)

func writePolyhedron(path string, p polytope.Polyhedron) error {
	var buf bytes.Buffer
	if err := polytope.Write(&buf, "input", p); err != nil {
		return err
	}
	return os.WriteFile(path, buf.Bytes(), 0o600)
}

func prepareLRS(stem string, p polytope.Polyhedron) (command, error) {
	return command{args: []string{"lrs", stem + ".lrs"}, count: totals}, writePolyhedron(stem+".lrs", p)
}

func prepareCdd(stem string, p polytope.Polyhedron) (command, error) {
	in, out := stem+".ine", stem+".ext"
	if p.Kind == polytope.V {
		in, out = out, in
	}
	return command{args: []string{"scdd_gmp", in}, result: out, count: regexp.MustCompile(`begin\s+(\d+)`)}, writePolyhedron(in, p)
}

// integerRows returns the rows of the cone whose extreme rays are the answer.
func integerRows(p polytope.Polyhedron) (inequalities, equations []polytope.Row) {
	ordinary, linear := p.Split()
	for _, row := range ordinary {
		inequalities = append(inequalities, intvec.Primitive(row).Rats())
	}
	for _, row := range linear {
		equations = append(equations, intvec.Primitive(row).Rats())
	}
	return inequalities, equations // x₀ ≥ 0 is implied, as every benchmark is a polytope
}

func appendRows(buf []byte, rows []polytope.Row) []byte {
	for _, row := range rows {
		buf = append(row.Append(buf), '\n')
	}
	return buf
}

func prepareNormaliz(stem string, p polytope.Polyhedron) (command, error) {
	rows, equations := integerRows(p)
	input, goal, count := "inequalities", "ExtremeRays", `(\d+) extreme rays`
	if p.Kind == polytope.V {
		input, goal, count = "cone", "SupportHyperplanes", `(\d+) support hyperplanes`
	}
	buf := appendRows(fmt.Appendf(nil, "amb_space %d\n%s %d\n", p.Dim+1, input, len(rows)), rows)
	if len(equations) > 0 {
		buf = appendRows(fmt.Appendf(buf, "equations %d\n", len(equations)), equations)
	}
	return command{args: []string{"normaliz", "-x=1", stem}, result: stem + ".out", count: regexp.MustCompile(count)},
		os.WriteFile(stem+".in", fmt.Appendln(buf, goal), 0o600)
}

// prepare4ti2 writes the slack form [A | −I], with free variables and nonnegative slacks.
func prepare4ti2(stem string, p polytope.Polyhedron) (command, error) {
	rows, equations := integerRows(p)
	precision, slacks := "-p64", len(rows)
	rows = append(rows, equations...)
	for i, row := range rows {
		if intvec.Primitive(row).Bits > 31 { // products would overflow
			precision = "-parbitrary"
		}
		if rows[i] = append(row, make(polytope.Row, slacks)...); i < slacks {
			rows[i][len(row)+i] = exact.Int(-1)
		}
	}
	columns := p.Dim + 1 + slacks
	signs := fmt.Sprintf("1 %d\n%s%s\n", columns, strings.Repeat("0 ", p.Dim+1), strings.Repeat("1 ", slacks))
	return command{args: []string{"4ti2-rays", "-q", precision, "-m", stem}, result: stem + ".ray", count: regexp.MustCompile(`^(\d+)`)}, errors.Join(
		os.WriteFile(stem+".mat", appendRows(fmt.Appendf(nil, "%d %d\n", len(rows), columns), rows), 0o600),
		os.WriteFile(stem+".sign", []byte(signs), 0o600))
}
