package cluster

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/atomicfile"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

// MaxJobs is the most jobs that one split may have.
const MaxJobs = 10_000

// The extensions of a job's files.
const (
	JobExtension        = ".json"
	CheckpointExtension = ".checkpoint"
	ResultExtension     = ".result"
)

// Stem returns the name, without extension, of the job with some number in the same split.
func (j Job) Stem(number int) string { return fmt.Sprintf(j.stemFormat(), number) }

func (j Job) stemFormat() string { return fmt.Sprintf("job-%%0%dd", len(fmt.Sprint(j.Jobs))) }

// Folder is the folder of a split.
type Folder struct {
	Path string
	Job  Job // any one of its jobs; the others' files are not needed to merge
}

// ErrNoJobs says that a folder has no job file.
var ErrNoJobs = errors.New(`has no job file of "tilecover split"`)

// OpenFolder finds the first job file that is whole.
func OpenFolder(path string) (Folder, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return Folder{}, err
	}
	var fault error
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), "job-") || filepath.Ext(entry.Name()) != JobExtension {
			continue
		}
		job, err := readJobFile(filepath.Join(path, entry.Name()))
		if err == nil {
			return Folder{path, job}, nil
		}
		fault = cmp.Or(fault, err)
	}
	return Folder{}, cmp.Or(fault, fmt.Errorf("%s %w", path, ErrNoJobs))
}

// CheckFree returns why the split with some digest may not be written to a path, if it may not.
func CheckFree(path, split string) error {
	rounds, errRounds := OpenRounds(path)
	folder, err := OpenFolder(path)
	if errRounds == nil && rounds.Task.Split != split || err == nil && folder.Job.Split != split {
		return errors.New("holds the jobs of another split")
	}
	if errRounds == nil || !errors.Is(err, ErrNoJobs) {
		return nil
	}
	entries, _ := os.ReadDir(path)
	if script, _ := os.ReadFile(filepath.Join(path, SubmitFile)); bytes.Contains(script, []byte(split)) {
		return nil
	}
	for _, entry := range entries {
		name := entry.Name()
		if slices.Contains([]string{SlurmFile, CommandsFile, SubmitFile, ParallelFile, taskFile, endFile}, name) || strings.HasPrefix(name, roundPrefix) {
			return fmt.Errorf("already has a file %s", name)
		}
	}
	return nil
}

func readJobFile(path string) (Job, error) {
	file, err := os.Open(path)
	if err != nil {
		return Job{}, err
	}
	defer file.Close()
	return ReadJob(file, path)
}

// Write fills the folder with its jobs, and the scripts that run them.
func (f Folder) Write(ctx context.Context, jobs []Job) error {
	err := os.MkdirAll(f.Path, 0o777)
	for i := 0; i < len(jobs) && err == nil; i++ {
		if err = context.Cause(ctx); err == nil {
			err = restore(f.File(i+1, JobExtension), jobs[i].Encode())
		}
	}
	if err == nil {
		err = restore(filepath.Join(f.Path, SlurmFile), f.slurmScript())
	}
	if err == nil {
		err = restore(filepath.Join(f.Path, CommandsFile), f.commands())
	}
	return err
}

// restore writes a file, unless it has that content.
func restore(path string, content []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
		return nil
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(content); err != nil {
		return err
	}
	return file.Commit()
}

// Saved returns the size of the checkpoints of some jobs, which grows as they advance.
func (f Folder) Saved(numbers []int) (size int64) {
	for _, number := range numbers {
		if info, err := os.Stat(f.File(number, CheckpointExtension)); err == nil {
			size += info.Size()
		}
	}
	return size
}

// File returns the path of one of the files of a job.
func (f Folder) File(number int, extension string) string {
	return filepath.Join(f.Path, f.Job.Stem(number)+extension)
}

// Results yields each job's result in turn, or else why there is none.
func (f Folder) Results(ctx context.Context) iter.Seq2[*checkpoint.File, error] {
	return func(yield func(*checkpoint.File, error) bool) {
		for number, more := 1, true; number <= f.Job.Jobs && more; number++ {
			file, err := f.Job.OpenResult(ctx, f.File(number, ResultExtension), number)
			if more = yield(file, err); err == nil {
				file.Close()
			}
		}
	}
}

// Gaps are the numbers of the jobs that have no usable result.
type Gaps struct{ Missing, Damaged []int }

// All returns the jobs of either kind, in order.
func (g Gaps) All() []int { return slices.Sorted(slices.Values(slices.Concat(g.Missing, g.Damaged))) }

// Gaps reads every result.
func (f Folder) Gaps(ctx context.Context) (gaps Gaps, err error) {
	number := 0
	for _, err := range f.Results(ctx) {
		switch number++; {
		case ctx.Err() != nil:
			return gaps, context.Cause(ctx)
		case errors.Is(err, fs.ErrNotExist):
			gaps.Missing = append(gaps.Missing, number)
		case errors.Is(err, checkpoint.ErrDamaged), errors.Is(err, checkpoint.ErrForeign):
			gaps.Damaged = append(gaps.Damaged, number)
		case err != nil:
			return gaps, err
		}
	}
	return gaps, nil
}

// Ranges writes rising numbers as Slurm's --array takes them, as in 1-3,7.
func Ranges(numbers []int) string {
	var ranges []string
	for len(numbers) > 0 {
		last := 0
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		if ranges = append(ranges, fmt.Sprint(numbers[0])); last > 0 {
			ranges[len(ranges)-1] += fmt.Sprint("-", numbers[last])
		}
		numbers = numbers[last+1:]
	}
	return strings.Join(ranges, ",")
}
