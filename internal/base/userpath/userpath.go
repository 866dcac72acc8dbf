// Package userpath reads paths as users type them.
package userpath

import (
	"fmt"
	"os"

	"github.com/mitchellh/go-homedir"
)

// Expand replaces a first element "~" by the home folder. Any other name that starts with a tilde,
// such as "~draft.ine", is a name like the rest.
func Expand(path string) (string, error) {
	if len(path) > 1 && !os.IsPathSeparator(path[1]) {
		return path, nil
	}
	expanded, err := homedir.Expand(path)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return expanded, nil
}
