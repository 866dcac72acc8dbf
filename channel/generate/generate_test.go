package generate_test

import (
	"bytes"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/channel/generate"
)

func sample(t testing.TB, extension string) []byte {
	content, err := os.ReadFile("../../testdata/generator/version-1" + extension)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestStoredParametersGiveTheStoredFiles(t *testing.T) {
	p, err := generate.ReadParameters(bytes.NewReader(sample(t, ".prm")), "f")
	region, errPlace := generate.Place(t.Context(), p)
	if err != nil || errPlace != nil {
		t.Fatal(err, errPlace)
	}
	for extension, content := range region.Files("version-1") {
		if !bytes.Equal(content, sample(t, extension)) {
			t.Errorf("%s differs:\n%s", extension, content)
		}
	}
	read := generate.Region{Parameters: p}
	read.Transmitters, _ = generate.ReadTransmitters(bytes.NewReader(sample(t, ".trn")), "f")
	if read.Receivers, err = generate.ReadReceivers(bytes.NewReader(sample(t, ".rec")), "f"); !reflect.DeepEqual(read, region) {
		t.Errorf("read %v, %v", read, err)
	}
}

// The Voronoi vertices are the centres of the circles through three transmitters with none inside.
func TestReceiversByBruteForce(t *testing.T) {
	for seed := range uint64(20) {
		r, _ := generate.Place(t.Context(), generate.Parameters{Width: 40, Height: 30, Background: 0.025, Seed: seed})
		empty := func(x, y, radius float64) bool {
			for _, s := range r.Transmitters {
				if math.Hypot(s.X-x, s.Y-y) < radius {
					return false
				}
			}
			return x > 0 && y > 0 && x < 4000 && y < 3000
		}
		want := 0
		for i, a := range r.Transmitters {
			for j, b := range r.Transmitters[:i] {
				for _, c := range r.Transmitters[:j] {
					bx, by, cx, cy := b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y
					d, bb, cc := 2*(bx*cy-by*cx), bx*bx+by*by, cx*cx+cy*cy
					if x, y := (cy*bb-by*cc)/d, (bx*cc-cx*bb)/d; empty(a.X+x, a.Y+y, math.Hypot(x, y)-1e-6) {
						want++
					}
				}
			}
			for _, s := range r.Receivers {
				if s.Serving == a.Name && !empty(s.X, s.Y, math.Hypot(s.X-a.X, s.Y-a.Y)-0.02) {
					t.Errorf("seed %d: %v is not served by a nearest transmitter", seed, s)
				}
			}
		}
		if len(r.Receivers) != want || want == 0 {
			t.Errorf("seed %d: %d receivers, want %d", seed, len(r.Receivers), want)
		}
	}
}

func TestATownFallsToItsCutoff(t *testing.T) {
	p := generate.Parameters{Towns: []generate.Town{{X: 50, Y: 50, SpreadX: 30, SpreadY: 10, Height: 0.02, Cutoff: 0.001}}}
	if miss := math.Abs(p.Density(50, 50)-0.02) + math.Abs(p.Density(20, 50)-0.001) + math.Abs(p.Density(50, 60)-0.001); miss > 1e-12 {
		t.Errorf("off by %v", miss)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(string(sample(f, ".prm")))
	f.Add("1.5 2 1 1\n")
	f.Fuzz(func(t *testing.T, text string) {
		_, errReceivers := generate.ReadReceivers(strings.NewReader(text), "f")
		p, err := generate.ReadParameters(strings.NewReader(text), "f")
		for _, err := range []error{err, errReceivers} {
			if err != nil && !strings.HasPrefix(err.Error(), "f:") {
				t.Fatalf("the error %q has no location", err)
			}
		}
		if err == nil && p.Validate() != nil {
			t.Fatalf("accepted %v", p)
		}
	})
}
