package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

type checkpointFlags struct {
	path     string
	interval time.Duration
	file     *checkpoint.File
	isOpen   atomic.Bool // read by the supervisor
}

func (a *app) registerCheckpoint(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.checkpoint.path, "checkpoint", "", "save the progress in this `file`, and resume from it; it is removed at the end")
	a.registerInterval(cmd)
}

func (a *app) registerInterval(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&a.checkpoint.interval, "checkpoint-interval", time.Minute, "the time between saves")
}

func (a *app) openCheckpoint(ctx context.Context, path, identity string) (err error) {
	if a.checkpoint.interval < 0 {
		return fmt.Errorf("--checkpoint-interval is %v, but cannot be negative", a.checkpoint.interval)
	}
	a.checkpoint.file, err = checkpoint.Open(ctx, path, identity, a.checkpoint.interval)
	if errors.Is(err, checkpoint.ErrDamaged) || errors.Is(err, checkpoint.ErrForeign) {
		return fmt.Errorf("%w; it is left as it is, so move it away to start afresh", err)
	}
	a.checkpoint.isOpen.Store(err == nil)
	return err
}

// resumable does some work with the checkpoint, if one is named. Subject spells out what the work is.
func (a *app) resumable(ctx context.Context, subject func() string, work func() error) error {
	if a.checkpoint.path == "" {
		return work()
	}
	path, err := userpath.Expand(a.checkpoint.path)
	if err != nil {
		return err
	}
	if output, _ := userpath.Expand(a.output); filepath.Clean(output) == filepath.Clean(path) {
		return fmt.Errorf("%s is both the checkpoint and the output; choose another name", path)
	}
	if err := a.openCheckpoint(ctx, path, checkpoint.Identity(subject())); err != nil {
		return err
	}
	a.inputs = append(a.inputs, path)
	if err = work(); err != nil && a.checkpoint.file.Engine() != "" {
		a.checkpoint.file.Close()
		return err
	}
	return errors.Join(err, a.checkpoint.file.Remove())
}
