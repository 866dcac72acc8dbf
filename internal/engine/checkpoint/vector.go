package checkpoint

import (
	"encoding/binary"
	"math"
	"math/big"

	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// A vector is one of these marks and then its entries. A small entry is a varint. A big one is the
// length of its magnitude, negated if the entry is negative, and then the magnitude's bytes.
const (
	smallMark = iota
	bigMark
)

// AppendVector appends the encoding of v.
func AppendVector(buf []byte, v intvec.Vec) []byte {
	if v.Big == nil {
		buf = binary.AppendVarint(buf, smallMark)
		for _, entry := range v.Small {
			buf = binary.AppendVarint(buf, entry)
		}
		return buf
	}
	buf = binary.AppendVarint(buf, bigMark)
	for i := range v.Big {
		magnitude := v.Big[i].Bytes()
		buf = append(binary.AppendVarint(buf, int64(v.Big[i].Sign()*len(magnitude))), magnitude...)
	}
	return buf
}

type decoder struct {
	rest   []byte
	failed bool
	room   []int64 // for the entries of many vectors
}

func (d *decoder) integer() int64 {
	if len(d.rest) > 0 && d.rest[0] < 0x80 { // the usual case, of one byte
		zigzag := int64(d.rest[0])
		d.rest = d.rest[1:]
		return zigzag>>1 ^ -(zigzag & 1)
	}
	value, n := binary.Varint(d.rest)
	if n <= 0 || value == math.MinInt64 {
		d.rest, d.failed = nil, true
		return 0
	}
	d.rest = d.rest[n:]
	return value
}

func (d *decoder) vector(dim int) intvec.Vec {
	if d.integer() == smallMark {
		if len(d.room) < dim {
			d.room = make([]int64, max(dim, min(len(d.rest), 1<<13)))
		}
		entries := d.room[:dim:dim]
		d.room = d.room[dim:]
		for i := range entries {
			entries[i] = d.integer()
		}
		return intvec.Of(entries)
	}
	entries := make([]big.Int, dim)
	for i := range entries {
		signed := d.integer()
		size := max(signed, -signed)
		if size > int64(len(d.rest)) {
			d.rest, d.failed = nil, true
			break
		}
		if entries[i].SetBytes(d.rest[:size]); signed < 0 {
			entries[i].Neg(&entries[i])
		}
		d.rest = d.rest[size:]
	}
	return intvec.OfBig(entries, nil)
}
