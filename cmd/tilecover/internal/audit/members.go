package audit

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/tilecover/tilecover/internal/text/textio"
)

// value is a piece of a JSON text whose syntax has been checked.
type value struct {
	key  string // empty for an item of a list
	text string
	line int
}

func (v value) isObject() bool { return strings.HasPrefix(v.text, "{") }
func (v value) isList() bool   { return strings.HasPrefix(v.text, "[") }

// parts returns the members of an object or the items of a list, in order and with any repeats,
// which decoding into a map or a struct would drop in silence.
func (v value) parts() (parts []value) {
	if !v.isObject() && !v.isList() {
		return nil
	}
	decoder := json.NewDecoder(strings.NewReader(v.text))
	_, _ = decoder.Token() // the opening bracket
	for line, counted := v.line, 0; decoder.More(); {
		var key string
		if v.isObject() {
			token, _ := decoder.Token()
			key, _ = token.(string)
		}
		var raw json.RawMessage
		if decoder.Decode(&raw) != nil {
			break
		}
		start := int(decoder.InputOffset()) - len(raw)
		line, counted = line+strings.Count(v.text[counted:start], "\n"), start
		parts = append(parts, value{key, string(raw), line})
	}
	return parts
}

// inPlace returns the value as the only member of an object, on the line that it has in its file.
func (v value) inPlace(key string) string {
	return strings.Repeat("\n", v.line-1) + `{"` + key + `":` + v.text + "}"
}

// decode reads the value, and reports a wrong type at its line and under its key.
func decode[T any](v value, name string, into *T) error {
	if err := json.Unmarshal([]byte(v.text), into); err != nil {
		cause := err.Error()
		if mismatch, is := errors.AsType[*json.UnmarshalTypeError](err); is {
			cause = strings.Trim(v.key+"."+mismatch.Field, ".") + " cannot be a JSON " + mismatch.Value
		}
		return textio.Errorf(name, v.line, "%s", cause)
	}
	return nil
}

// fold gives one spelling to the keys that package json takes for the same.
func fold(key string) string { return strings.ToLower(strings.ToUpper(key)) }
