package exact

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// Limits on what [Parse] reads. They keep the size of a number in proportion to its text.
const (
	maxLength   = 100_000
	maxExponent = 1_000
)

var (
	fractionSyntax = lazy.Compile(`^([+-]?[0-9]+)(?:/([+-]?[0-9]+))?$`)
	decimalSyntax  = lazy.Compile(`^[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?$`)
)

// Parse reads an integer (12), a fraction (-3/2) or a decimal (0.1, 3e-2), exactly: 0.1 is 1/10.
// It refuses text over 100,000 characters and exponents beyond ±1,000.
func Parse(text string) (Rat, error) {
	if value, isShort := parseShort(text); isShort {
		return value, nil
	}
	numText, denText, isFraction := strings.Cut(text, "/")
	if num, err := strconv.ParseInt(numText, 10, 64); err == nil {
		if !isFraction {
			return Int(num), nil
		}
		if den, err := strconv.ParseInt(denText, 10, 64); err == nil && den != 0 {
			return Frac(num, den), nil
		}
	}
	if len(text) > maxLength {
		return Rat{}, fmt.Errorf("a number of %d characters is past the limit of %d", len(text), maxLength)
	}
	// The typographic minus sign comes with numbers copied from a paper.
	plain := strings.ReplaceAll(text, "−", "-")
	if parts := fractionSyntax().FindStringSubmatch(plain); parts != nil {
		num, _ := new(big.Int).SetString(parts[1], 10)
		if parts[2] == "" {
			return FromBigInt(num), nil
		}
		den, _ := new(big.Int).SetString(parts[2], 10)
		if den.Sign() == 0 {
			return Rat{}, fmt.Errorf("%.40q has a zero denominator", text)
		}
		return adopt(new(big.Rat).SetFrac(num, den)), nil
	}
	if parts := decimalSyntax().FindStringSubmatch(plain); parts != nil {
		if exponent, err := strconv.Atoi(parts[1]); parts[1] != "" && (err != nil || exponent > maxExponent || exponent < -maxExponent) {
			return Rat{}, fmt.Errorf("the exponent of %.40q is past the limit of ±%d; write the digits out", text, maxExponent)
		}
		if value, ok := new(big.Rat).SetString(plain); ok {
			return adopt(value), nil
		}
	}
	return Rat{}, fmt.Errorf("%.40q is not a number", text)
}

// parseShort reads the commonest numbers fast: integers and plain decimals of up to 18 digits.
func parseShort(text string) (value Rat, isShort bool) {
	const mostDigits = 18
	unsigned, isNegative := strings.CutPrefix(text, "-")
	num, den, digits, hasPoint := int64(0), int64(1), 0, false
	for _, c := range []byte(unsigned) {
		switch {
		case c == '.' && !hasPoint:
			hasPoint = true
		case c < '0' || c > '9' || digits == mostDigits:
			return Rat{}, false
		default:
			num, digits = 10*num+int64(c-'0'), digits+1
			if hasPoint {
				den *= 10
			}
		}
	}
	if isNegative {
		num = -num
	}
	return Frac(num, den), digits > 0
}

// Append appends x to buf as String writes it.
func (x Rat) Append(buf []byte) []byte {
	if x.big != nil {
		buf = x.big.Num().Append(buf, 10)
		if x.big.IsInt() {
			return buf
		}
		return x.big.Denom().Append(append(buf, '/'), 10)
	}
	buf = appendInt(buf, x.num)
	if x.denLess1 != 0 {
		buf = appendInt(append(buf, '/'), x.denLess1+1)
	}
	return buf
}

func appendInt(buf []byte, n int64) []byte {
	if 0 <= n && n <= 9 {
		return append(buf, '0'+byte(n))
	}
	return strconv.AppendInt(buf, n, 10)
}

// String returns x in lowest terms, as "-3/2" or "7".
func (x Rat) String() string { return string(x.Append(nil)) }

// MarshalText writes x as String does, which makes it a string in JSON.
func (x Rat) MarshalText() ([]byte, error) { return x.Append(nil), nil }

// UnmarshalText reads x as [Parse] does.
func (x *Rat) UnmarshalText(text []byte) error {
	value, err := Parse(string(text))
	if err == nil {
		*x = value
	}
	return err
}
