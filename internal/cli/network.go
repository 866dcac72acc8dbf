package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/userpath"
)

const networkHelp = `NETWORK is a name that "tilecover cases" lists, or a file: DIMACS .col, a separation matrix with
demands, .ctr constraints, a case file, or .trn coordinates with --separations.`

var (
	caseFileStart   = regexp.MustCompile(`(?im)^\s*format_version\s*=`)
	transmitterFile = regexp.MustCompile(`(?im)^\s*%\s*transmitter coordinates`)
)

func (a *app) registerSeparations(cmd *cobra.Command) {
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
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case extension == ".trn" || transmitterFile.MatchString(text):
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
	case extension == ".toml" || caseFileStart.MatchString(text):
		c, err := cases.Read(strings.NewReader(text), name)
		if err = cmp.Or(err, a.needsNoSeparations()); err != nil {
			return nil, err
		}
		return c.Network()
	}
	network, err := channel.Read(strings.NewReader(text), name)
	return network, cmp.Or(err, a.needsNoSeparations())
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
