package channel_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/tilecover/tilecover/channel"
)

func ExampleRead() {
	const table = `cell,north,south,demand
north,5,2,7
south,2,5,3`
	network, err := channel.Read(strings.NewReader(table), "cells.csv")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v %d\n", network.Node(0), network.Separation(0, 1))
	// Output: {Name:north Demand:7 CoSite:5} 2
}
