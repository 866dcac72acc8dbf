package audit

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// result is what a file says. What it leaves out is nil.
type result struct {
	bound, lower, optimum, span, gap *int64
	optimal                          *bool
	unit                             *string
	methods                          []lower.Finding
	certificate                      *verify.Certificate
	assignment                       channel.Assignment

	others   []string // what no check covers
	repeated []string // keys that an object has twice
}

// The members that are decoded within a certificate and within a method's finding.
var (
	certificateKeys = []string{"format_version", "network", "bound", "kind", "parts", "separations", "prices", "constant", "inner", "cuts", "lemmas"}
	findingKeys     = []string{"name", "bound", "nodes", "applies", "detail", "inner", "tiles"}
)

func read(network *channel.Network, text, name string) (r *result, err error) {
	r = &result{}
	trimmed := strings.TrimSpace(text)
	if !strings.HasPrefix(trimmed, "{") {
		r.assignment, err = channel.ReadAssignment(strings.NewReader(text), name, network)
		r.others = remarks(network, text)
		return r, err
	}
	if err := textio.DecodeJSON(text, name, new(json.RawMessage)); err != nil {
		return nil, err
	}
	before, _, _ := strings.Cut(text, "{")
	top := value{text: trimmed, line: 1 + strings.Count(before, "\n")}
	if !isAssignment(network, top) {
		if err := r.readMembers(network, top, name); err != nil || r.claimsSomething() {
			return r, err
		}
	}
	r = &result{}
	return r, r.readChannels(network, top, name)
}

// isAssignment reports whether an object maps nodes to lists, whatever the nodes are called.
func isAssignment(network *channel.Network, object value) bool {
	return !slices.ContainsFunc(object.parts(), func(member value) bool {
		_, isNode := network.Index(member.key)
		return !isNode || !member.isList()
	})
}

func (r *result) claimsSomething() bool {
	return r.assignment != nil || r.certificate != nil || r.methods != nil || r.optimal != nil ||
		r.bound != nil || r.lower != nil || r.optimum != nil || r.gap != nil
}

func (r *result) readMembers(network *channel.Network, top value, name string) error {
	members := top.parts()
	has := func(key string) bool {
		return slices.ContainsFunc(members, func(m value) bool { return fold(m.key) == key })
	}
	isCertificate := has("kind") && has("parts") && !has("certificate")
	var others []string
	seen := map[string]bool{}
	for _, m := range members {
		key := fold(m.key)
		if slices.Contains([]string{"lower_bound", "lowerbound", "lower-bound", "lower bound"}, key) {
			key = "lower"
		}
		if seen[key] {
			r.repeated = append(r.repeated, fmt.Sprintf("%q", m.key))
		}
		seen[key] = true
		isKnown, err := r.readMember(network, key, m, name)
		if err != nil {
			return err
		}
		if !isKnown && (!isCertificate || !slices.Contains(certificateKeys, key)) {
			others = append(others, m.key)
		}
	}
	if r.setAside("", others); isCertificate {
		return decode(top, name, &r.certificate)
	}
	return nil
}

// readMember reports whether the member is one that is checked.
func (r *result) readMember(network *channel.Network, key string, m value, name string) (bool, error) {
	numbers := map[string]**int64{"bound": &r.bound, "lower": &r.lower, "optimum": &r.optimum, "span": &r.span, "gap": &r.gap}
	if into, is := numbers[key]; is {
		return true, decode(m, name, into)
	}
	switch key {
	case "format_version":
		var version int
		err := decode(m, name, &version)
		if version > verify.FormatVersion {
			err = textio.Errorf(name, m.line, "format_version is %d, but this release reads %d", version, verify.FormatVersion)
		}
		return true, err
	case "optimal":
		return true, decode(m, name, &r.optimal)
	case "unit":
		return true, decode(m, name, &r.unit)
	case "certificate":
		r.survey(m.key, certificateKeys, m)
		return true, decode(m, name, &r.certificate)
	case "methods":
		r.survey(m.key, findingKeys, m.parts()...)
		return true, decode(m, name, &r.methods)
	case "channels":
		if !m.isObject() {
			return true, textio.Errorf(name, m.line, "%s must map each node to its channels", m.key)
		}
		return true, r.readChannels(network, m, name)
	}
	return false, nil
}

func (r *result) readChannels(network *channel.Network, object value, name string) (err error) {
	seen := map[string]bool{}
	for _, m := range object.parts() {
		if seen[m.key] {
			r.repeated = append(r.repeated, fmt.Sprintf("the node %q", m.key))
		}
		seen[m.key] = true
	}
	r.assignment, err = channel.ReadAssignment(strings.NewReader(object.inPlace("channels")), name, network)
	return err
}

// survey notes the members of some objects that decoding would drop: unknown ones, and repeats.
func (r *result) survey(place string, known []string, objects ...value) {
	var others []string
	for _, object := range objects {
		seen := map[string]bool{}
		for _, m := range object.parts() {
			key := fold(m.key)
			if seen[key] {
				r.repeated = append(r.repeated, fmt.Sprintf("%q in %s", m.key, place))
			}
			if seen[key] = true; !slices.Contains(known, key) {
				others = append(others, m.key)
			}
		}
	}
	r.setAside("in "+place+": ", others)
}

func (r *result) setAside(prefix string, keys []string) {
	if len(keys) > 0 {
		r.others = append(r.others, prefix+strings.Join(slices.Compact(slices.Sorted(slices.Values(keys))), ", "))
	}
}
