package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/csv"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
)

func TestPythonVersion(t *testing.T) {
	for release, want := range map[string]string{
		"1.2": "1.2", "v1.2.0": "1.2.0", "2026.01.00": "2026.1.0", "v2.0-rc.1": "2.0rc1", "1.0-Beta": "1.0b0",
		"v1.2-3-gabc0123": "1.2.post3+gabc0123", "v1.2-rc1-3-gabc0123-dirty": "1.2rc1.post3+gabc0123.dirty",
		"1.2-dirty": "1.2+dirty", "1.2-after.007": "1.2+after.7", "0123456": "0+g0123456", "79a45be-dirty": "0+g79a45be.dirty",
		"devel": "0+devel", "": "0",
	} {
		if got := pythonVersion(release); got != want {
			t.Errorf("%q gives %q, not %q", release, got, want)
		}
	}
}

func TestWheel(t *testing.T) {
	name, content, err := wheel{os.DirFS("../../python"), "1.2", []string{"one", "two"}, "tilecover", []byte("program"), []byte("terms")}.pack()
	if err != nil || name != "tilecover-1.2-py3-none-one.two.whl" {
		t.Fatal(name, err)
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) []byte {
		content, err := fs.ReadFile(archive, name)
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	const info = "tilecover-1.2.dist-info/"
	for name, want := range map[string]string{
		"tilecover/__init__.py": "bounds", "tilecover/py.typed": "", "tilecover/_version.py": `"1.2"`, info + "licenses/" + noticesFile: "terms",
		info + "METADATA": "Requires-Python: >=3", info + "WHEEL": "Tag: py3-none-one\nTag: py3-none-two\n",
	} {
		if !strings.Contains(string(read(name)), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
	if program, err := fs.Stat(archive, "tilecover/bin/tilecover"); err != nil || program.Mode() != 0o755 {
		t.Error("the program is not executable:", err)
	}
	lines, err := csv.NewReader(bytes.NewReader(read(info + "RECORD"))).ReadAll()
	if err != nil || len(lines) != len(archive.File) {
		t.Fatalf("RECORD has %d of %d files: %v", len(lines), len(archive.File), err)
	}
	for _, line := range lines[:len(lines)-1] {
		sum := sha256.Sum256(read(line[0]))
		if line[1] != "sha256="+base64.RawURLEncoding.EncodeToString(sum[:]) || line[2] != strconv.Itoa(len(read(line[0]))) {
			t.Errorf("RECORD has %q", line)
		}
	}
}

func TestMetadataIsNotDropped(t *testing.T) {
	source := fstest.MapFS{"pyproject.toml": {Data: []byte("[project]\nname = 'x'\ndependencies = ['numpy']\n")}}
	if _, err := readProject(source); err == nil || !strings.Contains(err.Error(), "dependencies") {
		t.Error(err)
	}
}
