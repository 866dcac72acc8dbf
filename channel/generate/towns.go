// Package generate makes benchmark networks: transmitters around Gaussian towns, as in Part I of
// Dunkin, Allen, Smith and Hurley (1998), and hexagonal cells with random demands. The same seed
// gives the same network, though not the one that their Matlab program gives.
package generate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/tilecover/tilecover/channel"
)

const (
	// Scale is the length of a unit of [Parameters] in the coordinates of sites.
	Scale = 100

	maxSide         = 5000
	maxTowns        = 1000
	maxTransmitters = 20_000
)

// Town is a Gaussian that has the given Height at (X, Y), and has fallen to Cutoff at SpreadX or SpreadY from there.
type Town struct{ X, Y, SpreadX, SpreadY, Height, Cutoff float64 }

// Parameters describe a region of Width × Height unit squares.
type Parameters struct {
	Width, Height int
	Background    float64
	Seed          uint64
	Towns         []Town
}

func (t Town) validate() error {
	if !(t.SpreadX > 0 && t.SpreadY > 0 && 0 < t.Cutoff && t.Cutoff < t.Height && t.Height <= 1) || math.IsNaN(t.X-t.X+t.Y-t.Y) {
		return errors.New("a town needs positive lengths and 0 < cutoff < height ≤ 1")
	}
	return nil
}

// Validate checks the sizes and the probabilities.
func (p Parameters) Validate() error {
	switch {
	case min(p.Width, p.Height) < 1 || max(p.Width, p.Height) > maxSide:
		return fmt.Errorf("the sides of a region are from 1 to %d, not %d and %d", maxSide, p.Width, p.Height)
	case !(p.Background >= 0 && p.Background <= 1):
		return fmt.Errorf("the background %v is not a probability", p.Background)
	case len(p.Towns) > maxTowns:
		return fmt.Errorf("%d towns are past the limit of %d", len(p.Towns), maxTowns)
	}
	for i, town := range p.Towns {
		if err := town.validate(); err != nil {
			return fmt.Errorf("town %d: %w", i+1, err)
		}
	}
	return nil
}

// Density returns the probability of a transmitter in the unit square around (x, y).
func (p Parameters) Density(x, y float64) float64 {
	density := p.Background
	for _, t := range p.Towns {
		dx, dy := (x-t.X)/t.SpreadX, (y-t.Y)/t.SpreadY
		density += t.Height * math.Pow(t.Cutoff/t.Height, dx*dx+dy*dy)
	}
	return min(density, 1)
}

// Site is a transmitter or a receiver.
type Site struct {
	channel.Position
	Name string
	// Serving names, for a receiver, a nearest transmitter.
	Serving string
}

// Region is one placement.
type Region struct {
	Parameters
	Transmitters, Receivers []Site
}

// Place gives each unit square a transmitter with its probability, anywhere within the square, and
// puts a receiver on each corner inside the region where their cells meet.
func Place(ctx context.Context, p Parameters) (Region, error) {
	if err := p.Validate(); err != nil {
		return Region{}, err
	}
	r, rng := Region{Parameters: p}, rand.New(rand.NewPCG(p.Seed, 0))
	within := func(square int) float64 { return float64(square*Scale*100+rng.IntN(Scale*100)) / 100 }
	for x := 0; x < p.Width && ctx.Err() == nil; x++ {
		for y := range p.Height {
			if rng.Float64() < p.Density(float64(x)+0.5, float64(y)+0.5) {
				r.Transmitters = append(r.Transmitters, Site{Position: channel.Position{X: within(x), Y: within(y)}, Name: strconv.Itoa(len(r.Transmitters) + 1)})
			}
		}
		if len(r.Transmitters) > maxTransmitters {
			return Region{}, fmt.Errorf("the transmitters are past the limit of %d; lower the heights or the background", maxTransmitters)
		}
	}
	cells, err := r.Cells(ctx)
	if err == nil && len(cells) == 0 {
		err = errors.New("no transmitter was placed; raise the heights or the background")
	}
	r.Receivers = r.corners(cells)
	return r, err
}
