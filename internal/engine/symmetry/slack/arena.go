package slack

import (
	"math/bits"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/word"
)

// looseBits is the size up to which a vector may keep a common factor.
const looseBits = 20

// arena does arithmetic on vectors of slacks, in memory that is reused all at once.
type arena struct {
	block   []int64
	used    int
	scratch intvec.Scratch
}

func (a *arena) reset() { a.used = 0 }

func (a *arena) room(n int) []int64 {
	if a.used+n > len(a.block) {
		a.block, a.used = make([]int64, max(2*len(a.block), n)), 0
	}
	a.used += n
	return a.block[a.used-n : a.used : a.used]
}

// pick copies the given entries of v.
func (a *arena) pick(v intvec.Vec, rows []int32) intvec.Vec {
	if v.Big != nil {
		indices := make([]int, len(rows))
		for i, row := range rows {
			indices[i] = int(row)
		}
		return v.Pick(indices)
	}
	picked := a.room(len(rows))
	for i, row := range rows {
		picked[i] = v.Small[row]
	}
	return intvec.Vec{Small: picked, Bits: v.Bits}
}

// eliminate returns v moved along p until it is zero on the row, where p is positive. It may store
// the result in room, which is nil or v's own entries.
func (a *arena) eliminate(row int32, p, v intvec.Vec, room []int64) intvec.Vec {
	if p.Bits+v.Bits > 62 {
		form := intvec.NewForm(intvec.Unit(v.Len(), int(row)))
		return form.Eliminate(p, v, nil, &a.scratch)
	}
	if room == nil {
		room = a.room(len(v.Small))
	}
	atP, atV := p.Small[row], v.Small[row]
	if atP > 1 {
		common := word.GCD(atP, atV)
		atP, atV = atP/common, atV/common
	}
	var union uint64
	along, room := p.Small[:len(v.Small)], room[:len(v.Small)]
	for i, x := range v.Small {
		x = atP*x - atV*along[i]
		room[i] = x
		union |= word.Abs(x)
	}
	moved := intvec.Vec{Small: room, Bits: bits.Len64(union)}
	if moved.Bits > looseBits {
		return a.primitive(moved)
	}
	return moved
}

// primitive divides v by its common factor, in place if it is of machine words.
func (a *arena) primitive(v intvec.Vec) intvec.Vec {
	if v.Big != nil {
		return intvec.Primitive(v.Rats())
	}
	var divisor int64
	for _, x := range v.Small {
		if divisor = word.GCD(divisor, x); divisor == 1 {
			return v
		}
	}
	for i, x := range v.Small {
		v.Small[i] = x / max(1, divisor)
	}
	return intvec.Of(v.Small)
}

// negate returns −v, in place if it is of machine words.
func negate(v intvec.Vec) intvec.Vec {
	if v.Big != nil {
		return v.Neg()
	}
	for i, x := range v.Small {
		v.Small[i] = -x
	}
	return v
}

func isZero(v *intvec.Vec, row int32) bool {
	if v.Big != nil {
		return v.Big[row].Sign() == 0
	}
	return v.Small[row] == 0
}

// pivot makes a basic row of the given one, if a column without one is not zero there. The others become zero there.
func (a *arena) pivot(columns []intvec.Vec, basis []int32, row int32) bool {
	chosen := -1
	for k := range columns {
		if basis[k] == free && !isZero(&columns[k], row) && (chosen < 0 || columns[k].Bits < columns[chosen].Bits) {
			chosen = k
		}
	}
	if chosen < 0 {
		return false
	}
	if columns[chosen].Sign(int(row)) < 0 {
		columns[chosen] = negate(columns[chosen])
	}
	for k := range columns {
		if k != chosen && !isZero(&columns[k], row) {
			columns[k] = a.eliminate(row, columns[chosen], columns[k], columns[k].Small)
		}
	}
	basis[chosen] = row
	return true
}
