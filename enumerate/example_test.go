package enumerate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
)

// triangle is x ≥ 0, y ≥ 0, 2x + 2y ≤ 3.
var triangle = polytope.Polyhedron{Kind: polytope.H, Dim: 2, Rows: []polytope.Row{exact.Ints(0, 1, 0), exact.Ints(0, 0, 1), exact.Ints(3, -2, -2)}}

func ExampleConvert() {
	vertices, err := enumerate.Convert(context.Background(), triangle)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(vertices.Rows)
	// Output: [[1 0 0] [1 0 3/2] [1 3/2 0]]
}

func ExampleStream() {
	for item, err := range enumerate.Stream(context.Background(), triangle) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(item.Row)
	}
	// Unordered output:
	// [1 0 0]
	// [1 3/2 0]
	// [1 0 3/2]
}

func ExampleOrbits() {
	orbits, err := enumerate.Orbits(context.Background(), triangle, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(orbits.Representatives.Rows, orbits.Sizes)
	// Output: [[1 0 0] [1 3/2 0]] [1 2]
}

// Affine maps take any corner of a triangle to any other.
func ExampleLinearOrbits() {
	orbits, err := enumerate.LinearOrbits(context.Background(), triangle, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(orbits.GroupOrder, orbits.Sizes)
	// Output: 6 [3]
}

func ExampleAdjacency() {
	// x ≥ 0, y ≥ 0, x + y ≥ 1
	corner := polytope.Polyhedron{Dim: 2, Rows: []polytope.Row{exact.Ints(0, 1, 0), exact.Ints(0, 0, 1), exact.Ints(-1, 1, 1)}}
	generators, adjacent, err := enumerate.Adjacency(context.Background(), corner)
	if err != nil {
		log.Fatal(err)
	}
	for i, row := range generators.Rows {
		fmt.Println(i, row, adjacent[i])
	}
	// Output:
	// 0 [1 0 1] [1 2]
	// 1 [1 1 0] [0 3]
	// 2 [0 0 1] [0 3]
	// 3 [0 1 0] [1 2]
}

func ExampleFVector() {
	counts, err := enumerate.FVector(context.Background(), triangle)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(counts)
	// Output: [3 3]
}

func ExampleWithOrbitAdjacency() {
	orbits, err := enumerate.Orbits(context.Background(), triangle, nil, enumerate.WithOrbitAdjacency(), enumerate.WithOrbitFVector())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(orbits.Representatives.Rows, orbits.Adjacent, orbits.FVector)
	// Output: [[1 0 0] [1 3/2 0]] [[1] [0 1]] [3 3]
}
