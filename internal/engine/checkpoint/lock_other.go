//go:build !linux && !darwin && !windows

package checkpoint

import "os"

const renamesOpenFiles = false

func lock(*os.File) bool { return true }
