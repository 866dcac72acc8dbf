package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/generate"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/reports"
)

type generateFlags struct {
	region, hexagons, demand string
	towns                    []string
	background               float64
	runs                     int
	coSite                   int64
}

func (a *app) generateCommand() *cobra.Command {
	var flags generateFlags
	cmd := &cobra.Command{
		Use:   "generate [FILE.prm] -o ROOT | generate --hexagons COLUMNSxROWS",
		Short: "Make benchmark networks: towns with transmitters and receivers, or hexagonal cells",
		Long: `Place transmitters around Gaussian towns and receivers where their cells meet, and write ROOT1.prm,
ROOT1.trn and ROOT1.rec, then ROOT2.prm and so on for each run. Flags override a parameter file.

With --hexagons, write a case file, or a .col file, of hexagonal cells with random demands.`,
		Example: "  tilecover generate --town 50,50,40,40,0.02,0.001 --runs 3 -o example\n  tilecover generate --hexagons 10x8 --demand 5..40 -o cells.toml",
		Args:    cobra.MaximumNArgs(1),
	}
	cmd.RunE = a.supervised(func(ctx context.Context, args []string) error {
		given := cmd.Flags().Changed
		forTowns := len(args) > 0 || given("region") || given("town") || given("background") || given("runs")
		switch forCells := given("hexagons") || given("demand") || given("cosite") || given("separations"); {
		case forCells && forTowns, forCells != given("hexagons"):
			return errors.New("--demand, --cosite and --separations go with --hexagons, and the other flags without it")
		case forCells:
			return a.generateHexagons(ctx, flags)
		}
		p, err := a.townParameters(args, flags, given)
		if err != nil {
			return err
		}
		return a.generateTowns(ctx, p, flags.runs)
	})
	cmd.Flags().StringVar(&flags.region, "region", "100x100", "the `size` of the region, in units of 100")
	cmd.Flags().StringArrayVar(&flags.towns, "town", []string{"50,50,40,40,0.02,0.001"}, "a town as `x,y,x-length,y-length,height,cutoff`; repeat it for more")
	cmd.Flags().Float64Var(&flags.background, "background", 0.001, "the `probability` of a transmitter in any unit square")
	cmd.Flags().IntVar(&flags.runs, "runs", 1, "the number of placements, each with the next seed")
	cmd.Flags().StringVar(&flags.hexagons, "hexagons", "", "the `size` of a network of hexagonal cells, as in 10x8")
	cmd.Flags().StringVar(&flags.demand, "demand", "1..20", "the `range` of the cells' demands")
	cmd.Flags().Int64Var(&flags.coSite, "cosite", 5, "the cells' co-site separation")
	cmd.Flags().StringVar(&a.separations, "separations", "", "a `list` of the separation up to each distance between cells (default 1:2,2:1)")
	return cmd
}

// parsePair reads two whole numbers around a separator.
func parsePair(flag, text, separator string) (first, second int64, err error) {
	left, right, found := strings.Cut(strings.ToLower(text), separator)
	first, errFirst := parseInteger(flag, left)
	second, errSecond := parseInteger(flag, right)
	if !found || errFirst != nil || errSecond != nil {
		return 0, 0, fmt.Errorf("%s is %.40q, but must be two whole numbers, as in 10%s20", flag, text, separator)
	}
	return first, second, nil
}

func (a *app) townParameters(args []string, flags generateFlags, given func(string) bool) (p generate.Parameters, err error) {
	applies := func(string) bool { return true }
	if len(args) > 0 {
		if p, err = readWith(a, args[0], generate.ReadParameters); err != nil {
			return p, err
		}
		applies = given
	}
	if applies("seed") {
		p.Seed = a.seed
	}
	if applies("background") {
		p.Background = flags.background
	}
	if applies("town") {
		p.Towns = nil
		for _, text := range flags.towns {
			v, err := textio.Numbers(strings.Fields(strings.ReplaceAll(text, ",", " ")))
			if err != nil || len(v) != 6 {
				return p, fmt.Errorf("--town is %.60q, but must be x,y,x-length,y-length,height,cutoff", text)
			}
			p.Towns = append(p.Towns, generate.Town{X: v[0].Float64(), Y: v[1].Float64(), SpreadX: v[2].Float64(), SpreadY: v[3].Float64(), Height: v[4].Float64(), Cutoff: v[5].Float64()})
		}
	}
	if applies("region") {
		var width, height int64
		width, height, err = parsePair("--region", flags.region, "x")
		p.Width, p.Height = int(width), int(height)
	}
	return p, err
}

func (a *app) generateTowns(ctx context.Context, p generate.Parameters, runs int) error {
	if a.output == "" || a.output == "-" || runs < 1 || runs > 10_000 {
		return errors.New("name the files' root with -o, and give from 1 to 10,000 runs")
	}
	root := strings.TrimSuffix(strings.TrimSuffix(a.output, ".trn"), ".prm")
	var rows [][]string
	for run := range runs {
		stem := fmt.Sprint(root, run+1)
		region, err := generate.Place(ctx, p)
		if err != nil {
			return err
		}
		files := region.Files(filepath.Base(stem))
		for _, extension := range []string{".prm", ".trn", ".rec"} {
			if err := a.writeFile(stem+extension, files[extension]); err != nil {
				return err
			}
		}
		rows = append(rows, []string{stem + ".{prm,trn,rec}", fmt.Sprint(p.Seed), fmt.Sprint(len(region.Transmitters)), fmt.Sprint(len(region.Receivers))})
		p.Seed++
	}
	return a.summarize(ctx, reports.NewTable("Placements", []string{"files", "seed", "transmitters", "receivers"}, rows))
}

func (a *app) generateHexagons(ctx context.Context, flags generateFlags) error {
	const caseFormat, dimacsFormat reports.Format = "toml", "col"
	if !strings.Contains(flags.demand, "..") {
		flags.demand += ".." + flags.demand
	}
	columns, rows, errSize := parsePair("--hexagons", flags.hexagons, "x")
	least, most, errDemand := parsePair("--demand", flags.demand, "..")
	reaches, errReaches := parseReaches(cmp.Or(a.separations, "1:2,2:1"))
	layout, err := generate.Hexagons(int(columns), int(rows), least, most, a.seed)
	if err = cmp.Or(errSize, errDemand, errReaches, err); err != nil {
		return err
	}
	if layout.CoSite, layout.Separations = flags.coSite, reaches; flags.coSite < 1 {
		return errors.New("--cosite must be at least 1")
	}
	network, err := layout.Network()
	if err != nil {
		return err
	}
	out, err := a.openDestination(caseFormat, dimacsFormat)
	switch {
	case err != nil:
		return err
	case out.format == dimacsFormat:
		return out.write(ctx, network.WriteDIMACS)
	case out.format != caseFormat:
		return errors.New("a network is written as .toml or .col")
	}
	return out.write(ctx, func(w io.Writer) error {
		return toml.NewEncoder(w).Encode(struct {
			Version int            `toml:"format_version"`
			Title   string         `toml:"title"`
			Network channel.Layout `toml:"network"`
		}{1, fmt.Sprintf("%s hexagonal cells with demands %s from seed %d", flags.hexagons, flags.demand, a.seed), layout})
	})
}
