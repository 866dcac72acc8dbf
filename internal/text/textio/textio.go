// Package textio reads text files however they were saved, and locates faults in them.
package textio

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// maxSize is the size of the largest input file, in bytes.
const maxSize = 256 << 20

// Error is a fault in an input file.
type Error struct {
	File  string
	Line  int // from 1; 0 if the fault has no line
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// Errorf returns an [Error] with a formatted cause.
func Errorf(file string, line int, format string, args ...any) error {
	return &Error{file, line, fmt.Sprintf(format, args...)}
}

// tidy unifies line endings and spaces, and drops the invisible marks that editors leave.
var tidy = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u00a0", " ", "\ufeff", "", "\u200b", "", "\x1a", "")

// Read returns the content of r as UTF-8 with "\n" line endings. It accepts UTF-8 and UTF-16, with
// or without a byte-order mark, and Windows-1252. It drops padding at the end, a code fence around
// the text, and the comments of JSON. The name is for error messages.
func Read(r io.Reader, name string) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxSize+1))
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	if len(data) > maxSize {
		return "", Errorf(name, 0, "the file is past the limit of %d MiB; split it", maxSize>>20)
	}
	for magic, what := range packed {
		if bytes.HasPrefix(data, []byte(magic)) {
			return "", Errorf(name, 1, "this is not a text file, but %s", what)
		}
	}
	if source := detect(data); source != nil {
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return "", Errorf(name, 0, "cannot decode the text (%v); save it as UTF-8", err)
		}
	}
	text := norm.NFC.String(tidy.Replace(string(data))) // so that names which look alike are alike
	text, padding, isPadded := strings.Cut(text, "\x00")
	if isPadded && (text == "" || strings.Trim(padding, "\x00\ufffd \t\n") != "") {
		return "", Errorf(name, 1+strings.Count(text, "\n"), "this is not a text file; save it as plain text or CSV")
	}
	return unwrap(text), nil
}

// packed names binary files by their first bytes.
var packed = map[string]string{
	"\x1f\x8b":         "compressed with gzip; unpack it first",
	"\xfd7zXZ":         "compressed with xz; unpack it first",
	"PK\x03\x04":       "a spreadsheet or a zip archive; save it as plain text or CSV",
	"\xd0\xcf\x11\xe0": "an Office document; save it as plain text or CSV",
}

// detect returns the encoding of data, or nil for UTF-8.
func detect(data []byte) encoding.Encoding {
	// Without a mark, UTF-16 shows by the zero byte that it gives an ASCII character.
	unmarked := len(data) >= 2 && len(data)%2 == 0
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), unmarked && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), unmarked && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data), bytes.HasPrefix(data, []byte{0xef, 0xbb, 0xbf}):
		return nil
	}
	return charmap.Windows1252
}
