//go:build linux || darwin

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tilecover/tilecover/tools/testkit/corpus"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// workspace is a folder with the permutahedron of order 8 as in.ine.
type workspace struct {
	*testing.T
	dir string
}

func newWorkspace(t *testing.T) workspace {
	t.Helper()
	w := workspace{t, t.TempDir()}
	w.write("in.ine", corpus.Permutahedron(8))
	return w
}

func (w workspace) write(name, content string) {
	if err := os.WriteFile(filepath.Join(w.dir, name), []byte(content), 0o666); err != nil {
		w.Fatal(err)
	}
}

func (w workspace) read(name string) string {
	content, _ := os.ReadFile(filepath.Join(w.dir, name))
	return string(content)
}

// process is a shell line under way.
type process struct {
	*exec.Cmd
	stderr bytes.Buffer
	ended  chan struct{}
}

func (w workspace) start(line string) *process {
	p := &process{Cmd: exec.CommandContext(w.Context(), "sh", "-c", line), ended: make(chan struct{})}
	p.Dir, p.Stderr = w.dir, &p.stderr
	if err := p.Start(); err != nil {
		w.Fatal(err)
	}
	go func() {
		_ = p.Wait()
		close(p.ended)
	}()
	return p
}

func (p *process) status() int {
	<-p.ended
	return p.ProcessState.ExitCode()
}

// awaitSave waits until the checkpoint has grown past a size, or the process has ended.
func (w workspace) awaitSave(p *process, size int) {
	for len(w.read("saved")) <= size {
		select {
		case <-p.ended:
			return
		case <-time.After(time.Millisecond):
		}
	}
}

func (w workspace) expect(line string, status int, complaint string) {
	w.Helper()
	if p := w.start(line); p.status() != status || !strings.Contains(p.stderr.String(), complaint) {
		w.Fatalf("%s: status %d, %s", line, p.status(), &p.stderr)
	}
}

func (w workspace) expectWhole() {
	w.Helper()
	if err := corpus.CheckOrders(w.read("out.ext"), 8); err != nil {
		w.Fatal(err)
	}
}

const resumable = "exec tilecover enumerate in.ine out.ext --checkpoint saved --checkpoint-interval 5ms --threads 2 --engine "

func TestTwentyKills(t *testing.T) {
	t.Parallel()
	for _, engine := range []string{"rs", "dd", "auto"} {
		w, rng := newWorkspace(t), oracle.Seeded(1)
		start := time.Now()
		w.expect(resumable+engine, 0, "")
		whole := time.Since(start) // only to spread the kills over the run
		for kills := 0; kills < 20; {
			p := w.start(resumable + engine)
			if kills%4 == 0 {
				w.awaitSave(p, len(w.read("saved")))
			}
			time.Sleep(time.Duration(rng.Int64N(int64(whole / 10))))
			if _ = p.Process.Kill(); p.status() < 0 {
				kills++
			} else if p.status() > 0 {
				t.Fatalf("%s: %s", engine, &p.stderr)
			}
			w.expectWhole() // the earlier output, or a new one
		}
		w.write("out.ext", "")
		w.expect(resumable+engine, 0, "")
		if w.expectWhole(); w.read("saved") != "" {
			t.Error("the checkpoint is still there")
		}
	}
}

func TestKilledWalkResumes(t *testing.T) {
	t.Parallel()
	const walk = "exec tilecover vertices -k 50 -u 5 -a 1 -q 11 -r 51 --threads 1 --format csv -o "
	const saving = walk + "out.csv --checkpoint saved --checkpoint-interval 1ms"
	w, kills := newWorkspace(t), 0
	for range 4 {
		p := w.start(saving)
		w.awaitSave(p, len(w.read("saved"))+1000)
		if _ = p.Process.Kill(); p.status() < 0 {
			kills++
		}
	}
	w.expect(saving, 0, "")
	if w.expect(walk+"want.csv", 0, ""); w.read("out.csv") != w.read("want.csv") || kills == 0 {
		t.Errorf("after %d kills there are %d bytes, not %d", kills, len(w.read("out.csv")), len(w.read("want.csv")))
	}
}

func TestSignalsSave(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		w := newWorkspace(t)
		w.write("big.ine", corpus.Permutahedron(10))
		p := w.start("exec tilecover enumerate big.ine out.ext --checkpoint saved --checkpoint-interval 1ms --engine rs")
		w.awaitSave(p, 20_000)
		if _ = p.Process.Signal(signal); p.status() != 3 || !strings.Contains(p.stderr.String(), "resumes from saved") || w.read("out.ext") != "" {
			t.Fatalf("status %d, %s", p.status(), &p.stderr)
		}
		saved := w.read("saved")
		w.expect(resumable+"rs", 2, "saved belongs to another input")
		w.expect("tilecover enumerate big.ine --checkpoint saved --engine dd", 2, "cannot go on by double description")
		w.expect("tilecover enumerate big.ine --checkpoint in.ine", 2, "is no checkpoint")
		if w.read("saved") != saved || w.read("in.ine") != corpus.Permutahedron(8) {
			t.Error("a refused file was changed")
		}
	}
}

func TestCtrlCWritesTheBestAssignment(t *testing.T) {
	w := newWorkspace(t)
	w.expect("tilecover generate --hexagons 20x20 --demand 5..45 -o cells.toml", 0, "")
	// Until the search has begun there is nothing to write, so the signal comes later and later.
	for delay := 300 * time.Millisecond; w.read("best.json") == "" && delay < time.Minute; delay *= 2 {
		p := w.start("exec tilecover assign cells.toml --timeout 1h -o best.json")
		time.Sleep(delay)
		if _ = p.Process.Signal(os.Interrupt); p.status() != 3 && p.status() >= 0 {
			t.Fatalf("status %d, %s", p.status(), &p.stderr)
		}
	}
	if w.expect("tilecover verify cells.toml best.json", 0, ""); !strings.Contains(w.read("best.json"), `"interrupted": true`) {
		t.Error("the result is not marked")
	}
}

// A limit on the size of files stands in for a full disk.
func TestFailedWritesLoseNothing(t *testing.T) {
	w := newWorkspace(t)
	w.write("out.ext", "earlier")
	w.expect("ulimit -f 100; tilecover enumerate in.ine out.ext", 2, "cannot write out.ext")
	w.expect("ulimit -f 100; "+resumable+"dd", 2, "cannot write saved")
	w.expect("rm -f saved; ulimit -f 100; "+resumable+"rs", 2, "cannot write ")
	w.expect("{ tilecover enumerate in.ine --engine rs --checkpoint saved; echo status $? >&2; } | head -n 5000", 0, "status 2")
	if w.read("out.ext") != "earlier" || w.read("saved") == "" {
		t.Error("an earlier file is lost")
	}
	w.expect(resumable+"rs", 0, "")
	w.expectWhole()
}
