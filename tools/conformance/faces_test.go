//go:build conformance

package conformance

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// eachPeerInput visits some reference inputs and random ones, if the peer is installed. None is empty or a single point.
func eachPeerInput(t *testing.T, peer string, visit func(name string, p polytope.Polyhedron)) {
	t.Helper()
	if _, err := exec.LookPath(peer); err != nil {
		t.Skip(peer, "is not installed")
	}
	for _, name := range []string{"ine/cocoa13/perm5.ine", "ine/test/cross4.ine", "ine/metric/cp5.ine", "ext/metric/cp5.ext", "ine/metric/mp5.ine"} {
		file, err := corpus.ReadPolyhedron(filepath.Join(*data, "polyhedra", name))
		if err != nil {
			t.Fatal(err)
		}
		visit(name, file.Polyhedron)
	}
	for seed := range 600 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2))
		if slices.ContainsFunc(intvec.Primitives(p.Rows), func(row intvec.Vec) bool { return row.Bits > 8 }) {
			continue // Normaliz overflows
		}
		if result, err := enumerate.Convert(t.Context(), p); err != nil || len(result.Rows)-len(result.Linearity) > 1 {
			visit(fmt.Sprint("seed ", seed), p)
		}
	}
}

// edgesByIncidence lists a graph's edges with each row named by the rows of p that it is tight on. It leaves out the
// apex of a cone and the inequality 1 ≥ 0, of which cddlib lists only the second.
func edgesByIncidence(p, result polytope.Polyhedron, adjacent func(i, j int) bool) (edges []string) {
	names := make([]string, len(result.Rows))
	for i, row := range result.Rows {
		isTight := []bool{result.Kind == polytope.V && row[0].Sign() == 0}
		isTrivial := true // as the apex is on every constraint, and 1 ≥ 0 on every ray and no point
		for _, given := range p.Rows {
			isTight = append(isTight, exact.Dot(row, given).Sign() == 0)
			isTrivial = isTrivial && isTight[len(isTight)-1] == (p.Kind == polytope.H || given[0].Sign() == 0)
		}
		if !isTrivial && !slices.Contains(result.Linearity, i) {
			names[i] = fmt.Sprint(isTight)
		}
	}
	for i := range names {
		for j := range names {
			if names[i] != "" && names[j] != "" && i != j && adjacent(i, j) {
				edges = append(edges, names[i]+names[j])
			}
		}
	}
	slices.Sort(edges)
	return edges
}

func TestAdjacencyAgainstCddlib(t *testing.T) {
	sections := regexp.MustCompile(`(?s)second representation:\n(.*?\nend\n).*?ad_file.*?begin\n.*?\n(.*?)end\n`)
	eachPeerInput(t, "cddexec_gmp", func(name string, p polytope.Polyhedron) {
		var input strings.Builder
		if err := polytope.Write(&input, "", p); err != nil {
			t.Fatal(err)
		}
		cdd := exec.CommandContext(t.Context(), "cddexec_gmp", "--repall")
		cdd.Stdin = strings.NewReader(input.String())
		output, err := cdd.Output()
		parts := sections.FindStringSubmatch(string(output))
		if parts == nil {
			t.Fatalf("%s: cddlib printed %s (%v)", name, output, err)
		}
		theirs, err := polytope.Read(strings.NewReader(parts[1]), "cddlib")
		if err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(parts[2], "\n")
		want := edgesByIncidence(p, theirs.Polyhedron, func(i, j int) bool {
			words := strings.Fields(lines[i]) // after a negative count come the rows that are not adjacent
			return slices.Contains(words[3:], strconv.Itoa(j+1)) != strings.HasPrefix(words[1], "-")
		})
		ours, graph, err := enumerate.Adjacency(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		if got := edgesByIncidence(p, ours, func(i, j int) bool { return slices.Contains(graph[i], j) }); !slices.Equal(got, want) {
			t.Errorf("%s: %d edges, but cddlib has %d\n%s", name, len(got)/2, len(want)/2, &input)
		}
	})
}

// normalizInput writes a polyhedron as Normaliz reads it, with the constant or the denominator last.
func normalizInput(p polytope.Polyhedron) string {
	sections := map[string][]string{}
	for i, row := range p.Rows {
		row = intvec.Primitive(row).Rats()
		isLinear, entries := slices.Contains(p.Linearity, i), slices.Concat(row[1:], row[:1])
		var section string
		switch {
		case p.Kind == polytope.H && isLinear:
			section = "inhom_equations"
		case p.Kind == polytope.H:
			section = "inhom_inequalities"
		case isLinear:
			section, entries = "subspace", row[1:]
		case row[0].Sign() == 0:
			section, entries = "cone", row[1:]
		default:
			section = "vertices"
		}
		sections[section] = append(sections[section], string(entries.Append(nil)))
	}
	if p.Kind == polytope.V && sections["vertices"] == nil {
		sections["vertices"] = []string{strings.Repeat("0 ", p.Dim) + "1"}
	}
	text := fmt.Sprintln("amb_space", p.Dim)
	for section, rows := range sections {
		text += fmt.Sprintf("%s %d\n%s\n", section, len(rows), strings.Join(rows, "\n"))
	}
	return text + "FVector\n"
}

// Normaliz begins with the least faces, as a rule after the empty one, and ends with the polyhedron.
func TestFVectorAgainstNormaliz(t *testing.T) {
	project, counts := filepath.Join(t.TempDir(), "p"), regexp.MustCompile(`f-vector:\n(.*) 1 \n`)
	eachPeerInput(t, "normaliz", func(name string, p polytope.Polyhedron) {
		if err := os.WriteFile(project+".in", []byte(normalizInput(p)), 0o600); err != nil {
			t.Fatal(err)
		}
		if output, err := exec.CommandContext(t.Context(), "normaliz", "-x=1", project).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v: %s", name, err, output)
		}
		output, err := os.ReadFile(project + ".out")
		want := counts.FindSubmatch(output)
		if want == nil {
			t.Fatalf("%s: Normaliz wrote %s (%v)", name, output, err)
		}
		got, err := enumerate.FVector(t.Context(), p)
		got = slices.DeleteFunc(got, func(count exact.Rat) bool { return count.Sign() == 0 })
		if len(strings.Fields(string(want[1]))) > len(got) {
			got = slices.Insert(got, 0, exact.Int(1))
		}
		if err != nil || fmt.Sprint(got) != "["+string(want[1])+"]" {
			t.Errorf("%s: got %v, %v; Normaliz has %s", name, got, err, want[1])
		}
	})
}
