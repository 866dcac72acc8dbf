package polytope

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// maxEntries bounds the memory that a short .ieq file can call for, as its rows leave out their zeros.
const maxEntries = 100_000_000

var (
	portaStart     = lazy.Compile(`(?im)^[ \t"]*DIM\s*=`)
	lrsStart       = lazy.Compile(`(?im)^[ \t]*begin\b`)
	portaDimension = lazy.Compile(`(?i)^DIM\s*=\s*(.*)$`)
	portaKeyword   = lazy.Compile(`(?i)^([A-Z]+(?:_[A-Z]+)*)\b:?\s*(.*)$`)
	portaRowLabel  = lazy.Compile(`^\(\s*[0-9]+\s*\)`)
)

// isPORTA tells a file of PORTA from one of lrs by its content.
func isPORTA(text string) bool {
	return !lrsStart().MatchString(text) && portaStart().MatchString(text)
}

// The sections of a PORTA file.
const (
	portaPoints       = "CONV_SECTION"
	portaRays         = "CONE_SECTION"
	portaInequalities = "INEQUALITIES_SECTION"
	portaValid        = "VALID"
	portaComment      = "COMMENT"
)

// portaUnused says why a section is no part of the polyhedron.
var portaUnused = map[string]string{
	"LOWER_BOUNDS":      "it only confines PORTA's search for integer points; write bounds as inequalities",
	"UPPER_BOUNDS":      "it only confines PORTA's search for integer points; write bounds as inequalities",
	"ELIMINATION_ORDER": "it is for PORTA's fmel; to project, use the option eliminate in an .ine file",
}

type portaParser struct {
	source  string
	line    int
	file    File
	hasDim  bool
	section string
	// kindSection is the first section that showed the kind.
	kindSection string
}

// readPORTA reads an .ieq or .poi file. What follows END is not read, as PORTA puts its tables there.
func readPORTA(text, name string) (File, error) {
	p := portaParser{source: name}
	for line := range strings.Lines(text) {
		p.line++
		line = strings.TrimSpace(textio.WithoutComment(line))
		if line == "" {
			continue
		}
		if strings.EqualFold(strings.Fields(line)[0], "END") && p.hasDim {
			if p.kindSection == "" {
				return File{}, textio.Errorf(name, p.line, "no %s, %s or %s before END", portaPoints, portaRays, portaInequalities)
			}
			return p.file, nil
		}
		if err := p.readLine(line); err != nil {
			return File{}, textio.Errorf(name, p.line, "%v", err)
		}
	}
	return File{}, textio.Errorf(name, p.line, "no END; the file may have been cut short")
}

func (p *portaParser) readLine(line string) error {
	if parts := portaDimension().FindStringSubmatch(line); parts != nil {
		return p.setDimension(parts[1])
	}
	if parts := portaKeyword().FindStringSubmatch(line); parts != nil {
		keyword := strings.ToUpper(parts[1])
		if portaUnused[keyword] != "" || slices.Contains([]string{portaPoints, portaRays, portaInequalities, portaValid, portaComment}, keyword) {
			if p.hasDim || strings.Contains(keyword, "_") { // a title may start with "Valid"
				return p.startSection(keyword, parts[2])
			}
		} else if p.hasDim && strings.Contains(keyword, "_") && len(keyword) > 2 {
			return fmt.Errorf("%.40s is not a section of a PORTA file", parts[1])
		}
	}
	switch {
	case !p.hasDim, p.section == portaComment: // a title, or free text
		return nil
	case p.section == "":
		return fmt.Errorf("expected a section such as %s or %s, found %.40q", portaPoints, portaInequalities, line)
	case p.section == portaValid, portaUnused[p.section] != "":
		_, err := p.coordinates(line)
		return err
	}
	return p.addRow(portaRowLabel().ReplaceAllString(line, ""))
}

func (p *portaParser) setDimension(text string) (err error) {
	if p.hasDim {
		return errors.New("a second DIM; a file holds one polyhedron")
	}
	if p.file.Dim, err = strconv.Atoi(text); err != nil || p.file.Dim < 0 || p.file.Dim > maxDim {
		return fmt.Errorf("DIM is %.20q, but must be a whole number up to the limit of %d", text, maxDim)
	}
	p.hasDim = true
	return nil
}

func (p *portaParser) startSection(keyword, rest string) error {
	if !p.hasDim {
		return fmt.Errorf("%s comes before DIM", keyword)
	}
	p.section = keyword
	if why := portaUnused[keyword]; why != "" {
		p.file.Warnings = append(p.file.Warnings, textio.Errorf(p.source, p.line, "%s is ignored: %s", keyword, why).Error())
	} else if strings.HasSuffix(keyword, "_SECTION") {
		kind := V
		if keyword == portaInequalities {
			kind = H
		}
		if p.kindSection != "" && kind != p.file.Kind {
			return fmt.Errorf("%s cannot go with %s; a file has either points or inequalities", keyword, p.kindSection)
		}
		p.file.Kind, p.kindSection = kind, keyword
	}
	if rest == "" {
		return nil
	}
	return p.readLine(rest)
}

// spacedSign matches the gaps that PORTA leaves inside numbers to align its columns, as in "- 1/ 2".
var spacedSign = lazy.Compile(`([+-])\s+|\s*(/)\s*`)

func (p *portaParser) coordinates(line string) ([]exact.Rat, error) {
	words := strings.Fields(spacedSign().ReplaceAllString(line, "$1$2"))
	values, err := textio.Numbers(words)
	if err == nil && len(values) != p.file.Dim {
		err = fmt.Errorf("%d numbers in a row of %s, but DIM is %d", len(values), p.section, p.file.Dim)
	}
	return values, err
}

func (p *portaParser) addRow(line string) (err error) {
	if (len(p.file.Rows)+1)*(p.file.Dim+1) > maxEntries {
		return fmt.Errorf("the rows are past the limit of %d numbers", maxEntries)
	}
	var row Row
	if p.section == portaInequalities {
		var isEquation bool
		if row, isEquation, err = parseConstraint(line, p.file.Dim); isEquation {
			p.file.Linearity = append(p.file.Linearity, len(p.file.Rows))
		}
	} else {
		row, err = p.coordinates(line)
		if row = slices.Insert(row, 0, exact.Rat{}); p.section == portaPoints {
			row[0] = exact.Int(1)
		}
	}
	p.file.Rows, p.file.Lines = append(p.file.Rows, row), append(p.file.Lines, p.line)
	return err
}
