package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const noticesFile = "THIRD-PARTY-NOTICES.txt"

// noticeName matches the files in which a module states its terms and authors.
var noticeName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|copyright|notice|patents|authors|ofl)([-_.].*)?$`)

// linkedFormat has go list print the title, the root and the folder of each package that is not ours.
const linkedFormat = `{{if .Standard}}The Go standard library	{{.Root}}	{{.Dir}}
{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Version}}	{{.Module.Dir}}	{{.Dir}}
{{end}}`

// notices gathers the licences of all that is linked into a program, given its packages in linkedFormat.
// Fonts are packages too, and may have terms of their own beside them.
func notices(packages string) ([]byte, error) {
	files := map[string]map[string]string{} // title → name within the module → path
	for line := range strings.Lines(packages) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) != 3 {
			continue
		}
		title, root := fields[0], fields[1]
		if files[title] == nil {
			files[title] = map[string]string{}
		}
		for folder := fields[2]; strings.HasPrefix(folder, root); folder = filepath.Dir(folder) {
			for _, path := range noticesIn(folder) {
				files[title][filepath.ToSlash(path[len(root)+1:])] = path
			}
		}
	}
	text := []byte("tilecover includes the following software and fonts, under these terms.\n" +
		"It is based in part on the work of the FreeType Team, which is used under the FreeType License.\n")
	for _, title := range slices.Sorted(maps.Keys(files)) {
		if len(files[title]) == 0 {
			return nil, fmt.Errorf("%s has no licence file", title)
		}
		for _, name := range slices.Sorted(maps.Keys(files[title])) {
			content, err := os.ReadFile(files[title][name])
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n%s\n%s: %s\n\n%s\n", strings.Repeat("=", 78), title, name, bytes.TrimSpace(content))
		}
	}
	return text, nil
}

// noticesIn lists a folder's notices, with those in a subfolder that is kept for them.
func noticesIn(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		switch {
		case entry.IsDir() && strings.HasSuffix(strings.ToLower(name), "licenses"):
			inner, _ := filepath.Glob(filepath.Join(path, "*"))
			paths = append(paths, inner...)
		case entry.IsDir() && name == "ttfs": // the Go fonts have their terms beside the originals
			paths = append(paths, filepath.Join(path, "README"))
		case !entry.IsDir() && noticeName.MatchString(name) && filepath.Ext(name) != ".go":
			paths = append(paths, path)
		}
	}
	return paths
}

// writeNotices runs a "go list" with linkedFormat, and writes the notices into a folder.
func writeNotices(folder string, list *exec.Cmd) error {
	packages, err := list.Output()
	if err != nil {
		return fmt.Errorf("go list: %w", err)
	}
	text, err := notices(string(packages))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, noticesFile), text, 0o666)
}
