package textio

import (
	"encoding/json"
	"errors"
	"strings"
)

// DecodeJSON is json.Unmarshal with faults located by line.
func DecodeJSON[T any](text, name string, into *T) error {
	err := json.Unmarshal([]byte(text), into)
	if err == nil {
		return nil
	}
	offset, cause := int64(0), err.Error()
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		offset = syntax.Offset
	} else if mismatch, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		offset, cause = mismatch.Offset, mismatch.Field+" cannot be a JSON "+mismatch.Value
	}
	return Errorf(name, 1+strings.Count(text[:min(int(offset), len(text))], "\n"), "%s", strings.TrimSpace(cause))
}
