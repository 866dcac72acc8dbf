package cases

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// everywhere stands for an infinite distance or its square: it exceeds both for any coordinates within the limits.
const everywhere = "1e20"

var exactKey = lazy.Compile(`^(?:value|copies|points|(?:squared_)?distance)$`)

// plainNumbers respells the numbers of a TOML document so that each fits both an exact field and,
// if it is whole, an integer one: 1_000, 0x3e8 and 1e3 all become 1000. Faults of syntax are left
// to the decoder.
func plainNumbers(text, name string) (string, error) {
	var out strings.Builder
	copied := 0
	var visit func(node *unstable.Node, key string) error
	visit = func(node *unstable.Node, key string) error {
		switch node.Kind {
		case unstable.KeyValue:
			for parts := node.Key(); parts.Next(); {
				key = strings.ToLower(string(parts.Node().Data))
			}
			return visit(node.Value(), key)
		case unstable.Integer, unstable.Float:
			start := int(node.Raw.Offset)
			plain, err := plainNumber(string(node.Data), key)
			if err != nil {
				return textio.Errorf(name, 1+strings.Count(text[:start], "\n"), "%v", err)
			}
			out.WriteString(text[copied:start] + plain)
			copied = start + int(node.Raw.Length)
		case unstable.Bool, unstable.LocalDate, unstable.LocalTime, unstable.LocalDateTime, unstable.DateTime:
			if exactKey().MatchString(key) { // for which the decoder would name no line
				return textio.Errorf(name, 1+strings.Count(text[:node.Raw.Offset], "\n"), "%s is %s, but must be a number", key, node.Data)
			}
		case unstable.Array, unstable.InlineTable:
			for children := node.Children(); children.Next(); {
				if err := visit(children.Node(), key); err != nil {
					return err
				}
			}
		}
		return nil
	}
	var parser unstable.Parser
	for parser.Reset([]byte(text)); parser.NextExpression(); {
		if err := visit(parser.Expression(), ""); err != nil {
			return "", err
		}
	}
	return out.String() + text[copied:], nil
}

func plainNumber(written, key string) (string, error) {
	plain := strings.TrimPrefix(strings.ReplaceAll(written, "_", ""), "+")
	switch {
	case plain == "inf" && strings.HasSuffix(key, "distance"):
		return everywhere, nil
	case strings.HasSuffix(plain, "inf"), strings.HasSuffix(plain, "nan"):
		return "", fmt.Errorf("%s is %s, but must be a finite number", key, written)
	case strings.ContainsAny(plain, "xob"):
		if value, ok := new(big.Int).SetString(plain, 0); ok {
			plain = value.String()
		}
	}
	value, err := exact.Parse(plain)
	if _, fits := value.Int64(); fits {
		return value.String(), err
	} else if value.IsInt() { // past TOML's own integers and floats
		return `"` + value.String() + `"`, err
	}
	return plain, err
}
