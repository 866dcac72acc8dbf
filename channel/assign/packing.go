package assign

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/clique"
)

// packing is Sung and Wong's sequential packing. It fills some channels at once and keeps the first
// of them: one and one for SP, two and two for GSP1, two and one for GSP2. Where the paper leaves
// a tie open, the first node wins.
type packing struct{ filled, kept int }

func packed(filled, kept int) func(*task, context.Context) (channel.Assignment, error) {
	return func(t *task, ctx context.Context) (channel.Assignment, error) {
		return packing{filled, kept}.assign(ctx, t)
	}
}

// packer fills consecutive channels, its layers.
type packer struct {
	net     *channel.Network
	left    []int64  // the paper's weights; a node with none is deleted
	denied  [][]bool // by layer, the paper's F
	overlap [][]int  // by layer, |N(v) ∩ F|
	chosen  [][]int
}

func (m packing) assign(ctx context.Context, t *task) (channel.Assignment, error) {
	b, left := newBoard(t.net), slices.Clone(t.demands)
	for c := int64(0); slices.Max(left) > 0; c += int64(m.kept) {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		free := int64(math.MaxInt64)
		for v := range left {
			if left[v] > 0 {
				b.floor[v] = b.firstFree(v, max(c, b.floor[v]))
				free = min(free, b.floor[v])
			}
		}
		c += (free - c) / int64(m.kept) * int64(m.kept) // past channels that no node can take
		p := packer{net: t.net, left: slices.Clone(left), chosen: make([][]int, m.filled)}
		for layer := range m.filled {
			p.denied, p.overlap = append(p.denied, make([]bool, len(left))), append(p.overlap, make([]int, len(left)))
			for v := range left {
				if at := c + int64(layer); left[v] > 0 && (b.floor[v] > at || b.firstFree(v, at) > at) {
					p.deny(layer, v)
				}
			}
		}
		p.fill(ctx)
		for layer, nodes := range p.chosen[:m.kept] {
			for _, v := range nodes {
				b.put(v, c+int64(layer))
				left[v]--
			}
		}
	}
	return b.channels, nil
}

func (p *packer) deny(layer, v int) {
	if p.left[v] > 0 && !p.denied[layer][v] {
		p.denied[layer][v] = true
		for _, e := range p.net.Edges(v) {
			p.overlap[layer][e.To]++
		}
	}
}

func (p *packer) colour(layer, v int) {
	for other := range p.denied {
		distance := int64(max(layer-other, other-layer))
		if distance < apart(p.net, v, v) {
			p.deny(other, v)
		}
		for _, e := range p.net.Edges(v) {
			if distance < e.Separation {
				p.deny(other, e.To)
			}
		}
	}
	p.chosen[layer], p.left[v] = append(p.chosen[layer], v), p.left[v]-1
}

// candidates returns the nodes that can take a layer; if only, those that can take no other.
func (p *packer) candidates(layer int, only bool) (nodes []int) {
	for v, left := range p.left {
		if left > 0 && !p.denied[layer][v] && (!only || len(p.denied) == 1 || p.denied[1-layer][v]) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (p *packer) fill(ctx context.Context) {
	for ctx.Err() == nil {
		layer, heaviest := 0, -1
		for l := range p.denied {
			for _, v := range p.candidates(l, false) {
				if heaviest < 0 || p.left[v] > p.left[heaviest] {
					layer, heaviest = l, v
				}
			}
		}
		if heaviest < 0 {
			return
		}
		p.colour(layer, heaviest)
		for layer, idle := 0, 0; idle < len(p.denied); {
			if nodes := p.candidates(layer, true); nodes != nil {
				p.colour(layer, p.closest(ctx, layer, nodes))
				idle = 0
			} else {
				layer, idle = (layer+1)%len(p.denied), idle+1
			}
		}
	}
}

// closest picks by overlap of denial areas, and then by the heaviest clique within the overlap.
func (p *packer) closest(ctx context.Context, layer int, nodes []int) int {
	most := 0
	for _, v := range nodes {
		most = max(most, p.overlap[layer][v])
	}
	nodes = slices.DeleteFunc(nodes, func(v int) bool { return p.overlap[layer][v] < most })
	best, heaviest := nodes[0], int64(0)
	for _, v := range nodes {
		var shared []int
		for _, e := range p.net.Edges(v) {
			if len(nodes) > 1 && p.denied[layer][e.To] {
				shared = append(shared, e.To)
			}
		}
		steps := 100_000
		_, weight := clique.Search{Network: p.net, Nodes: shared, Level: 1, Steps: &steps}.Heaviest(ctx, func(w int) int64 { return p.left[w] }, 0)
		if weight += p.left[v]; weight > heaviest {
			best, heaviest = v, weight
		}
	}
	return best
}
