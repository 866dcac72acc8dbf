package convert

import (
	"strconv"

	"github.com/tilecover/tilecover/internal/base/word"
	"github.com/tilecover/tilecover/polytope"
)

// AppendText appends what [polytope.Row.Append] would of the [Description.Row] of a vector of machine
// words, without making rationals on the way. It reports whether the row has only integers.
func (d *Description) AppendText(text []byte, entries []int64) (_ []byte, isIntegral bool) {
	if d.Kind == polytope.H || entries[0] <= 1 {
		for _, x := range entries {
			text = appendInt(text, ' ', x)
		}
		return text, true
	}
	for _, x := range entries {
		divisor := word.GCD(x, entries[0])
		if text = appendInt(text, ' ', x/divisor); divisor != entries[0] {
			text = appendInt(text, '/', entries[0]/divisor)
		}
	}
	return text, false // the vector is primitive
}

// appendInt appends a separator and a number.
func appendInt(text []byte, separator byte, x int64) []byte {
	size := word.Abs(x)
	if size > 9 {
		return strconv.AppendInt(append(text, separator), x, 10)
	}
	// Signs are too random for a branch: the digit overwrites the minus if there is to be none.
	negative := int(uint64(x) >> 63)
	text = append(text, separator, '-', 0)[:len(text)+2+negative]
	text[len(text)-1] = '0' + byte(size)
	return text
}
