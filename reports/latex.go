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

// latex writes a longtable whose columns all have set widths, so that one run of LaTeX aligns them
// and long entries wrap instead of leaving the page.
func (r *rendering) latex(ctx context.Context, standalone bool) error {
	widths, err := r.widest(ctx, (*cell).latexWidth)
	if err != nil {
		return err
	}
	least, err := r.widest(ctx, (*cell).latexLeastWidth)
	if err != nil {
		return err
	}
	titles := make([]string, len(r.shown))
	for i, at := range r.shown {
		title := prose(r.columns[at].title)
		widths[i], least[i] = max(widths[i], title.latexWidth()), max(least[i], title.latexLeastWidth())
		if r.columns[at].narrow {
			widths[i] = least[i]
		}
		if titles[i] = title.latex(); len(title.text) == 1 && title.text != "#" {
			titles[i] = "$" + title.text + "$"
		}
	}
	line, head, foot := narrowLine, "% Needs \\usepackage{array,booktabs,longtable}\n", ""
	if standalone {
		line, head, foot = standaloneLine, preamble, "\\end{document}\n"
	}
	if r.theorem != "" {
		head += "\\ifcsname theorem\\endcsname\\else\\newtheorem{theorem}{Theorem}\\fi\n\\begin{theorem}\n" + uprightNumber().ReplaceAllString(latexProse(r.theorem), `$1\textup{$2}`) + "\n\\end{theorem}\n"
	}
	header := "\\toprule\n" + strings.Join(titles, " & ") + " \\\\\n\\midrule\n"
	look := plainLook
	if r.groups != nil && standalone {
		look = groupedLook
	} else if r.groups != nil {
		look, line = tightLook, narrowLine*9/8 // in ems of the smaller font
	}
	head += "\\begingroup" + look.settings + "\\setlength{\\LTcapwidth}{\\linewidth}\n" +
		"\\begin{longtable}{@{}\n" + r.columnSpecs(widths, least, line, look.columnGap) + "@{}}\n" + r.captionRow() +
		header + "\\endfirsthead\n" +
		fmt.Sprintf("\\multicolumn{%d}{@{}l}{\\makebox[0pt][l]{\\tablename~\\thetable, continued}} \\\\\n", len(titles)) +
		header + "\\endhead\n\\bottomrule\n\\endfoot\n"
	if err := r.write(head); err != nil {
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
	return r.write("\\end{longtable}\n" + r.latexNotes() + "\\endgroup\n" + foot)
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

func (r *rendering) captionRow() string {
	row := "\\caption{" + latexProse(printable(r.Caption)) + "}"
	if r.Label != "" {
		row += "\\label{" + unsafeInLabel().ReplaceAllString(r.Label, "-") + "}"
	}
	return row + " \\\\\n"
}

func (r *rendering) latexNotes() string {
	notes := r.notes()
	if len(notes) == 0 {
		return ""
	}
	return "\\nopagebreak\\noindent\\raggedright " + r.legend + latexProse(printable(strings.Join(notes, " "))) + "\\par\n"
}

// columnSpecs gives each column its natural width if all fit the line. Otherwise each gets its
// least width and a share of the rest of the document's real line, unless it needs less than that.
func (r *rendering) columnSpecs(widths, least []int, line, columnGap int) string {
	// The square root evens out the shares: a column that lacks four times as much gets twice.
	share := func(i int) int { return isqrt(widths[i] - least[i]) }
	flexible := make([]bool, len(widths))
	fixed, shares := columnGap*(len(widths)-1), 0
	for i := range widths {
		flexible[i], fixed, shares = true, fixed+least[i], shares+share(i)
	}
	for settled := false; !settled; {
		settled = true
		for i := range widths {
			if lack := widths[i] - least[i]; flexible[i] && (lack <= 0 || lack*shares <= (line-fixed)*share(i)) {
				flexible[i], fixed, shares, settled = false, fixed+lack, shares-share(i), false
			}
		}
	}
	var specs strings.Builder
	for i, width := range widths {
		ragged, size := "raggedright", ems(width)
		if r.columns[r.shown[i]].right {
			ragged = "raggedleft"
		}
		if flexible[i] {
			size = fmt.Sprintf("\\dimexpr %s+(\\linewidth-%s)*%d/%d\\relax", ems(least[i]), ems(fixed+1), share(i), shares)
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
