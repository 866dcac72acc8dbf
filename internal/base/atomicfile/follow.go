package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// maxLinks is Linux's limit on a chain of symbolic links.
const maxLinks = 40

// target is where a name leads. Nothing need be there yet.
type target struct {
	path     string
	isLinked bool
	// isDescriptor says that the path stands for a file that some process has open.
	isDescriptor bool
}

var descriptorFolder = lazy.Compile(`^/(dev|proc/[0-9]+(/task/[0-9]+)?)/fd$`)

// follow goes along symbolic links. It stops at a descriptor, since the file behind that one may be
// a log that is being added to.
func follow(path string) (target, error) {
	for links := range maxLinks {
		folder, base := filepath.Split(path) // not Dir, which would cancel ".." against a link
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return target{}, err
		}
		if base != "" && descriptorFolder().MatchString(folder) {
			return target{path: filepath.Join(folder, base), isDescriptor: true}, nil
		}
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return target{path: filepath.Join(folder, base), isLinked: links > 0}, nil //nolint:nilerr // opening it will tell
		}
		if path, err = os.Readlink(path); err != nil {
			return target{}, err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return target{}, errors.New("its symbolic links go round in a circle")
}
