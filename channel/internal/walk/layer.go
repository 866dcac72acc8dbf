package walk

// partial is a walk on its way to meeting the demands.
type partial struct {
	left        uint64 // the calls still to be made, a bit field for each node
	state       int32
	cost, worth int64 // worth is the scaled price of the calls left
}

// layer holds the cheapest walk for each state and set of calls left, among walks of one length.
type layer struct {
	walks []partial
	table []int32 // index + 1, by open addressing
}

func (l *layer) reset(expected int) {
	size := 64
	for size < 4*expected {
		size *= 2
	}
	l.walks, l.table = l.walks[:0], append(l.table[:0], make([]int32, size)...)
}

func (l *layer) place(w partial) *int32 {
	for at := (w.left*0x9e3779b97f4a7c15 + uint64(w.state)) * 0xbf58476d1ce4e5b9 >> 32; ; at++ {
		entry := &l.table[at&uint64(len(l.table)-1)]
		if *entry == 0 || l.walks[*entry-1].left == w.left && l.walks[*entry-1].state == w.state {
			return entry
		}
	}
}

func (l *layer) add(w partial) {
	if entry := l.place(w); *entry == 0 {
		l.walks = append(l.walks, w)
		*entry = int32(len(l.walks))
	} else if other := &l.walks[*entry-1]; w.cost < other.cost {
		*other = w
	}
	if walks := l.walks; 2*len(walks) > len(l.table) {
		l.reset(len(walks) * 2)
		l.walks = walks
		for i, w := range walks {
			*l.place(w) = int32(i + 1)
		}
	}
}
