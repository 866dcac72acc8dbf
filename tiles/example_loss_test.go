package tiles_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tilecover/tilecover/tiles"
)

func ExampleTop() {
	ctx := context.Background()
	vertices, err := tiles.Vertices(ctx, tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}, tiles.Essential)
	if err != nil {
		log.Fatal(err)
	}
	short, err := tiles.Top(ctx, vertices, 3, tiles.OneClique)
	if err != nil {
		log.Fatal(err)
	}
	for _, vertex := range short.Vertices {
		fmt.Println(vertex.Point)
	}
	fmt.Println("within", short.Loss.Percent(), "of all", short.Of)
	fmt.Println("exactly", short.Loss.Share, "at", short.Loss.Worst.Q, short.Loss.Worst.R)
	// Output:
	// (5, 0; 0, 0, 0, 0, 0, 0)
	// (3, 2; 1, 1, 1, 1, 1, 1)
	// (0, 0; 5, 0, 0, 0, 0, 0)
	// within 13.80% of all 10
	// exactly 4/29 at [2 2] [5 5 5 0 0 0]
}
