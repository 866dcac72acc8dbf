//go:build !linux && !darwin

package checkpoint

import "os"

const renamesOpenFiles = false

func lock(*os.File) bool { return true }
