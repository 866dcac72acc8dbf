package assign_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel/assign"
)

func ExampleChannels() {
	example, err := cases.Find("example-4.2")
	if err != nil {
		log.Fatal(err)
	}
	network, err := example.Network()
	if err != nil {
		log.Fatal(err)
	}
	result, err := assign.Channels(context.Background(), network, assign.Options{Method: "tile-cover", Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Span, result.Optimal())
	// Output: 307 true
}
