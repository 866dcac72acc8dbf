// Command dist builds the release archives, the Python wheels and their checksums. Run it with "make dist".
package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "the name of the release")
	out := flag.String("o", "dist", "the folder to write")
	platforms := flag.String("platforms", "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64", "what to build for")
	flag.Parse()
	if err := release(context.Background(), *version, *out, strings.Fields(*platforms)); err != nil {
		log.Fatal("dist: ", err)
	}
}

func release(ctx context.Context, version, out string, platforms []string) error {
	scratch, err := os.MkdirTemp("", "tilecover-dist")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	var sums []byte
	publish := func(name string, content []byte) error {
		log.Print(filepath.Join(out, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), name)
		return errors.Join(os.MkdirAll(out, 0o777), os.WriteFile(filepath.Join(out, name), content, 0o666))
	}
	for _, platform := range platforms {
		system, processor, _ := strings.Cut(platform, "/")
		name, program := fmt.Sprintf("tilecover-%s-%s-%s", version, system, processor), "tilecover"
		extension, pack := ".tar.gz", packTar
		if system == "windows" {
			program, extension, pack = program+".exe", ".zip", packZip
		}
		parent := filepath.Join(scratch, name)
		folder := filepath.Join(parent, name)
		build := exec.CommandContext(ctx, "go", "build", "-trimpath", "-o", filepath.Join(folder, program),
			"-ldflags", "-s -w -X github.com/tilecover/tilecover/cmd/tilecover/internal/cli.release="+version, "./cmd/tilecover")
		build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
		if said, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w: %s", platform, err, said)
		}
		list := exec.CommandContext(ctx, "go", "list", "-deps", "-f", linkedFormat, "./cmd/tilecover")
		list.Env = build.Env
		var archive bytes.Buffer
		if err := errors.Join(writeManual(ctx, folder, version), writeNotices(folder, list), pack(&archive, os.DirFS(parent))); err != nil {
			return err
		}
		if err := publish(name+extension, archive.Bytes()); err != nil {
			return err
		}
		wheelName, content, err := packWheel(folder, program, version, platform)
		switch {
		case errors.Is(err, errNoWheelTag):
			log.Printf("%s: %v", platform, err)
		case err != nil:
			return fmt.Errorf("%s: %w", platform, err)
		default:
			if err := publish(wheelName, content); err != nil {
				return err
			}
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// packWheel makes a wheel of the program and the notices in an archive's folder.
func packWheel(folder, programName, version, platform string) (string, []byte, error) {
	program, errProgram := os.ReadFile(filepath.Join(folder, programName))
	notices, errNotices := os.ReadFile(filepath.Join(folder, noticesFile))
	tags, errTags := platformTags(platform, program)
	if err := cmp.Or(errProgram, errNotices, errTags); err != nil {
		return "", nil, err
	}
	return wheel{os.DirFS("python"), pythonVersion(version), tags, programName, program, notices}.pack()
}

// writeManual adds the docs, the man pages and the shell completions to a folder.
func writeManual(ctx context.Context, folder, version string) error {
	if said, err := exec.CommandContext(ctx, "go", "run", "./cmd/tilecover/internal/manual", folder, version).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, said)
	}
	readme, err := os.ReadFile("README.md")
	return errors.Join(err, os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666), os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")))
}
