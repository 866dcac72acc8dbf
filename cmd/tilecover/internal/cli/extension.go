package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/reports"
)

// formatExtensions name a format, besides those of tables. Others, such as .out or .dat, promise nothing.
var formatExtensions = strings.Fields(`
	ine ext ieq poi toml col svg png pdf
	xlsx xlsm xlsb xls ods numbers tsv parquet feather sqlite db
	docx doc odt rtf pages pptx ppt odp xml yaml yml jsonl ndjson rst adoc org typ ipynb
	jpg jpeg gif bmp tif tiff webp eps ps dvi
	mat npy npz pkl rds h5 hdf5 lp mps gz bz2 xz zst zip tar 7z`)

// formatNamed returns the format that a lower-case name or extension stands for, be it written or not.
func formatNamed(name string) reports.Format {
	if name == "ine" || name == "ext" {
		return polyhedronFormat
	}
	if format, err := reports.ParseFormat(name); err == nil {
		return format
	}
	return reports.Format(name)
}

// warnOfExtension warns if the name of the output promises another format than the one written.
func (a *app) warnOfExtension(written reports.Format) {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(a.output), "."))
	_, err := reports.ParseFormat(extension)
	named := formatNamed(extension)
	if named == written || named == reports.Text || err != nil && !slices.Contains(formatExtensions, extension) {
		return
	}
	message := fmt.Sprintf("%s is written in the format %s, not .%s", a.output, written, extension)
	if a.format == "" && written == reports.Text {
		message += "; a table can also be .csv, which spreadsheets open, .md, .tex, .json or .html"
	}
	a.warn(message)
}
