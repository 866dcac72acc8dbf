package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/generate"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/cmd/tilecover/internal/audit"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/reports"
)

func (a *app) plotCommand() *cobra.Command {
	var methods []string
	cmd := &cobra.Command{
		Use:   "plot NETWORK [RESULT] | plot FILE.prm",
		Short: "Draw a network and its bottleneck, an assignment, or a generated region",
		Long: `Draw as SVG, PNG or PDF: a network with its demands and the nodes behind its best bound; with an
assignment, a chart of the channels by node; or a region of "tilecover generate".

` + networkHelp,
		Example: "  tilecover plot example-4.1 --method tile-cover -o network.svg\n  tilecover plot philadelphia-p8 channels.json -o chart.png\n  tilecover plot example1.prm -o region.pdf",
		Args:    cobra.RangeArgs(1, 2),
		RunE: a.searching(func(ctx context.Context, args []string) error {
			draw, err := a.drawing(ctx, args, methods)
			if err != nil {
				return err
			}
			out, err := a.openDestination(reports.SVG, reports.PNG, reports.PDF)
			if err != nil {
				return err
			} else if !out.format.IsPicture() {
				return fmt.Errorf("a picture is svg, png or pdf, not %s", out.format)
			}
			picture, err := draw()
			if err != nil {
				return err
			}
			return out.writePicture(ctx, picture)
		}),
	}
	cmd.Flags().StringSliceVar(&methods, "method", nil, "the `names` of the methods of \"lower\" that find the bottleneck (default all)")
	a.registerSeparations(cmd)
	return cmd
}

// drawing reads the inputs and returns the work that is left.
func (a *app) drawing(ctx context.Context, args, methods []string) (func() (*reports.Picture, error), error) {
	extension := filepath.Ext(args[0])
	if len(args) == 1 && a.separations == "" && slices.Contains([]string{".prm", ".trn", ".rec"}, extension) {
		stem := strings.TrimSuffix(args[0], extension)
		region, err := a.readRegion(ctx, stem)
		return func() (*reports.Picture, error) { return reports.RegionPicture(ctx, filepath.Base(stem), region) }, err
	}
	network, name, err := a.readNetwork(args[0])
	if err != nil {
		return nil, err
	}
	if len(args) == 2 {
		return a.drawResult(ctx, network, name, args[1])
	}
	return func() (*reports.Picture, error) {
		result, err := lower.Bound(ctx, network, a.lowerOptions(network, methods))
		if err != nil {
			return nil, err
		}
		return reports.NetworkPicture(name, network, findingToDraw(result)), nil
	}, nil
}

// findingToDraw returns a finding with the certified bound. One with an inner clique shows most.
func findingToDraw(result lower.Result) lower.Finding {
	best := slices.DeleteFunc(slices.Clone(result.Findings), func(f lower.Finding) bool { return !f.Applies || f.Bound != result.Bound })
	if len(best) == 0 {
		return lower.Finding{Name: "the certificate", Bound: result.Bound, Nodes: slices.Concat(result.Certificate.Parts...)}
	}
	return slices.MaxFunc(best, func(f, g lower.Finding) int {
		return cmp.Or(min(len(f.Inner), 1)-min(len(g.Inner), 1), len(g.Nodes)-len(f.Nodes))
	})
}

// drawResult draws what "assign" or "lower" wrote, once it has passed the check.
func (a *app) drawResult(ctx context.Context, network *channel.Network, name, path string) (func() (*reports.Picture, error), error) {
	text, file, err := a.readText(path)
	if err != nil {
		return nil, err
	}
	verdict, err := audit.Check(ctx, network, text, file)
	if err == nil && len(verdict.Faults) > 0 {
		err = checkFailed(file + ": " + verdict.Faults[0])
	}
	return func() (*reports.Picture, error) {
		if verdict.Span == nil {
			return reports.NetworkPicture(name, network, lower.Finding{Name: file, Bound: *verdict.Lower, Nodes: verdict.Bottleneck}), nil
		}
		return reports.AssignmentPicture(name, network, verdict.Channels, verdict.Bottleneck), nil
	}, err
}

// readRegion reads the three files of a placement, or makes it anew if there is only the first.
func (a *app) readRegion(ctx context.Context, stem string) (r generate.Region, err error) {
	if r.Parameters, err = readWith(a, stem+".prm", generate.ReadParameters); err != nil {
		return r, err
	}
	lacks := func(extension string) bool {
		path, _ := userpath.Expand(stem + extension)
		_, err := os.Stat(path)
		return errors.Is(err, fs.ErrNotExist)
	}
	if lacks(".trn") {
		return generate.Place(ctx, r.Parameters)
	}
	if r.Transmitters, err = readWith(a, stem+".trn", generate.ReadTransmitters); err == nil && !lacks(".rec") {
		r.Receivers, err = readWith(a, stem+".rec", generate.ReadReceivers)
	}
	return r, err
}
