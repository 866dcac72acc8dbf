package page

import "github.com/tilecover/tilecover/exact"

// Fit says which lists of demands some bounds are for.
type Fit string

// The fits.
const (
	Exactly Fit = "exactly" // a demand for each node of Q and of R, in any order
	AtLeast Fit = "atLeast" // the same, or for more nodes, which repeat the last coefficient
	InOrder Fit = "inOrder" // a demand for each node of one list
)

// Demands is the form in which demands are typed.
type Demands struct {
	Fit    Fit     `json:"fit"`
	Fields []Field `json:"fields"`
	// Cliques has the number of nodes in each part of each clique. A grid has several, each with its own best bound.
	Cliques [][]int `json:"cliques"`
	// Few says that the bounds are a few of all.
	Few bool `json:"few"`
	// ValueAt is the place of the columns "value" and "mark", which the table has if Given is set.
	ValueAt int  `json:"valueAt"`
	Given   bool `json:"given"`
}

// Field takes the demands of one part.
type Field struct {
	Part  string `json:"part"`
	Label string `json:"-"`
	Hint  string `json:"-"`
	Value string `json:"value"`
}

// Bound is (Σ coefficient·demand − Constant) / Denominator, in whole numbers.
type Bound struct {
	Parts       [][]Run   `json:"parts"`
	Constant    exact.Rat `json:"constant"`
	Denominator exact.Rat `json:"denominator"`
	// Member tells the bound from the others of its row.
	Member string `json:"member,omitempty"`
}

// Run is a coefficient that the next Count nodes have.
type Run struct {
	Coefficient exact.Rat `json:"c"`
	Count       int       `json:"n"`
}

// Form has the coefficients of k, u and a.
type Form = [3]exact.Rat

// Formula is a point whose coordinates are Parts over Denominator. It holds where one of the Conditions does.
type Formula struct {
	Parts       [2][]Form   `json:"parts"`
	Denominator exact.Rat   `json:"denominator"`
	Conditions  []Condition `json:"conditions"`
	Region      string      `json:"region"` // a path on the map
}

// Condition is a [tiles.Condition] in whole numbers.
type Condition struct {
	Points      []Form `json:"points"`
	Zero        []Form `json:"zero"`
	AtLeastZero []Form `json:"atLeastZero"`
}

// Atlas is the form in which k, u and a are typed.
type Atlas struct {
	Parameters []Parameter `json:"-"`
	Map        *Map        `json:"map"` // nil if all three are fixed
}

// Parameter is k, u or a, and the value that it starts with.
type Parameter struct {
	Name, Value string
	Fixed       bool
}

// Map shows the parameters numbered X and Y, in units of the one numbered Unit. Y is −1 if only X is free.
// Paths have −y for y.
type Map struct {
	X    int `json:"x"`
	Y    int `json:"y"`
	Unit int `json:"unit"`
	// The window goes from Low to High, and can widen as far as Far.
	Low  [2]float64 `json:"low"`
	High [2]float64 `json:"high"`
	Far  [2]float64 `json:"far"`

	Zones   []Shape   `json:"-"`
	Walls   string    `json:"-"`
	ViewBox string    `json:"-"`
	Ticks   [2][]Tick `json:"-"`
	Axes    [2]string `json:"-"`
	Legend  string    `json:"-"`
}

// Shape is a filled path.
type Shape struct{ Path, Fill string }

// Tick is a number on an axis, at a percentage of its length.
type Tick struct{ At, Label string }

// Network is the picture of a network.
type Network struct {
	ViewBox string
	// Edges is a path, and so is Others: the nodes that a large network shows as mere dots.
	Edges, Others string
	Nodes         []Node
	Caption       string
	Legend        string
	Crowded       bool // the nodes are too small for labels
}

// Node is a node of a [Network]. Its role is "inner", "outer" or empty; a text of size 0 is not drawn.
type Node struct {
	Shape
	Index                int
	Ring, Role           string
	Place                string // the transform that puts the origin at the node, and its outline at radius 10
	Name                 string
	Demand               int64
	NameSize, DemandSize float64
}

// Highlight is the nodes that a row is about.
type Highlight struct {
	Inner   []int  `json:"inner"`
	Outer   []int  `json:"outer"`
	Caption string `json:"caption"`
}
