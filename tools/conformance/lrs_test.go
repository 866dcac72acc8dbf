//go:build conformance

package conformance

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

var lrsFiles = flag.Int("lrs-files", 600, "how many random files to give to lrs")

func pick(rng *rand.Rand, choices ...string) string { return choices[rng.IntN(len(choices))] }

// randomMatrix returns a polytope around the origin, or for constraints at times a cone or a part of
// an orthant. It has full dimension and no line, where the faults of lrs do not show.
func randomMatrix(rng *rand.Rand, isV, isBounded bool, dim int) (rows []string) {
	isCone := !isBounded && rng.IntN(2) == 0
	for j := range dim {
		unit := func(x string) string { return strings.Repeat(" 0", j) + " " + x + strings.Repeat(" 0", dim-1-j) }
		if isBounded {
			rows = append(rows, "1"+unit("1"), "1"+unit(pick(rng, "-1", "-2", "-1/2")))
		} else {
			rows = append(rows, "0"+unit("1"))
		}
	}
	for range rng.IntN(5) {
		row := "1"
		if isCone {
			row = "0"
		} else if !isV {
			row = pick(rng, "1", "2", "5/2")
		}
		for j := range dim {
			if j == 0 && !isBounded {
				row += " 5"
			} else {
				row += " " + pick(rng, "-2", "-1", "0", "1", "2", "1/2")
			}
		}
		rows = append(rows, row)
	}
	rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return rows
}

// randomOptions returns options whose joint effect does not depend on the search tree.
func randomOptions(rng *rand.Rand, isV, isBounded bool, rows, dim int) (options []string) {
	some := func(choices ...string) {
		for _, choice := range choices {
			if rng.IntN(3) == 0 {
				options = append(options, choice)
			}
		}
	}
	objective := pick(rng, "maximize", "minimize") + " " + pick(rng, "0", "1")
	for j := range dim { // one whose optimum is a single vertex, as lrs needs
		objective += fmt.Sprintf(" %s%d", pick(rng, "", "-"), []int{101, 1009, 10007}[j])
	}
	first := 1 + rng.IntN(rows)
	switch task := rng.IntN(6); {
	case task == 0:
		options = []string{"redund 0 0"}
		some(fmt.Sprint("redund ", first, " ", first+rng.IntN(4)), fmt.Sprint("redund_list 1 ", first), "lponly", "volume", "extract 1 1")
	case task == 1 && isV:
		options = []string{"voronoi"}
		some("incidence", "#incidence", "geometric")
	case task == 1 && isBounded:
		options = []string{objective, pick(rng, "lponly", "lponly_d", "lponly_b")}
	case task == 2 && !isV && isBounded:
		options = []string{objective, "bound " + pick(rng, "0", "1", "-500", "2001/2")}
		some("incidence", "countonly")
	case isV:
		some("volume", "triangulation", "#incidence", "countonly", "lponly", objective)
	default:
		some("printcobasis", "#incidence", "incidence", "printslack", "voronoi", "triangulation")
		if isBounded {
			some("countonly", "maxoutput 2", "maxoutput 3")
		}
	}
	some("verbose", "cache 5", "some remark", "* maxoutput 1\n")
	rng.Shuffle(len(options), func(i, j int) { options[i], options[j] = options[j], options[i] })
	return options
}

// randomFile returns a file with its line breaks anywhere.
func randomFile(rng *rand.Rand) string {
	isV, dim := rng.IntN(2) == 0, 2+rng.IntN(2)
	isBounded := isV || rng.IntN(3) > 0
	rows := randomMatrix(rng, isV, isBounded, dim)
	options := randomOptions(rng, isV, isBounded, len(rows), dim)
	head := []string{pick(rng, "", "H-representation"), pick(rng, "", "", "digits 99", "\nmaxoutput 1\n", "* linearity 1 1\n")}
	if isV {
		head[0] = pick(rng, "V-representation", "V-representation", "\nhull\n")
	}
	if isPlain := !regexp.MustCompile(`redund|voronoi|volume|triang|imize`).MatchString(strings.Join(options, " ")); isPlain && rng.IntN(3) == 0 {
		linearity := fmt.Sprint("linearity 1 ", 1+rng.IntN(len(rows)))
		if rng.IntN(2) == 0 {
			head = append(head, linearity)
		} else {
			options = append(options, linearity)
		}
	} else if isPlain && !isV && rng.IntN(3) == 0 {
		head = append(head, "nonnegative")
	}
	rng.Shuffle(len(head), func(i, j int) { head[i], head[j] = head[j], head[i] })
	text := pick(rng, "", "box ", "box\n", "bound for the box\n", "project 1 of my thesis\n", "maximize the volume\n", "3 ways to redund it\n")
	size := fmt.Sprint(len(rows), " ", dim+1, " ", pick(rng, "rational", "integer"))
	for _, part := range slices.Concat(head, []string{"begin", size}, rows, []string{"end"}, options) {
		if strings.Contains(part, "\n") {
			text += part
			continue
		}
		for _, word := range strings.Fields(part) {
			text += word + pick(rng, " ", " ", " ", " ", "\t", "\n", "\r\n", " \n\n")
		}
	}
	return text + "\n"
}

var (
	optimum   = regexp.MustCompile(`(?m)^( 1 .*?) *\n\*Obj=(\S+)`)
	facts     = regexp.MustCompile(`\*Volume=\S+|\bvertices=\d+|Totals: facets=\d+|found:\n.*\d|No redundant rows|No feasible solution`)
	tightRows = regexp.MustCompile(`(?m)^V#.* (I#\d+).*\n(?:slack.*\n)?( 1 .*)`)
)

// gist returns what a caller can rely on in an output: the rows as a set, the totals, and a cone's first row.
func gist(ctx context.Context, input, output string) string {
	if found := optimum.FindStringSubmatch(output); found != nil && !strings.Contains(output, "begin") {
		return fmt.Sprint(found[1:])
	}
	file, err := polytope.Read(strings.NewReader(output), "output")
	if err != nil {
		return output
	}
	said := facts.FindAllString(output, -1)
	if strings.Contains(output, "No feasible") {
		return "infeasible"
	}
	if strings.Contains(output, "*Maximum number") && len(file.Rows) > 0 || regexp.MustCompile(`maxoutput\s+[23]`).MatchString(input) {
		return fmt.Sprint(file.Kind, len(file.Rows), said)
	}
	if slices.Contains(said, "vertices=1") && len(file.Rows) > 0 {
		said = append(said, fmt.Sprint("first ", file.Rows[0]))
	}
	if len(file.Linearity) > 0 { // the rows are then a matter of choice
		other, err := enumerate.Convert(ctx, file.Polyhedron)
		return fmt.Sprint(other, err, said)
	}
	set := map[string]bool{}
	for _, row := range intvec.Primitives(file.Rows) {
		set[fmt.Sprint(row.Rats())] = true
	}
	if !strings.Contains(input, "linearity") {
		for _, found := range tightRows.FindAllStringSubmatch(output, -1) {
			set[fmt.Sprint(found[1], strings.Fields(found[2]))] = true
		}
	}
	return fmt.Sprint(file.Kind, slices.Sorted(maps.Keys(set)), said, strings.Contains(output, "\n***** "))
}

// The binary, under the names lrs and redund, must say what those programs say.
func TestAgainstLrs(t *testing.T) {
	folder := t.TempDir()
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-o", filepath.Join(folder, "lrs"), "../../cmd/tilecover").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if err := os.Link(filepath.Join(folder, "lrs"), filepath.Join(folder, "redund")); err != nil {
		t.Fatal(err)
	}
	if banner, _ := exec.CommandContext(t.Context(), "lrs", "--version").CombinedOutput(); !strings.Contains(string(banner), "lrslib v.7.1") || strings.Contains(string(banner), "tilecover") {
		t.Fatalf("this test needs lrs 7.1 on the path (Debian's lrslib), but found %q", banner)
	}
	path := filepath.Join(folder, "input")
	run := func(program string, flags ...string) string {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		out, err := exec.CommandContext(ctx, program, append(flags, path)...).Output()
		if err != nil {
			return fmt.Sprint(program, ": ", err)
		}
		return string(out)
	}
	for seed := range *lrsFiles {
		rng := oracle.Seeded(seed)
		input, program, flags := randomFile(rng), "lrs", []string{"--engine", pick(rng, "auto", "dd", "rs")}
		if rng.IntN(8) == 0 && !regexp.MustCompile(`linearity\s+1\s+\d+\s|nonnegative|voronoi`).MatchString(input) {
			program, flags = "redund", nil
		}
		if err := os.WriteFile(path, []byte(input), 0o666); err != nil {
			t.Fatal(err)
		}
		theirs, ours := run(program), run(filepath.Join(folder, program), flags...)
		if want, got := gist(t.Context(), input, theirs), gist(t.Context(), input, ours); got != want {
			t.Errorf("seed %d: %s %v on %q\ngives %s\nnot   %s", seed, program, flags, input, got, want)
		}
	}
}
