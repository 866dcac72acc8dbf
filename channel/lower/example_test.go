package lower_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
)

func ExampleBound() {
	network, err := channel.New(
		[]channel.Node{{Name: "north", Demand: 7, CoSite: 5}, {Name: "south", Demand: 3, CoSite: 5}},
		[]channel.Edge{{From: 0, To: 1, Separation: 3}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := lower.Bound(context.Background(), network, lower.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Bound, verify.Lower(context.Background(), network, result.Certificate))
	// Output: 33 <nil>
}
