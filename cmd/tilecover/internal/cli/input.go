package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// openInput opens a file, or standard input for "-", and returns it with its name for messages.
func (a *app) openInput(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(a.stdin), "stdin", nil
	}
	expanded, err := userpath.Expand(path)
	if err != nil {
		return nil, "", err
	}
	file, err := os.Open(expanded)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, "", fmt.Errorf("cannot read %s: %w", path, inner.Err)
	}
	a.inputs = append(a.inputs, expanded)
	return file, path, err
}

// readNamed runs one of the libraries' readers on a file, and also returns the file's name for messages.
func readNamed[T any](a *app, path string, read func(io.Reader, string) (T, error)) (value T, name string, err error) {
	in, name, err := a.openInput(path)
	if err != nil {
		return value, "", err
	}
	defer in.Close()
	value, err = read(in, name)
	return value, name, err
}

func readWith[T any](a *app, path string, read func(io.Reader, string) (T, error)) (T, error) {
	value, _, err := readNamed(a, path, read)
	return value, err
}

func (a *app) readText(path string) (text, name string, err error) {
	return readNamed(a, path, textio.Read)
}
