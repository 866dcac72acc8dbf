package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/base/userpath"
)

const networkHelp = `NETWORK is a name that "tilecover cases" lists, or a file: DIMACS .col, a list of edges, a separation
matrix with demands, .ctr constraints, a case file, or .trn coordinates with --separations.`

// The formats that the command reads besides those of [channel.Formats].
const (
	transmitterFormat channel.Format = "trn"
	caseFileFormat    channel.Format = "toml"
)

// networkFlags say how a command reads its network.
type networkFlags struct {
	format  channel.Format
	command string
}

var (
	caseFileStart   = lazy.Compile(`(?im)^\s*format_version\s*=`)
	transmitterFile = lazy.Compile(`(?im)^\s*%\s*transmitter coordinates`)
)

// registerSeparations adds the flags of a command that reads a network.
func (a *app) registerSeparations(cmd *cobra.Command) {
	var formats []string
	for _, format := range append(channel.Formats(), transmitterFormat, caseFileFormat) {
		formats = append(formats, string(format))
	}
	list := strings.Join(formats, ", ")
	format := cmd.Flags().String("network-format", "", "read the network's file in this `format`: "+list+" (default by its content)")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		a.network = networkFlags{channel.Format(strings.ToLower(*format)), cmd.Name()}
		if *format != "" && !slices.Contains(formats, string(a.network.format)) {
			return fmt.Errorf("--network-format is %.40q, but must be one of %s", *format, list)
		}
		return nil
	}
	cmd.Flags().StringVar(&a.separations, "separations", "", "for a .trn file, a `list` such as 500:2,1500:1 of the separation up to each distance")
}

// readNetwork reads a file or, if there is none of that name, a case. It also returns a name for captions.
func (a *app) readNetwork(source string) (*channel.Network, string, error) {
	path, _ := userpath.Expand(source)
	if info, err := os.Stat(path); source != "-" && (err != nil || info.IsDir()) && !strings.ContainsAny(source, `/\`) {
		found, err := a.findCases([]string{source})
		if err != nil {
			return nil, "", err
		}
		if a.network.format != "" && a.network.format != caseFileFormat {
			return nil, "", fmt.Errorf("--network-format is for files, but %s is a case", source)
		}
		network, err := found[0].Network()
		return network, found[0].Name, cmp.Or(err, a.needsNoSeparations())
	}
	text, name, err := a.readText(source)
	if err != nil {
		return nil, "", err
	}
	network, err := a.parseNetwork(text, name)
	return network, filepath.Base(name), err
}

func (a *app) needsNoSeparations() error {
	if a.separations != "" {
		return errors.New("--separations is for .trn files; this network has its own")
	}
	return nil
}

func (a *app) parseNetwork(text, name string) (*channel.Network, error) {
	format := a.network.format
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case format == transmitterFormat, format == "" && (extension == ".trn" || transmitterFile().MatchString(text)):
		layout, err := channel.ReadTransmitters(strings.NewReader(text), name)
		if err != nil {
			return nil, err
		}
		if a.separations == "" {
			return nil, fmt.Errorf("%s has only positions; add --separations, as in 500:2,1500:1", name)
		}
		if layout.Separations, err = parseReaches(a.separations); err != nil {
			return nil, err
		}
		return layout.Network()
	case format == caseFileFormat, format == "" && (extension == ".toml" || caseFileStart().MatchString(text)):
		c, err := cases.Read(strings.NewReader(text), name)
		if err = cmp.Or(err, a.needsNoSeparations()); err != nil {
			return nil, err
		}
		return c.Network()
	}
	network, warnings, err := channel.ReadWith(strings.NewReader(text), name,
		channel.ReadOptions{Format: format, FormatSetting: "--network-format", Equalities: a.network.command != "assign"})
	if err = cmp.Or(err, a.needsNoSeparations()); err != nil && a.separations != "" {
		return nil, fmt.Errorf("%w; if %s holds positions, add --network-format trn", err, name)
	} else if err != nil {
		return nil, err
	}
	if count := len(network.Equalities()); count > 0 && a.network.command != "verify" {
		warnings = append(warnings, fmt.Sprintf(`%s: each constraint "=" (%d in all) is relaxed to a separation of at least its distance; lower bounds still hold`, name, count))
	}
	for _, warning := range warnings {
		a.warn(warning)
	}
	return network, nil
}

func parseReaches(text string) (reaches []channel.Reach, err error) {
	for item := range strings.SplitSeq(text, ",") {
		written, separation, _ := strings.Cut(item, ":")
		distance, err := exact.Parse(strings.TrimSpace(written))
		reach := channel.Reach{Distance: &distance}
		if err == nil {
			reach.Separation, err = parseInteger("", separation)
		}
		if err != nil || distance.Sign() < 0 || reach.Separation < 0 {
			return nil, fmt.Errorf("--separations: cannot read %q; write DISTANCE:SEPARATION, as in 500:2,1500:1", item)
		}
		reaches = append(reaches, reach)
	}
	return reaches, nil
}

func nodeIndices(network *channel.Network, flag string, names []string) ([]int, error) {
	nodes, err := network.Indices(names)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	return nodes, nil
}
