package reports_test

import (
	"context"
	"log"
	"os"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func ExampleVertices() {
	ctx, clique := context.Background(), tiles.Clique{K: 3, U: 2, A: 1, Q: 1, R: 1}
	vertices, err := tiles.Vertices(ctx, clique, tiles.Essential)
	if err == nil {
		err = reports.Vertices(clique, tiles.Essential, vertices).Write(ctx, os.Stdout, reports.Options{Format: reports.CSV})
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// number,x1,y1,orbit_size,maximal,vertex_of_TC
	// 1,3,1,1,yes,yes
	// 2,1,3,1,yes,yes
}
