package channel

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// maxEdges bounds what a short description by distances can expand to.
const maxEdges = 10_000_000

// Layout describes a network by where its nodes are, as the table [network] of a case file does.
// Exactly one of Cells, Points and Matrix is set.
type Layout struct {
	// Cells are hexagons in axial coordinates (q, r), at squared distance dq² + dq·dr + dr².
	Cells [][]int64 `toml:"cells,omitempty"`
	// Points are (x, y).
	Points [][]exact.Rat `toml:"points,omitempty"`
	// Matrix gives all separations, with the co-site ones on the diagonal.
	Matrix [][]int64 `toml:"matrix,omitempty"`

	Names   []string `toml:"names,omitempty"`   // 1, 2, … by default
	Demands []int64  `toml:"demands,omitempty"` // 1 by default
	CoSite  int64    `toml:"cosite,omitempty"`  // 1 by default
	// Separations apply to cells and points: two nodes get the greatest that reaches from one to the other.
	Separations []Reach `toml:"separations,omitempty"`
}

// Reach is a separation for nodes up to and including some distance, given plainly or squared.
type Reach struct {
	Distance        *exact.Rat `toml:"distance"`
	SquaredDistance *exact.Rat `toml:"squared_distance"`
	Separation      int64      `toml:"separation"`
}

// Network builds the network.
func (l Layout) Network() (*Network, error) {
	size := len(l.Cells) + len(l.Points) + len(l.Matrix)
	if size == 0 || size != max(len(l.Cells), len(l.Points), len(l.Matrix)) {
		return nil, errors.New("a network has exactly one of cells, points and matrix")
	}
	if l.Names != nil && len(l.Names) != size || l.Demands != nil && len(l.Demands) != size {
		return nil, fmt.Errorf("there are %d nodes, but %d names and %d demands", size, len(l.Names), len(l.Demands))
	}
	nodes := make([]Node, size)
	for i := range nodes {
		if nodes[i] = (Node{strconv.Itoa(i + 1), 1, cmp.Or(l.CoSite, 1)}); l.Names != nil {
			nodes[i].Name = l.Names[i]
		}
		if l.Demands != nil {
			nodes[i].Demand = l.Demands[i]
		}
	}
	if l.Matrix != nil {
		return l.fromMatrix(nodes)
	}
	coordinates, positions, err := l.coordinates()
	if err != nil {
		return nil, err
	}
	edges, err := l.edges(coordinates, positions)
	if err != nil {
		return nil, err
	}
	n, err := New(nodes, edges)
	if err == nil {
		n.positions, n.hexagonal = positions, l.Cells != nil
	}
	return n, err
}

func (l Layout) fromMatrix(nodes []Node) (*Network, error) {
	if l.CoSite != 0 || l.Separations != nil {
		return nil, errors.New("a matrix has all separations; leave out cosite and separations")
	}
	var edges []Edge
	for i, row := range l.Matrix {
		if len(row) != len(nodes) {
			return nil, fmt.Errorf("row %d of the matrix has %d entries, not %d", i+1, len(row), len(nodes))
		}
		for j, separation := range row[:i] {
			if separation != l.Matrix[j][i] {
				return nil, fmt.Errorf("the matrix is not symmetric: nodes %s and %s have %d one way and %d the other", nodes[j].Name, nodes[i].Name, l.Matrix[j][i], separation)
			}
			if separation != 0 {
				edges = append(edges, Edge{j, i, separation})
			}
		}
		nodes[i].CoSite = row[i]
	}
	return New(nodes, edges)
}

func (l Layout) coordinates() ([][]exact.Rat, []Position, error) {
	const farthest = 1e9 // so that floating point is good to far better than the margin in edges
	coordinates := slices.Clone(l.Points)
	for _, cell := range l.Cells {
		coordinates = append(coordinates, exact.Ints(cell...))
	}
	positions := make([]Position, len(coordinates))
	for i, c := range coordinates {
		if len(c) != 2 || max(math.Abs(c[0].Float64()), math.Abs(c[1].Float64())) > farthest {
			return nil, nil, fmt.Errorf("node %d needs two coordinates within ±10^9", i+1)
		}
		if positions[i] = (Position{c[0].Float64(), c[1].Float64()}); l.Cells != nil {
			positions[i] = Position{positions[i].X + positions[i].Y/2, -positions[i].Y * math.Sqrt(3) / 2}
		}
	}
	return coordinates, positions, nil
}

// edges measures exactly every pair of nodes that is not plainly out of reach.
func (l Layout) edges(coordinates [][]exact.Rat, positions []Position) ([]Edge, error) {
	squares, radius := make([]exact.Rat, len(l.Separations)), 0.0
	for i, reach := range l.Separations {
		given := cmp.Or(reach.Distance, reach.SquaredDistance)
		if given == nil || given.Sign() < 0 || reach.Distance != nil && reach.SquaredDistance != nil || reach.Separation < 0 {
			return nil, fmt.Errorf("separation %d needs either distance or squared_distance, and nothing negative", i+1)
		}
		if squares[i] = *given; reach.Distance != nil {
			squares[i] = given.Mul(*given)
		}
		radius = max(radius, math.Sqrt(squares[i].Float64())*1.001+0.001)
	}
	order := ints.Range(0, len(positions))
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(positions[i].X, positions[j].X) })
	var edges []Edge
	for at, i := range order {
		for _, j := range order[at+1:] {
			if positions[j].X-positions[i].X > radius {
				break
			}
			if math.Abs(positions[j].Y-positions[i].Y) > radius {
				continue
			}
			if separation := l.separation(squares, coordinates[i], coordinates[j]); separation > 0 {
				edges = append(edges, Edge{i, j, separation})
			}
		}
		if len(edges) > maxEdges {
			return nil, fmt.Errorf("the pairs of nodes within reach are past the limit of %d; check the unit of the distances", maxEdges)
		}
	}
	return edges, nil
}

func (l Layout) separation(squares, from, to []exact.Rat) (separation int64) {
	dx, dy := from[0].Sub(to[0]), from[1].Sub(to[1])
	square := dx.Mul(dx).Add(dy.Mul(dy))
	if l.Cells != nil {
		square = square.Add(dx.Mul(dy))
	}
	for i, reach := range l.Separations {
		if square.Cmp(squares[i]) <= 0 {
			separation = max(separation, reach.Separation)
		}
	}
	return separation
}
