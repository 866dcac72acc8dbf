// Package lazy puts off work that would otherwise be done at the start of every run.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a regular expression, which is compiled at the first call.
type Regexp func() *regexp.Regexp

// Compile is [regexp.MustCompile] for a package's variables.
func Compile(pattern string) Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
