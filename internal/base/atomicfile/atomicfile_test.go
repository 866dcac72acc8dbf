//go:build unix

package atomicfile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func start(t *testing.T, create func(string) (*File, error), path, content string) *File {
	t.Helper()
	f, err := create(path)
	must(t, err)
	_, err = f.Write([]byte(content))
	must(t, err)
	return f
}

func expect(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Fatalf("%s has %q (%v), want %q", path, got, err, want)
	}
}

func TestOldContentStaysUntilCommit(t *testing.T) {
	for _, name := range []string{"plain", "link", "sub/link-to-link"} {
		for _, create := range []func(string) (*File, error){Create, Replace} {
			t.Chdir(t.TempDir())
			must(t, os.WriteFile("plain", []byte("the old content"), 0o640))
			must(t, os.Mkdir("sub", 0o777))
			must(t, os.Symlink("plain", "link"))
			must(t, os.Symlink("../link", "sub/link-to-link"))
			start(t, create, name, "lost").Discard()
			f := start(t, create, name, "new")
			expect(t, "plain", "the old content")
			must(t, f.Commit())
			f.Discard()
			expect(t, "plain", "new")
			info, err := os.Stat("plain")
			must(t, err)
			entries, _ := os.ReadDir(".")
			if _, err := os.Readlink("link"); err != nil || info.Mode().Perm() != 0o640 || len(entries) != 3 {
				t.Errorf("%s: link %v, mode %v, folder %v", name, err, info.Mode(), entries)
			}
		}
	}
}

func TestLinkedFileIsFilledInPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("plain", []byte("old"), 0o666))
	must(t, os.Link("plain", "same"))
	must(t, os.Symlink("plain", "link"))
	must(t, start(t, Create, "link", "filled").Commit())
	expect(t, "same", "filled")
	must(t, start(t, Replace, "link", "replaced").Commit())
	expect(t, "same", "filled")
}

func TestDanglingLinkStays(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("absent", "link"))
	must(t, start(t, Create, "link", "new").Commit())
	expect(t, "absent", "new")
	if _, err := os.Readlink("link"); err != nil {
		t.Error(err)
	}
}

func TestRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("kept", []byte("old"), 0o444))
	must(t, os.Symlink("kept", "to-kept"))
	must(t, os.Symlink("circle", "circle"))
	must(t, os.Symlink("no/folder", "nowhere"))
	for name, cause := range map[string]string{"kept": "read-only", "to-kept": "read-only", "circle": "circle", "nowhere": "no such", "absent/": "no such", ".": "folder"} {
		if _, err := Create(name); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v, want %q", name, err, cause)
		}
	}
	expect(t, "kept", "old")
}

func TestDescriptorGoesOnWhereItWas(t *testing.T) {
	for _, mode := range []int{os.O_APPEND, 0} {
		path := filepath.Join(t.TempDir(), "log")
		log, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
		must(t, err)
		defer log.Close()
		must(t, os.Symlink(fmt.Sprint("/dev/fd/", log.Fd()), path+"-link"))
		fmt.Fprintln(log, "before")
		must(t, start(t, Create, path+"-link", "result\n").Commit())
		fmt.Fprintln(log, "after")
		expect(t, path, "before\nresult\nafter\n")
	}
}

func TestNewFileAppearsOnlyByCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	discarded := start(t, Create, "new", "lost")
	discarded.Discard()
	err := discarded.Commit()
	if entries, _ := os.ReadDir("."); err == nil || len(entries) > 0 {
		t.Fatalf("after a discard, a commit gave %v and left %v", err, entries)
	}
	f := start(t, Create, "new", "???? and body")
	_, err = f.WriteAt([]byte("head"), 0)
	must(t, err)
	if _, err := os.Stat("new"); err == nil {
		t.Error("the file is there before its commit")
	}
	must(t, f.Commit())
	expect(t, "new", "head and body")
}

func TestRivalWritersDoNotMix(t *testing.T) {
	t.Chdir(t.TempDir())
	first, second := start(t, Replace, "shared", "the longer first"), start(t, Replace, "shared", "second")
	must(t, first.Commit())
	expect(t, "shared", "the longer first")
	must(t, second.Commit())
	expect(t, "shared", "second")
}
