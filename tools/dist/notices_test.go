package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoticesCoverCodeAndFonts(t *testing.T) {
	folder := t.TempDir()
	if err := writeNotices(folder, exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", linkedFormat, "github.com/tilecover/tilecover/cmd/tilecover")); err != nil {
		t.Fatal(err)
	}
	text, _ := os.ReadFile(filepath.Join(folder, noticesFile))
	for _, want := range []string{"The Go standard library: LICENSE", "github.com/spf13/cobra", "Bigelow & Holmes", "SIL OPEN FONT LICENSE", "FreeType Project LICENSE"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the notices lack %q", want)
		}
	}
	bare := t.TempDir()
	if _, err := notices("example.com/bare v1\t" + bare + "\t" + bare + "\n"); err == nil {
		t.Error("a module without a licence passes")
	}
}
