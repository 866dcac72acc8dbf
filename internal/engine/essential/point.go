package essential

import (
	"encoding/binary"

	"github.com/tilecover/tilecover/internal/base/word"
)

// The parts of a clique, as indices.
const (
	partQ = iota
	partR
	parts
)

// shape has the separations of a clique, and how far its parts are walked.
type shape struct {
	k int64
	// separation has u and a. Tiles reach core nodes into a part. Size is one more if the part
	// is larger than that: the further coordinates all equal the next.
	separation [parts]int64
	core, size [parts]int
}

// sums has the partial sums of each part, from position 0 to its size.
type sums [parts][]int64

func (s *shape) newSums() sums {
	return sums{make([]int64, s.size[partQ]+1), make([]int64, s.size[partR]+1)}
}

// step returns coordinate number p, from 1. Past the last it is 0.
func step(sums []int64, p int) int64 {
	if p == len(sums) {
		return 0
	}
	return sums[p] - sums[p-1]
}

// isKink reports whether a block ends at position p, so that the order row there is not tight.
func isKink(sums []int64, p int) bool { return step(sums, p) != step(sums, p+1) }

// point is sums over a denominator.
type point struct {
	denominator int64
	sums        sums
}

// block is a run of equal numerators, which ends at a position.
type block struct {
	end   int
	value int64
}

// appendKey writes a point by its blocks, in lowest terms. Equal neighbours are joined.
func appendKey(key []byte, denominator int64, blocks [parts][]block) []byte {
	common := denominator
	for _, list := range blocks {
		for _, b := range list {
			if common > 1 && b.value%common != 0 {
				common = word.GCD(common, b.value%common)
			}
		}
	}
	key = binary.AppendUvarint(key, uint64(denominator/common))
	for _, list := range blocks {
		for i, b := range list {
			if i+1 == len(list) || list[i+1].value != b.value {
				key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(b.end)), uint64(b.value/common))
			}
		}
	}
	return key
}

// decode sets a point, whose sums have their lengths, from its key.
func (v *point) decode(key string) {
	rest := []byte(key)
	next := func() int64 {
		value, length := binary.Uvarint(rest)
		rest = rest[length:]
		return int64(value)
	}
	v.denominator = next()
	for _, sums := range v.sums {
		for p := 1; p < len(sums); {
			for end, value := int(next()), next(); p <= end; p++ {
				sums[p] = sums[p-1] + value
			}
		}
	}
}

// keyLength returns that of the key at the start of some bytes, or 0 if there is none.
func (s *shape) keyLength(keys []byte) (length int) {
	isWellFormed := true
	next := func(least, most int64) int64 {
		value, size := binary.Uvarint(keys[length:])
		isWellFormed = isWellFormed && size > 0 && value >= uint64(least) && value <= uint64(most)
		length += max(size, 0)
		return int64(value)
	}
	denominator := next(1, maxScaled/s.k)
	for _, size := range s.size {
		for end, value := int64(0), s.k*denominator; end < int64(size) && isWellFormed; {
			end, value = next(end+1, int64(size)), next(0, value)
		}
	}
	if !isWellFormed {
		return 0
	}
	return length
}
