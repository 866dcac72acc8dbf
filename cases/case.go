// Package cases sets what a paper claims beside what is computed. A case is a TOML file of claims,
// or a network, or both; some are built in, and users keep their own in ~/.tilecover/cases. The package also compares a
// list of points with a computed set of vertices.
package cases

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/tiles"
)

// Case is a set of claims from one source.
type Case struct {
	Name   string // the file's name without its extension
	Title  string
	Source string
	Path   string // of the file; empty if the case is built in
	Text   string // the file's content

	claims  []claim
	define  []string     // the definitions that the claims share
	when    string       // the condition of the range
	layout  *networkFile // for cases that take this one as their base
	network *channel.Network
	clique  *tiles.Clique
	demands *tiles.Demands
}

// userFolder holds the user's own cases.
const userFolder = "~/.tilecover/cases"

//go:embed builtin/*.toml
var builtinFiles embed.FS

// entry is a case that has not been read yet.
type entry struct{ name, path string }

func (e entry) load() (*Case, error) {
	if e.path != "" {
		return ReadFile(e.path)
	}
	data, err := builtinFiles.ReadFile("builtin/" + e.name + ".toml")
	if err != nil {
		return nil, err
	}
	return Read(bytes.NewReader(data), e.name)
}

func caseName(path string) string {
	base := filepath.Base(path)
	if extension := filepath.Ext(base); strings.EqualFold(extension, ".toml") {
		return strings.TrimSuffix(base, extension)
	}
	return base
}

// entries lists the built-in cases and then the user's.
func entries() ([]entry, error) {
	files, err := builtinFiles.ReadDir("builtin")
	if err != nil {
		return nil, err
	}
	var list []entry
	for _, file := range files {
		list = append(list, entry{name: caseName(file.Name())})
	}
	folder, err := userpath.Expand(userFolder)
	if err != nil {
		return list, nil //nolint:nilerr // without a home folder there are no cases in it
	}
	if files, err = os.ReadDir(folder); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, file := range files {
		if name := caseName(file.Name()); name != file.Name() && !file.IsDir() && name != "" && name[0] != '.' {
			list = append(list, entry{name, filepath.Join(folder, file.Name())})
		}
	}
	return list, nil
}

// List returns the built-in cases and then those in ~/.tilecover/cases.
func List() ([]*Case, error) {
	list, err := entries()
	if err != nil {
		return nil, err
	}
	all := make([]*Case, len(list))
	for i, e := range list {
		if all[i], err = e.load(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Find returns the case with the given name, in any letter case, or else the one in the file at
// that path. A case of the user's takes precedence over a built-in one of the same name.
func Find(nameOrPath string) (*Case, error) {
	list, err := entries()
	if err != nil {
		return nil, err
	}
	var names []string
	for _, e := range slices.Backward(list) {
		if strings.EqualFold(e.name, nameOrPath) {
			return e.load()
		}
		names = append(names, e.name)
	}
	found, err := ReadFile(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) {
		slices.Sort(names)
		return nil, fmt.Errorf("there is no case or file %q; the cases are %s", nameOrPath, strings.Join(slices.Compact(names), ", "))
	}
	return found, err
}

// ReadFile reads the case in a file; the path may start with ~.
func ReadFile(path string) (*Case, error) {
	expanded, err := userpath.Expand(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(expanded)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	c, err := Read(file, path)
	if err == nil {
		c.Path = expanded
	}
	return c, err
}
