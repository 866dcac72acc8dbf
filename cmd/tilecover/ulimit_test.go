//go:build linux && !race

package main

import (
	"os/exec"
	"regexp"
	"testing"
)

// The race detector cannot start under such a limit.
func TestAddressLimitStopsTheRunInOrder(t *testing.T) {
	t.Parallel()
	run := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 1900000; exec tilecover vertices -k 200 -u 10 -a 1 -q 22 -r 202 --set chamber")
	said, _ := run.CombinedOutput()
	if run.ProcessState.ExitCode() != 3 || !regexp.MustCompile(`memory limit of \d{2,3} MiB`).Match(said) {
		t.Errorf("%v: %.300s", run.ProcessState, said)
	}
}
