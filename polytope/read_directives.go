package polytope

import (
	"slices"
	"strings"
)

// This file tells directives from free text, before begin and after end.

// mention is a kind that is named in a title or a comment. It yields to a kind on a line of its own.
type mention struct {
	phrase
	counts bool // it decides if nothing else does
	inText bool // it is not simply the keyword after the name
}

func (p *parser) refuseMisspelt(f phrase) error {
	if keyword := f.misspelt(); keyword != "" {
		return p.errorf(f.Line, "%q looks like a misspelt %q; correct it, or make it a comment with *", f.word, keyword)
	}
	return nil
}

// splitTitle cuts a line before begin into free text and the directives that end it. After more than
// a one-word name, they must include a kind or a linearity: other keywords are ordinary words too.
func splitTitle(line []phrase) (text, directives []phrase) {
	at := len(line)
	for at > 0 && line[at-1].isDirective() {
		at--
	}
	isTechnical := func(f phrase) bool { return f.Name == "linearity" || strings.HasSuffix(f.Name, "representation") }
	isProse := len(spell(line[:at])) > 1 || at == 1 && len(line) > 1 && line[0].Name+" "+line[1].Name == "convex hull"
	if isProse && !slices.ContainsFunc(line[at:], isTechnical) {
		return line, nil
	}
	for ; at > 0 && at < len(line); at++ { // as in "Integer Hull"
		if f := line[at]; isTechnical(f) || f.isExact() && (!isProse || f.Name != "hull") {
			break
		}
	}
	return line[:at], line[at:]
}

// readPreamble reads a line before begin.
func (p *parser) readPreamble(line []phrase) error {
	text, directives := splitTitle(line)
	if len(text) == 1 || len(text) == 2 && len(text[0].Args) == 0 {
		if err := p.refuseMisspelt(text[len(text)-1]); err != nil {
			return err
		}
	}
	title, err := p.readTitle(text)
	if err != nil {
		return err
	}
	for _, f := range directives {
		switch _, isKind := f.kind(); {
		case isKind && len(text) > 0:
			isProse := len(spell(text)) > 1
			p.mentions = append(p.mentions, mention{f, f.isExact() || !isProse, isProse || f.word != V.String()})
		case f.shapesPolyhedron():
			if err := p.obey(f); err != nil {
				return err
			}
		case f.Name != "digits" && !p.isOutput:
			p.warn(f.Line, "the option %s is ignored before begin, as in lrs; put it after end", f.Name)
		}
	}
	switch name := strings.Join(spell(title), " "); {
	case p.file.Name == "":
		p.file.Name = name
	case len(title) == 1 && name != p.file.Name && !isNumeric(title[0].word) && !p.isOutput: // a lone word is hardly prose
		p.warn(title[0].Line, "the option %.40s is ignored: it is not known", title[0].Name)
	}
	return nil
}

// readTitle looks through free text for the words that lrs would act on, and returns what is left of it.
func (p *parser) readTitle(text []phrase) (title []phrase, err error) {
	for i, f := range text {
		switch _, isKind := f.kind(); {
		case f.isLinearity() && f.isCounted() && (i == 0 || f.Name == "linearity"):
			if err := p.obey(f); err != nil {
				return nil, err
			}
			continue
		case f.Name == "linearity" && len(text) == 1 && p.file.Name != "":
			return nil, p.errorf(f.Line, "linearity needs a count and then that many row numbers")
		case isKind && (f.isExact() || f.Name != "hull"):
			p.mentions = append(p.mentions, mention{f, f.Name != "hull" && (f.isExact() || i == 0), i > 0})
		case f.word == "linearity", f.word == "nonnegative":
			p.warn(f.Line, "%q is read as part of the title, but lrs takes it for a keyword; put it on a line of its own, or start the title with *", f.word)
		}
		title = append(title, f)
	}
	return title, nil
}

// readOptions reads a line after end. A word that is no keyword becomes an option too, with the free
// text after it as its arguments, so that the caller can say that it is ignored.
func (p *parser) readOptions(line []phrase) error {
	inText := false
	for i, f := range line {
		if isNumeric(f.word) {
			return p.errorf(f.Line, "numbers after end; rows belong between begin and end")
		}
		if err := p.refuseMisspelt(f); err != nil && !inText {
			return err
		}
		isText := !f.isKeyword() || !f.isDirective() && (inText || len(f.Args) == 0 && f.isLinearity() && i+1 < len(line))
		switch {
		case inText && (isText || f.Name == "hull"):
			last := &p.file.Options[len(p.file.Options)-1]
			last.Args = append(last.Args, spell(line[i:i+1])...)
			continue
		case isText || !f.shapesPolyhedron():
			p.file.Options = append(p.file.Options, f.Option)
		default:
			if kind, isKind := f.kind(); f.Name == "nonnegative" || isKind && kind != p.file.Kind {
				p.warn(f.Line, "%s after end is obeyed, but lrs ignores it there; put it before begin", f.word)
			}
			if err := p.obey(f); err != nil {
				return err
			}
		}
		inText = isText
	}
	return nil
}

// readComment warns of the keywords in a comment that is none to lrs, which knows only *.
func (p *parser) readComment(comment []string) {
	if at := slices.IndexFunc(comment, func(word string) bool { return word[0] == '*' }); at >= 0 {
		comment = comment[:at]
	}
	for _, f := range appendPhrases(nil, comment, p.line) {
		switch _, isKind := f.kind(); {
		case isKind && p.section == preamble && f.isExact():
			p.mentions = append(p.mentions, mention{phrase: f})
		case isKind, !f.isDirective(), !f.isExact():
		case f.Name == "linearity", (f.Name == "nonnegative") == (p.section == preamble):
			p.warn(p.line, "%s is in a comment and is ignored, but lrs obeys it; start the comment with *", f.Name)
		}
	}
}

// obey takes in a directive that is part of the polyhedron.
func (p *parser) obey(f phrase) error {
	kind, isKind := f.kind()
	switch {
	case f.isLinearity():
		p.linearities = append(p.linearities, f.Option)
	case len(f.Args) > 0:
		return p.errorf(f.Line, "%s takes no arguments; start a comment with *", f.word)
	case !isKind:
		p.nonnegativeLine = f.Line
	case p.kindLine != 0 && kind != p.file.Kind:
		return p.errorf(f.Line, "%v contradicts %v on line %d", kind, p.file.Kind, p.kindLine)
	default:
		p.file.Kind, p.kindLine = kind, f.Line
	}
	return nil
}

// settleKind weighs the kinds that were only mentioned. For lrs, the last word decides.
func (p *parser) settleKind() {
	if len(p.mentions) == 0 {
		return
	}
	slices.SortStableFunc(p.mentions, func(a, b mention) int { return a.Line - b.Line })
	var decider mention
	for _, m := range p.mentions {
		if m.counts && p.kindLine == 0 {
			decider = m
		}
	}
	if kind, _ := decider.kind(); kind == V {
		if p.file.Kind = V; decider.inText {
			p.warn(decider.Line, "the rows are read as a V-representation, since the title has %q; state the kind on a line of its own", decider.word)
		}
	}
	last := p.mentions[len(p.mentions)-1]
	switch kind, _ := last.kind(); {
	case kind == p.file.Kind || last.Line < p.kindLine:
	case last.isExact():
		p.warn(last.Line, "%q is read as free text and the file as %v, but lrs takes it for a keyword; start the text with *", last.word, p.file.Kind)
	case p.kindLine == 0:
		p.warn(last.Line, "%q is read as free text and the file as %v; state the kind on a line of its own", last.word, p.file.Kind)
	}
}

// isPlainTitle reports whether a name on a line of its own is only a name, here and to lrs.
func isPlainTitle(name string) bool {
	line := appendPhrases(nil, strings.Fields(name), 1)
	_, directives := splitTitle(line)
	return len(directives) == 0 && !slices.ContainsFunc(line, func(f phrase) bool {
		return f.shapesPolyhedron() || f.Name == "begin" || f.Name == "digits" || f.misspelt() != ""
	})
}
