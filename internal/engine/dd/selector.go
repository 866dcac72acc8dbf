package dd

import "math/bits"

const (
	// fanout is the number of members of a block: one for each bit of a machine word.
	fanout = 64
	// lanes is the number of blocks in a bundle, whose words for one row fill a cache line.
	lanes      = 8
	bundleSize = lanes * fanout
)

// members is a set of the members of a bundle, with a word for each block.
type members [lanes]uint64

// octets marks the bytes of a set of members that are not empty. Above level 0 such a byte stands for
// the blocks of one bundle of the level below.
type octets = uint64

// octet returns the members 8i to 8i + 7.
func (m *members) octet(i int) uint8 { return uint8(m[i>>3&(lanes-1)] >> (i & 7 * 8)) }

func (m *members) occupied() (set octets) {
	for lane, word := range m {
		for word != 0 {
			i := bits.TrailingZeros64(word) / 8
			set |= 1 << (8*lane + i)
			word &^= 0xff << (8 * i)
		}
	}
	return set
}

// selector marks some of the rays, by level and block; above level 0, the members that lead to them.
// Each level is padded to whole bundles, and the last has one.
type selector [][]uint64

// bundlesFor returns how many bundles hold that many blocks; at least one.
func bundlesFor(blocks int) int { return max(1, (blocks+lanes-1)/lanes) }

// reset makes level 0 that many blocks with nothing marked.
func (s selector) reset(blocks int) { s[0] = extend(s[0][:0], bundlesFor(blocks)*lanes) }

func (s selector) bundle(depth, bundle int) *members { return (*members)(s[depth][bundle*lanes:]) }

func (s selector) has(position int) bool {
	return s[0][uint(position)/fanout]>>(uint(position)%fanout)&1 != 0
}

// count returns the number of marked rays.
func (s selector) count() int {
	count := 0
	for _, members := range s[0] {
		count += bits.OnesCount64(members)
	}
	return count
}

// appendPositions appends the marked rays.
func (s selector) appendPositions(positions []int32) []int32 {
	for block, members := range s[0] {
		positions = appendBits(positions, block, members)
	}
	return positions
}

// summarize derives the upper levels of s from level 0.
func (s selector) summarize() selector {
	depth := 1
	for below := s[0]; len(below) > lanes; depth++ {
		if depth == len(s) {
			s = append(s, nil)
		}
		above := extend(s[depth][:0], bundlesFor((len(below)+fanout-1)/fanout)*lanes)
		for block, members := range below {
			if members != 0 {
				above[block/fanout] |= 1 << (block % fanout)
			}
		}
		s[depth], below = above, above
	}
	return s[:depth]
}

// appendBits appends the members of a set that lie in its given word.
func appendBits(list []int32, word int, set uint64) []int32 {
	for ; set != 0; set &= set - 1 {
		list = append(list, int32(word*64+bits.TrailingZeros64(set)))
	}
	return list
}
