//go:build !linux

package main

import (
	"os"
	"os/exec"
)

func killWithChildren(*exec.Cmd) {}

func forgetPeakMemory() {}

func peakMemory(*os.ProcessState) int64 { return 0 }
