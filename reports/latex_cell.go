package reports

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
)

const (
	// longList is the length above which a list abbreviates its runs, so that a row fits a page.
	longList = 40
	// longNumber is the number of digits above which a number may break across lines.
	longNumber = 20
	// longWord is the length above which a word may break anywhere.
	longWord = 20
	// digitWidth is in hundredths of an em.
	digitWidth = 52
)

func (c *cell) latex() string {
	switch c.kind {
	case numberCell:
		return "$" + latexNumber(c.number) + "$"
	case listCell:
		return latexList(c.list)
	case formulaCell:
		if _, isCondition := c.formula.(alternatives); isCondition {
			return "$" + c.formula.latex() + "$"
		}
		// Continuation lines hang, so that each formula stands out as one.
		return "\\hangindent=2em $" + c.formula.latex() + "$"
	case proseCell:
		return latexProse(c.text)
	default:
		return latexText(c.text)
	}
}

func latexNumber(x exact.Rat) string {
	sign, num, den := "", x.Abs().Num().String(), x.Denom().String()
	if x.Sign() < 0 {
		sign = "-"
	}
	switch {
	case x.IsInt():
		return sign + breakable(num)
	case max(len(num), len(den)) > longNumber:
		return sign + "(" + breakable(num) + "/\\allowbreak " + breakable(den) + ")"
	}
	return sign + "\\frac{" + num + "}{" + den + "}"
}

// breakable lets a long string of digits break before every fifth.
func breakable(digits string) string {
	if len(digits) <= longNumber {
		return digits
	}
	var b strings.Builder
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%5 == 0 {
			b.WriteString("\\penalty5000 ")
		}
		b.WriteByte(digits[i])
	}
	return b.String()
}

// runs calls visit on each value, with how often it repeats if the list is long enough to abbreviate.
func runs(values []exact.Rat, visit func(value exact.Rat, repeats int)) {
	for i := 0; i < len(values); {
		repeats := 1
		for len(values) > longList && i+repeats < len(values) && values[i+repeats].Equal(values[i]) {
			repeats++
		}
		visit(values[i], repeats)
		i += repeats
	}
}

func latexList(values []exact.Rat) string {
	var parts []string
	runs(values, func(value exact.Rat, repeats int) {
		if part := latexNumber(value); repeats > 1 {
			parts = append(parts, fmt.Sprintf("[%s]^{%d}", part, repeats))
		} else {
			parts = append(parts, part)
		}
	})
	return "$(" + strings.Join(parts, ",\\allowbreak ") + ")$"
}

// latexWidth estimates the width of a cell on one line, in hundredths of an em, erring high.
func (c *cell) latexWidth() int {
	switch c.kind {
	case numberCell:
		return numberWidth(c.number)
	case listCell:
		width := 60
		runs(c.list, func(value exact.Rat, repeats int) {
			if width += numberWidth(value) + 45; repeats > 1 {
				width += 280
			}
		})
		return width
	default:
		return textWidth(c.plain())
	}
}

// latexLeastWidth estimates the width of the widest piece of a cell that cannot break.
func (c *cell) latexLeastWidth() int {
	width := 0
	switch c.kind {
	case numberCell:
		width = numberWidth(c.number)
	case listCell:
		for _, value := range c.list {
			width = max(width, numberWidth(value)+100)
		}
	default:
		if f, hasPieces := c.formula.(interface{ pieces() []string }); hasPieces { // that stay on one line
			for _, piece := range f.pieces() {
				width = max(width, textWidth(piece))
			}
			if _, isCondition := f.(alternatives); !isCondition {
				width += 200
			}
			return min(width, c.latexWidth())
		}
		for _, word := range strings.FieldsFunc(c.plain(), func(r rune) bool { return r == ' ' || r == '-' }) {
			width = max(width, textWidth(word)+30)
		}
	}
	if width = min(width, 55*longWord); c.kind == formulaCell {
		width += 300 // the hanging indent and an operator
	}
	return min(width, c.latexWidth())
}

func textWidth(s string) int {
	width := 10
	for _, r := range s {
		switch {
		case strings.ContainsRune("fijlrstI.,;:() -", r):
			width += 40
		case strings.ContainsRune("mwMW#=+", r) || r > unicode.MaxASCII:
			width += 88
		case unicode.IsUpper(r):
			width += 74
		default:
			width += 54
		}
	}
	return width
}

func numberWidth(x exact.Rat) int {
	width := digitWidth * len(x.Abs().Num().String())
	if !x.IsInt() {
		width = 28 + 42*max(len(x.Num().String()), len(x.Denom().String()))
	}
	if x.Sign() < 0 {
		width += 80
	}
	return width
}

// mathInProse finds a numbered variable, a fraction or a lone parameter among words.
var mathInProse = lazy.Compile(`\b[xyqrv][0-9]+\b|\([0-9]+/[0-9]+\)·|\b[0-9]+/[0-9]+\b|\|[QR]\||\bTC\(G\)|\([kua](?:,[ua])+\)|\b[kuqrwxySQR]\b|\ba [=≥]|> a\b`)

// spellProse writes the words of s and the small pieces of mathematics among them, each in its own way.
func spellProse(s string, words, mathematics func(string) string) string {
	var b strings.Builder
	done := 0
	for _, at := range mathInProse().FindAllStringIndex(s, -1) {
		start, end := at[0], at[1]
		switch piece := s[start:end]; {
		case start > 0 && s[start-1] == '\'':
			continue
		case strings.Contains(piece, "/"):
			if value, err := exact.Parse(strings.Trim(piece, "()·")); err != nil || !strings.Contains(piece, value.String()) {
				continue
			}
		case strings.HasPrefix(piece, "a "):
			end = start + 1
		case piece == "> a":
			start = end - 1
		}
		b.WriteString(words(s[done:start]) + mathematics(s[start:end]))
		done = end
	}
	return b.String() + words(s[done:])
}

// latexProse is latexText with the small pieces of mathematics set as such.
func latexProse(s string) string {
	// Adjacent pieces of mathematics join, as $$ would open a display.
	return joinMath(spellProse(s, latexText, func(piece string) string {
		if value, err := exact.Parse(strings.Trim(piece, "()·")); err == nil {
			piece = latexNumber(value)
		} else if isNumbered := strings.ContainsAny(piece, "0123456789"); isNumbered {
			piece = piece[:1] + "_{" + piece[1:] + "}"
		}
		return "$" + piece + "$"
	}))
}

func joinMath(s string) string {
	parts := strings.Split(s, `\$`)
	for i := range parts {
		parts[i] = strings.ReplaceAll(parts[i], "$$", "{}")
	}
	return strings.Join(parts, `\$`)
}

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `$<$`, '>': `$>$`, '|': `$|$`, '"': `''`, '`': `{}'`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '-': `-{}`,
	'≥': `$\ge$`, '≤': `$\le$`, '−': `$-$`, '·': `$\cdot$`, '…': `\dots{}`, '–': `--`, '—': `---`, '×': `$\times$`, '≠': `$\ne$`,
	'Σ': `$\Sigma$`, 'α': `$\alpha$`, 'β': `$\beta$`, 'ω': `$\omega$`, '√': `$\surd$`, '′': `$'$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'ν': `$\nu$`, 'τ': `$\tau$`,
	'⌊': `$\lfloor$`, '⌋': `$\rfloor$`, '⌈': `$\lceil$`, '⌉': `$\rceil$`, '§': `\S{}`, '‘': "`", '’': "'", '“': "``", '”': "''",
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
}

// latexAccents gives the command for each combining mark that LaTeX's default fonts have.
var latexAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// latexText returns ASCII that sets s as plain text. A character that pdflatex has no glyph for
// shows as its code point, and a long word may break anywhere.
func latexText(s string) string {
	var b strings.Builder
	letters := 0
	for _, r := range norm.NFC.String(s) {
		if letters++; r == ' ' {
			letters = 0
		} else if letters > longWord {
			b.WriteString(`\penalty5000{}`)
		}
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case latexSymbols[r] != "":
			b.WriteString(latexSymbols[r])
		case r < unicode.MaxASCII:
			b.WriteRune(r)
		case len(parts) == 2 && parts[0] < unicode.MaxASCII && latexAccents[parts[1]] != "":
			fmt.Fprintf(&b, `\%s{%c}`, latexAccents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&b, `\allowbreak{[U+%04X]}`, r)
		}
	}
	return joinMath(b.String())
}
