package audit_test

import (
	"strings"
	"testing"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/cmd/tilecover/internal/audit"
)

func network(t *testing.T, text, name string) *channel.Network {
	t.Helper()
	n, err := channel.Read(strings.NewReader(text), name)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// The optimum of two calls that must be 3 apart is 3.
func TestClaims(t *testing.T) {
	n := network(t, "p band 2 1\ne 1 2 3\n", "two.col")
	proof := `"format_version":1,"network":"` + n.Digest() + `","kind":"walk","parts":[["1","2"]],"separations":[[3]],"prices":["3"],"constant":"3","bound":3`
	spell := strings.NewReplacer(
		"PROOF", proof, "CERT", `"certificate":{`+proof+`}`,
		"WEAK", `"certificate":{"format_version":1,"network":"`+n.Digest()+`","kind":"walk","parts":[],"separations":[],"bound":0}`,
		"BEST", `"channels":{"1":[0],"2":[3]}`, "WIDE", `"channels":{"1":[0],"2":[9]}`, "MARK", `"detail":"x; no certificate was found for this much"`,
	)
	for _, test := range []struct{ text, fault, unchecked, err string }{
		{text: `{"1":[0],"2":[9]}`},
		{text: `{WIDE,"span":9,"lower":0,"gap":9,"optimal":false,"unit":"Span"}`},
		{text: `{BEST,CERT,"span":3,"lower":3,"gap":0,"optimal":true,"optimum":3}`},
		{text: `{PROOF}`},
		{text: `{CERT,"network":"n","tiles":[],"best":50}`, unchecked: "best, network, tiles"},
		{text: `{"certificate":{PROOF,"optimal":true}}`, unchecked: "in certificate: optimal"},
		{text: `{CERT,"methods":[{"name":"m","bound":2,"value":50}]}`, unchecked: "in methods: value"},
		{text: `{WEAK,"methods":[{"name":"m","bound":3,MARK}]}`, unchecked: `the bound 3 of the method "m"`},
		{text: "Span 9: optimal\n1,0\n2,9\n", unchecked: "line 1: "},
		{text: "1,0\n2,9 # the lower bound\n", unchecked: "line 2: "},

		{text: `{WIDE,"lower":9}`, fault: "bound 9, but it has no certificate"},
		{text: `{BEST,"bound":3}`, fault: "bound 3, but it has no certificate"},
		{text: `{BEST,"Lower_Bound":3}`, fault: "bound 3, but it has no certificate"},
		{text: `{BEST,"lower":3,"certificate":null}`, fault: "no certificate"},
		{text: `{BEST,"OPTIMAL":true}`, fault: "claims to be optimal"},
		{text: `{WIDE,CERT,"optimal":true}`, fault: "claims to be optimal"},
		{text: `{WIDE,CERT,"optimum":3}`, fault: "claims to be optimal"},
		{text: `{BEST,CERT,"optimal":false}`, fault: "claims not to be optimal"},
		{text: `{WIDE,"gap":0}`, fault: "the gap 0"},
		{text: `{WIDE,CERT,"gap":5}`, fault: "the gap 5"},
		{text: `{WIDE,"span":3}`, fault: "the span 3, but it is 9"},
		{text: `{CERT,"span":3}`, fault: "no assignment"},
		{text: `{CERT,"optimal":true}`, fault: "no assignment"},
		{text: `{PROOF,"lower":4}`, fault: "bound 4"},
		{text: `{"lower":0}`, fault: "neither a certificate nor an assignment"},
		{text: `{CERT,"unit":"channels"}`, fault: `the unit "channels"`},
		{text: `{CERT,"methods":[{"name":"m","Bound":4}]}`, fault: `bound 4 for the method "m"`},
		{text: `{BEST,"methods":[{"name":"m","bound":3,MARK}]}`, fault: "no certificate"},
		{text: `{CERT,"methods":[{"name":"m","bound":4,MARK}]}`, fault: "an assignment of span 3"},
		{text: `{CERT,"methods":[{"name":"m","nodes":["7"]}]}`, fault: `unknown node "7"`},
		{text: `{CERT,"bound":50,"Bound":3}`, fault: `"Bound" is given more than once`},
		{text: `{CERT,"methods":[{"bound":50,"bound":3}]}`, fault: "in methods is given more than once"},
		{text: `{"certificate":{"bound":50,PROOF}}`, fault: "in certificate is given more than once"},
		{text: `{"1":[8],"1":[0],"2":[9]}`, fault: `the node "1" is given more than once`},
		{text: `{CERT,"Channels":{"1":[0],"2":[1]}}`, fault: "the assignment is not valid"},

		{text: "{BEST,\n\"lower\":\"9\"}", err: "r:2: lower cannot be a JSON string"},
		{text: `{BEST,"optimal":1}`, err: "r:1: optimal cannot be a JSON number"},
		{text: `{CERT,"methods":[{"bound":"50"}]}`, err: "r:1: methods.bound cannot be a JSON string"},
		{text: `{CERT,"channels":4}`, err: "r:1: channels must map"},
		{text: "\n{\"channels\":{\n\"7\":[0]}}", err: `r:3: unknown node "7"`},
		{text: `{BEST,"format_version":2}`, err: "r:1: format_version is 2"},
	} {
		verdict, err := audit.Check(t.Context(), n, spell.Replace(test.text), "r")
		message := ""
		if err != nil {
			message = err.Error()
		}
		faults, unchecked := strings.Join(verdict.Faults, "\n"), strings.Join(verdict.Unchecked, "\n")
		matches := func(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }
		if !matches(message, test.err) || !matches(faults, test.fault) || test.fault == "" && !matches(unchecked, test.unchecked) {
			t.Errorf("%+v: got the error %q, the faults %q and unchecked %q", test, message, faults, unchecked)
		}
	}
}

func TestNodesNamedLikeClaims(t *testing.T) {
	n := network(t, ",span,lower\nspan,1,3\nlower,3,1\n", "named.csv")
	for _, text := range []string{`{"span":[0],"lower":[3]}`, `{"channels":{"span":[0],"lower":[3]}}`, "span,0\nlower,3\n"} {
		verdict, err := audit.Check(t.Context(), n, text, "r")
		if err != nil || len(verdict.Faults)+len(verdict.Unchecked) > 0 || *verdict.Span != 3 {
			t.Errorf("%s: got %+v, %v", text, verdict, err)
		}
	}
}
