package reports

import (
	"context"
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

const preamble = `\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{array,booktabs,longtable}
\begin{document}
`

// Widths are in hundredths of an em of the table's font.
const (
	// Line widths: of the standalone page, and the narrowest in common use (article's).
	standaloneLine = 5200
	narrowLine     = 3720
)

// latexLook is the font and spacing of a table.
type latexLook struct {
	settings  string
	columnGap int // twice \tabcolsep
}

var (
	plainLook = latexLook{`\small` + "\n" + `\renewcommand{\arraystretch}{1.3}\setlength{\tabcolsep}{0.5em}`, 100}
	// Rows in groups have their space between the groups, and are set tightly for a narrow page.
	groupedLook = latexLook{`\small` + "\n" + `\setlength{\defaultaddspace}{0.45em}\setlength{\tabcolsep}{0.5em}`, 100}
	tightLook   = latexLook{`\footnotesize\thinmuskip=1.5mu\medmuskip=2mu plus 1mu minus 2mu\thickmuskip=3mu` + "\n" +
		`\setlength{\defaultaddspace}{0.25em}\setlength{\tabcolsep}{0.3em}\setlength{\LTpre}{0.5em}\setlength{\LTpost}{0.5em}`, 60}
)

var uprightNumber = lazy.Compile(`([$=] )(\([0-9,]+\)|[0-9]+)`)

var unsafeInLabel = lazy.Compile(`[^A-Za-z0-9:._-]+`)

const (
	packagesComment = "% Needs \\usepackage{array,booktabs,longtable}\n"
	notesOpening    = "\\nopagebreak\\noindent\\raggedright "
)

// latex writes a longtable whose columns all have set widths, so that one run of LaTeX aligns them
// and long entries wrap instead of leaving the page.
func (r *rendering) latex(ctx context.Context, standalone bool) error {
	columns, err := r.latexColumns(ctx)
	if err != nil {
		return err
	}
	head, foot := packagesComment, ""
	if standalone {
		head, foot = preamble, "\\end{document}\n"
	}
	if err := r.write(head + r.latexTheorem() + r.latexOpening(columns, standalone) + r.captionRow("") + latexHeader(columns)); err != nil {
		return err
	}
	err = r.writeRange(ctx, r.rows, func(buf []byte, lo, hi int) []byte {
		for row := lo; row < hi; row++ {
			buf = r.appendLaTeXRow(buf, row)
		}
		return buf
	})
	if err != nil {
		return err
	}
	var notes string
	if sentences := r.notes(); len(sentences) > 0 {
		notes = notesOpening + r.latexNotes(sentences) + "\\par\n"
	}
	return r.write("\\end{longtable}\n" + notes + "\\endgroup\n" + foot)
}

// latexColumn is a column with the width of its widest cell, and of its widest piece that cannot break.
type latexColumn struct {
	column
	width, least int
}

func newLaTeXColumn(c column, width, least int) latexColumn {
	title := prose(c.title)
	width, least = max(width, title.latexWidth()), max(least, title.latexLeastWidth())
	if c.narrow {
		width = least
	}
	return latexColumn{c, width, least}
}

func (r *rendering) latexColumns(ctx context.Context) ([]latexColumn, error) {
	widths, err := r.widest(ctx, (*cell).latexWidth)
	if err != nil {
		return nil, err
	}
	least, err := r.widest(ctx, (*cell).latexLeastWidth)
	columns := make([]latexColumn, len(r.shown))
	for i, at := range r.shown {
		columns[i] = newLaTeXColumn(r.columns[at], widths[i], least[i])
	}
	return columns, err
}

func (r *rendering) latexTheorem() string {
	if r.theorem == "" {
		return ""
	}
	statement := uprightNumber().ReplaceAllString(latexProse(r.theorem), `$1\textup{$2}`)
	return "\\ifcsname theorem\\endcsname\\else\\newtheorem{theorem}{Theorem}\\fi\n\\begin{theorem}\n" + statement + "\n\\end{theorem}\n"
}

// latexOpening returns the table's settings and its start, up to the caption.
func (r *rendering) latexOpening(columns []latexColumn, standalone bool) string {
	look, line := plainLook, narrowLine
	if standalone {
		line = standaloneLine
	}
	if r.groups != nil && standalone {
		look = groupedLook
	} else if r.groups != nil {
		look, line = tightLook, narrowLine*9/8 // in ems of the smaller font
	}
	return "\\begingroup" + look.settings + "\\setlength{\\LTcapwidth}{\\linewidth}\n" +
		"\\begin{longtable}{@{}\n" + columnSpecs(columns, line, look.columnGap) + "@{}}\n"
}

// latexHeader returns what stands between the caption and the rows.
func latexHeader(columns []latexColumn) string {
	titles := make([]string, len(columns))
	for i, c := range columns {
		if titles[i] = latexProse(printable(c.title)); len(c.title) == 1 && c.title != "#" {
			titles[i] = "$" + printable(c.title) + "$"
		}
	}
	header := "\\toprule\n" + strings.Join(titles, " & ") + " \\\\\n\\midrule\n"
	return header + "\\endfirsthead\n" +
		fmt.Sprintf("\\multicolumn{%d}{@{}l}{\\makebox[0pt][l]{\\tablename~\\thetable, continued}} \\\\\n", len(titles)) +
		header + "\\endhead\n\\bottomrule\n\\endfoot\n"
}

// longestKeptGroup is the number of rows of a group that no page break divides.
const longestKeptGroup = 12

func (r *rendering) appendLaTeXRow(buf []byte, row int) []byte {
	if r.groups != nil && !r.continues(row) {
		if row > 0 {
			buf = append(buf, "\\addlinespace\n"...)
		}
		if heading := r.groups[row].heading; heading != "" {
			buf = fmt.Appendf(buf, "\\multicolumn{%d}{@{}l}{\\itshape %s} \\\\*[0.3em]\n", len(r.shown), latexProse(heading))
		}
	}
	for i, c := range r.cells(row, nil) {
		if i > 0 {
			buf = append(buf, " & "...)
		}
		buf = append(buf, c.latex()...)
	}
	start := row
	for r.continues(start) && row-start < longestKeptGroup {
		start--
	}
	if r.continues(row+1) && !r.continues(start) {
		return append(buf, " \\\\*\n"...)
	}
	return append(buf, " \\\\\n"...)
}

func (r *rendering) captionRow(prefix string) string {
	row := "\\caption{" + latexProse(prefix+printable(r.Caption)) + "}"
	if r.Label != "" {
		row += "\\label{" + unsafeInLabel().ReplaceAllString(r.Label, "-") + "}"
	}
	return row + " \\\\\n"
}

func (r *rendering) latexNotes(notes []string) string {
	return r.legend + latexProse(printable(strings.Join(notes, " ")))
}

// columnSpecs gives each column its natural width if all fit the line. Otherwise each gets its
// least width and a share of the rest of the document's real line, unless it needs less than that.
func columnSpecs(columns []latexColumn, line, columnGap int) string {
	// The square root evens out the shares: a column that lacks four times as much gets twice.
	share := func(i int) int { return isqrt(columns[i].width - columns[i].least) }
	flexible := make([]bool, len(columns))
	fixed, shares := columnGap*(len(columns)-1), 0
	for i, c := range columns {
		flexible[i], fixed, shares = true, fixed+c.least, shares+share(i)
	}
	for settled := false; !settled; {
		settled = true
		for i, c := range columns {
			if lack := c.width - c.least; flexible[i] && (lack <= 0 || lack*shares <= (line-fixed)*share(i)) {
				flexible[i], fixed, shares, settled = false, fixed+lack, shares-share(i), false
			}
		}
	}
	var specs strings.Builder
	for i, c := range columns {
		ragged, size := "raggedright", ems(c.width)
		if c.right {
			ragged = "raggedleft"
		}
		if flexible[i] {
			size = fmt.Sprintf("\\dimexpr %s+(\\linewidth-%s)*%d/%d\\relax", ems(c.least), ems(fixed+1), share(i), shares)
		}
		fmt.Fprintf(&specs, "  >{\\%s\\arraybackslash}p{%s}\n", ragged, size)
	}
	return specs.String()
}

func ems(hundredths int) string { return fmt.Sprintf("%d.%02dem", hundredths/100, hundredths%100) }

func isqrt(n int) int {
	root := 1
	for (root+1)*(root+1) <= n {
		root++
	}
	return root
}
