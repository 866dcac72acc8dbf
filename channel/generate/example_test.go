package generate_test

import (
	"fmt"
	"log"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/generate"
	"github.com/tilecover/tilecover/exact"
)

func ExampleHexagons() {
	layout, err := generate.Hexagons(4, 3, 5, 40, 1)
	if err != nil {
		log.Fatal(err)
	}
	adjacent := exact.Int(1)
	layout.CoSite, layout.Separations = 5, []channel.Reach{{Distance: &adjacent, Separation: 2}}
	network, err := layout.Network()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(network.Len(), "cells; the sixth has", len(network.Edges(5)), "neighbours")
	// Output: 12 cells; the sixth has 6 neighbours
}
