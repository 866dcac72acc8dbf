package generate

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// Files returns the region's three files by their extensions ".prm", ".trn" and ".rec". Their
// comments name each other by the given stem.
func (r Region) Files(stem string) map[string][]byte {
	stem = strings.Join(strings.Fields(stem), " ")
	prm := fmt.Appendf(nil, "%% tilecover parameter file\n%% transmitter file : %s.trn\n%% receiver file : %[1]s.rec\n", stem)
	prm = fmt.Appendf(prm, "x_reg %d\ny_reg %d\nbackground %v\nseed %d\nnum_towns %d\n", r.Width, r.Height, r.Background, r.Seed, len(r.Towns))
	for _, t := range r.Towns {
		prm = fmt.Appendf(prm, "%v\n%v\n%v\n%v\n%v\n%v\n", t.X, t.Y, t.SpreadX, t.SpreadY, t.Height, t.Cutoff)
	}
	common := fmt.Sprintf("%% xmin xmax ymin ymax : 0 %d 0 %d\n%% parameter file : %s.prm\n", r.Width*Scale, r.Height*Scale, stem)
	trn := fmt.Appendf(nil, "%% transmitter coordinates\n%s%% receiver file : %s.rec\n%% format: x y trans_num\n", common, stem)
	for _, s := range r.Transmitters {
		trn = fmt.Appendf(trn, "%10.2f %10.2f %6s\n", s.X, s.Y, s.Name)
	}
	rec := fmt.Appendf(nil, "%% receiver coordinates\n%s%% transmitter file : %s.trn\n%% format: x y rec_num serving_trans_num\n", common, stem)
	for _, s := range r.Receivers {
		rec = fmt.Appendf(rec, "%10.2f %10.2f %6s %6s\n", s.X, s.Y, s.Name, s.Serving)
	}
	return map[string][]byte{".prm": prm, ".trn": trn, ".rec": rec}
}

var assignmentMarks = strings.NewReplacer("=", " ", ":", " ")

// isTitle reports whether a line has no number, and is no setting that lacks one.
func isTitle(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool {
		_, err := textio.Number(word)
		return err == nil
	}) && !slices.Contains([]string{"x_reg", "y_reg", "background", "seed", "num_towns"}, strings.ToLower(words[0]))
}

// ReadParameters reads a .prm file. Faults are reported as "name:line: cause", here and in the other readers.
func ReadParameters(r io.Reader, name string) (Parameters, error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return Parameters{}, err
	}
	var p Parameters
	var pending []float64
	settings, last := map[string]bool{}, 1
	var towns int
	for line, words := range textio.WordsByLine(text) {
		words = strings.Fields(assignmentMarks.Replace(strings.Join(words, " ")))
		if len(words) == 0 || len(settings) == 0 && isTitle(words) {
			continue
		}
		key := strings.ToLower(words[0])
		values, err := textio.Numbers(words)
		if last = line; err == nil {
			for _, value := range values {
				if pending = append(pending, value.Float64()); len(pending) == 6 {
					town := Town{pending[0], pending[1], pending[2], pending[3], pending[4], pending[5]}
					p.Towns, pending, err = append(p.Towns, town), nil, cmp.Or(err, town.validate())
				}
			}
		} else if len(words) != 2 || settings[key] {
			err = errors.New("expected a number, or a setting that is not yet given and its value")
		} else {
			settings[key], err = true, p.set(key, words[1], &towns)
		}
		if err != nil {
			return Parameters{}, textio.Errorf(name, line, "%v", err)
		}
	}
	if len(settings) < 5 {
		err = errors.New("the file needs x_reg, y_reg, background, seed and num_towns")
	} else if len(p.Towns) != towns || pending != nil {
		err = fmt.Errorf("%d towns need six numbers each, but there are %d", towns, 6*len(p.Towns)+len(pending))
	}
	if err = cmp.Or(err, p.Validate()); err != nil {
		return Parameters{}, textio.Errorf(name, last, "%v", err)
	}
	return p, nil
}

func (p *Parameters) set(key, word string, towns *int) error {
	value, err := textio.Number(word)
	if count, isCount := map[string]*int{"x_reg": &p.Width, "y_reg": &p.Height, "num_towns": towns}[key]; isCount {
		whole, fits := value.Int64()
		if *count = int(whole); err == nil && (!fits || whole < 0 || whole > maxSide) {
			err = fmt.Errorf("%s is not a whole number from 0 to %d", key, maxSide)
		}
		return err
	}
	switch key {
	case "background":
		p.Background = value.Float64()
	case "seed":
		if err == nil {
			p.Seed, err = strconv.ParseUint(value.String(), 10, 64)
		}
		if err != nil {
			err = errors.New("the seed is not a whole number from 0 to 2^64 − 1")
		}
	default:
		err = fmt.Errorf("unknown setting %.40q", key)
	}
	return err
}

func position(values []exact.Rat) channel.Position {
	return channel.Position{X: values[0].Float64(), Y: values[1].Float64()}
}

// ReadTransmitters reads a .trn file as sites; [channel.ReadTransmitters] reads it for a network.
func ReadTransmitters(r io.Reader, name string) (sites []Site, err error) {
	layout, err := channel.ReadTransmitters(r, name)
	for i, point := range layout.Points {
		sites = append(sites, Site{Position: position(point), Name: layout.Names[i]})
		if math.Hypot(sites[i].X, sites[i].Y) > 1e9 {
			return nil, textio.Errorf(name, 1, "transmitter %s is more than 10^9 away", sites[i].Name)
		}
	}
	return sites, err
}

// ReadReceivers reads a .rec file.
func ReadReceivers(r io.Reader, name string) (sites []Site, err error) {
	text, err := textio.Read(r, name)
	for line, words := range textio.WordsByLine(text) {
		if sites == nil && isTitle(words) {
			continue
		}
		values, err := textio.Numbers(words)
		if err == nil && (len(values) != 4 || math.Hypot(position(values).X, position(values).Y) > 1e9) {
			err = errors.New("expected \"X Y NUMBER TRANSMITTER\", within 10^9 of the origin")
		}
		if err != nil {
			return nil, textio.Errorf(name, line, "%v", err)
		}
		sites = append(sites, Site{position(values), values[2].String(), values[3].String()})
	}
	return sites, err
}
