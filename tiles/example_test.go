package tiles_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

func ExampleVertices() {
	clique := tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}
	family, err := tiles.Vertices(context.Background(), clique, tiles.Essential)
	if err != nil {
		log.Fatal(err)
	}
	demands := tiles.Demands{Q: exact.Ints(77, 57), R: exact.Ints(52, 36, 28, 28, 25, 13)}
	for _, vertex := range family[:3] {
		fmt.Println(vertex.Point, clique.Bound(vertex.Point).Value(demands))
	}
	// Output:
	// (5, 0; 0, 0, 0, 0, 0, 0) 380
	// (4, 1; 1, 0, 0, 0, 0, 0) 412
	// (3, 2; 1, 1, 1, 1, 1, 1) 522
}

func ExampleIndexed() {
	families, vertices, err := tiles.Indexed(context.Background(), 9, 3, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(vertices), "vertices in", len(families), "families")
	fmt.Printf("%+v\n%+v\n%+v\n", families[8].Indices, families[8].X, families[8].Y)
	// Output:
	// 37 vertices in 13 families
	// [{Name:i From:0 To:6}]
	// [{Value:3 Count:}]
	// [{Value:3 Count:1} {Value:1 Count:i} {Value:(6-i)/(8-i) Count:}]
}

func ExampleEssentialGraph() {
	vertices, adjacent, err := tiles.EssentialGraph(context.Background(), tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6})
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range adjacent[0] {
		fmt.Println(vertices[i].Point, "takes over from", vertices[0].Point)
	}
	// Output:
	// (4, 1; 1, 0, 0, 0, 0, 0) takes over from (5, 0; 0, 0, 0, 0, 0, 0)
	// (3, 2; 1, 1, 1, 1, 1, 1) takes over from (5, 0; 0, 0, 0, 0, 0, 0)
}
