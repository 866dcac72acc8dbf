package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// command is a program to time, and how to read its count from what it wrote.
type command struct {
	args   []string
	result string         // the file with the count; empty for standard output
	count  *regexp.Regexp // its groups add up to the count; nil if there is none to check
	digest string         // the SHA-256 of standard output, if it is known
	limit  time.Duration  // if set, it replaces the limit of the measurement
}

// timing is the median of some runs of a command.
type timing struct {
	elapsed  time.Duration
	cpu      time.Duration
	peak     int64 // resident bytes; 0 where the system does not tell
	timedOut bool
}

func (t timing) String() string {
	if t.timedOut {
		return ">" + seconds(t.elapsed)
	}
	return seconds(t.elapsed)
}

func (t timing) mebibytes() string {
	if t.timedOut {
		return "–"
	}
	return fmt.Sprint(t.peak >> 20)
}

// once runs a command as a whole process, writing to a file, and checks its count.
func (b *bench) once(ctx context.Context, c command, want int, limit time.Duration) (timing, error) {
	stdout := filepath.Join(b.scratch, "stdout")
	_ = os.Remove(stdout) // truncating a file can make closing it wait for the disk
	out, err := os.Create(stdout)
	if err != nil {
		return timing{}, err
	}
	defer out.Close()
	limit = cmp.Or(c.limit, limit)
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(limited, c.args[0], c.args[1:]...)
	var stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = out, &stderr
	killWithChildren(cmd)
	forgetPeakMemory()
	start := time.Now()
	err = cmd.Run()
	t := timing{elapsed: time.Since(start), peak: peakMemory(cmd.ProcessState)}
	if limited.Err() != nil {
		return timing{elapsed: limit, timedOut: true}, ctx.Err()
	}
	if err != nil {
		return t, fmt.Errorf("%s: %w: %.300s", strings.Join(c.args, " "), err, stderr.String())
	}
	t.cpu = cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	if c.digest != "" {
		if got, err := readDigest(stdout); err != nil || got != c.digest {
			return t, cmp.Or(err, fmt.Errorf("%s: the digest is %s, not %s", strings.Join(c.args, " "), got, c.digest))
		}
	}
	if c.count == nil {
		return t, nil
	}
	if c.result != "" {
		stdout = c.result
	}
	got, err := readCount(stdout, c.count)
	if err == nil && got != want {
		err = fmt.Errorf("%s: the count is %d, not %d", strings.Join(c.args, " "), got, want)
	}
	return t, err
}

func readDigest(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}

// readCount looks at both ends of a file, so that this process stays smaller than those it measures.
func readCount(path string, pattern *regexp.Regexp) (int, error) {
	const window = 4096
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	for _, offset := range []int64{0, max(0, info.Size()-window)} {
		content := make([]byte, window)
		n, _ := file.ReadAt(content, offset)
		if groups := pattern.FindStringSubmatch(string(content[:n])); groups != nil {
			total := 0
			for _, group := range groups[1:] {
				count, _ := strconv.Atoi(group)
				total += count
			}
			return total, nil
		}
	}
	return 0, fmt.Errorf("%s has no count", path)
}

// measure runs the commands in turn, round after round until each has had a few seconds, and returns their
// medians. Taking turns spreads the machine's noise evenly.
func (b *bench) measure(ctx context.Context, want int, limit time.Duration, commands ...command) ([]timing, error) {
	const budget, maxRounds = 3 * time.Second, 41
	runs := make([][]timing, len(commands))
	spent := make([]time.Duration, len(commands))
	for range maxRounds {
		for i, c := range commands {
			if spent[i] >= budget {
				continue
			}
			t, err := b.once(ctx, c, want, limit)
			if err != nil {
				return nil, err
			}
			runs[i], spent[i] = append(runs[i], t), spent[i]+t.elapsed
		}
	}
	medians := make([]timing, len(commands))
	for i, timings := range runs {
		slices.SortFunc(timings, func(a, b timing) int { return int(a.elapsed - b.elapsed) })
		medians[i] = timings[len(timings)/2]
	}
	return medians, nil
}
