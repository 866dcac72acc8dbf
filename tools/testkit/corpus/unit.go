package corpus

import (
	"os"

	"github.com/tilecover/tilecover/channel"
)

// UnitDemands reads a network, and returns its graph with one call at each node.
func UnitDemands(path string) (*channel.Network, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	n, err := channel.Read(file, path)
	if err != nil {
		return nil, err
	}
	var nodes []channel.Node
	var edges []channel.Edge
	for v := range n.Len() {
		nodes, edges = append(nodes, channel.Node{Name: n.Node(v).Name, Demand: 1, CoSite: 1}), append(edges, n.Edges(v)...)
	}
	return channel.New(nodes, edges)
}
