// Package page writes a table as one HTML file that fetches nothing. The fields with JSON names are what its
// scripts read; numbers that must stay exact are strings there.
package page

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html"
	"html/template"
	"io"
	"strings"
	"sync"
)

// Page is all of a page but its rows, which come in three forms. The First are typeset, and are what shows
// until the script runs. The others follow as plain text, for readers without scripts. Then all are packed for the script.
type Page struct {
	Caption  string        `json:"-"`
	Theorem  template.HTML `json:"-"`
	Findings []string      `json:"-"`
	Notes    []string      `json:"-"`
	First    []Row         `json:"-"`
	Network  *Network      `json:"-"`

	Columns []Column `json:"columns"`
	Rows    int      `json:"-"`
	LaTeX   LaTeX    `json:"latex"`
	Demands *Demands `json:"demands"`
	Atlas   *Atlas   `json:"atlas"`
}

// Kind is the class that styles a column.
type Kind string

// The kinds of columns.
const (
	Brief   Kind = "brief"
	Number  Kind = "number"
	Wide    Kind = "wide"
	Picture Kind = "picture"
)

// Column heads a column.
type Column struct {
	Title string `json:"title"`
	Kind  Kind   `json:"kind"`
	// PageOnly says that the LaTeX table lacks the column.
	PageOnly bool `json:"pageOnly"`
}

// Tone is the class that makes a row stand out.
type Tone string

// The tones.
const (
	Best  Tone = "best"
	Wrong Tone = "wrong"
	Open  Tone = "open"
)

// Cell is one entry, in each form that it is needed in.
type Cell struct {
	HTML  template.HTML `json:"html,omitempty"`
	Text  string        `json:"text,omitempty"`
	LaTeX string        `json:"latex,omitempty"`
}

// Row is a row, with the mathematics behind it.
type Row struct {
	Index int    `json:"index"` // in the other formats
	Cells []Cell `json:"cells"`
	Tone  Tone   `json:"tone,omitempty"`
	// Lines is the row's LaTeX among all the others, if that is more than its cells.
	Lines string `json:"lines,omitempty"`

	// Bounds are those that the row stands for, and Clique is their place in [Demands.Cliques].
	Bounds  []Bound    `json:"bounds,omitempty"`
	Clique  int        `json:"clique,omitempty"`
	Formula *Formula   `json:"formula,omitempty"`
	Nodes   *Highlight `json:"nodes,omitempty"`
}

// LaTeX is the pieces that the script joins around the rows.
type LaTeX struct {
	Comment        string `json:"comment"`
	Theorem        string `json:"theorem"`
	Caption        string `json:"caption"`
	ExcerptCaption string `json:"excerptCaption"`
	NotesOpening   string `json:"notesOpening"`
	Notes          string `json:"notes"`
	// LastingNotes are those that hold for any demands.
	LastingNotes string `json:"lastingNotes"`
	// Own is the table's layout. For other demands, Bare is that without values, and Valued those with ever wider ones.
	Own    Layout   `json:"own"`
	Bare   Layout   `json:"bare"`
	Valued []Layout `json:"valued"`
}

// Layout is what stands before and after the caption, with room for values of so many digits.
type Layout struct {
	Opening string `json:"opening"`
	Header  string `json:"header"`
	Digits  int    `json:"digits"`
}

//go:embed page.html page.css *.js
var files embed.FS

// source returns an embedded file with the line ends that a browser hashes.
func source(name string) string {
	content, err := files.ReadFile(name)
	if err != nil {
		panic(err) // the names are this package's own
	}
	return strings.ReplaceAll(string(content), "\r", "")
}

// script joins the modules into one, which needs no imports.
func script() string {
	var b strings.Builder
	for _, name := range strings.Fields("rational latex view demands map formulas network main") {
		for line := range strings.Lines(source(name + ".js")) {
			if !strings.HasPrefix(line, "import ") {
				b.WriteString(line)
			}
		}
	}
	return b.String()
}

func digest(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

var templates = sync.OnceValue(func() *template.Template {
	style, code := source("page.css"), script()
	// The policy lets nothing be fetched or sent, and no script run but this one.
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + digest(style) + "; script-src " + digest(code)
	return template.Must(template.New("").Funcs(template.FuncMap{
		"policy": func() string { return policy },
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(code) },
	}).Parse(source("page.html")))
})

// Part is a stretch of the file. The plain rows go between Start and Middle, and the packed ones before End.
type Part string

// The parts, in order.
const (
	Start  Part = "start"
	Middle Part = "middle"
	End    Part = "end"
)

// Write writes a part of the page.
func (p *Page) Write(w io.Writer, part Part) error {
	var buf bytes.Buffer
	if err := templates().ExecuteTemplate(&buf, string(part), p); err != nil {
		return err
	}
	_, err := buf.WriteTo(w)
	return err
}

// AppendPlain appends a row as plain text, without pictures.
func (p *Page) AppendPlain(buf []byte, row Row) []byte {
	if row.Tone == "" {
		buf = append(buf, "<tr>"...)
	} else {
		buf = append(buf, `<tr class="`+row.Tone+`">`...)
	}
	for i, c := range row.Cells {
		if p.Columns[i].Kind != Picture {
			buf = append(append(buf, "<td>"...), html.EscapeString(c.Text)...)
		}
	}
	return append(buf, '\n')
}

// AppendPacked appends rows as a line of JSON, deflated and in base 64. That is a twentieth of the size.
func AppendPacked(buf []byte, rows []Row) []byte {
	const level = 4
	var packed bytes.Buffer
	deflater, _ := flate.NewWriter(&packed, level) // the level is valid
	encoder := json.NewEncoder(deflater)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(rows); err != nil {
		panic(err) // rows always encode
	}
	_ = deflater.Close() // memory takes every write
	return append(base64.StdEncoding.AppendEncode(buf, packed.Bytes()), '\n')
}
