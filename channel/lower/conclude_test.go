package lower

import (
	"context"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/channel"
)

// inflated is the spanning tree bound with a mistake: it adds one to its bound and to its certificate's.
type inflated struct{ spanningTree }

func (inflated) name() string { return "inflated" }

func (m inflated) bound(ctx context.Context, s *study) (outcome, error) {
	o, err := m.spanningTree.bound(ctx, s)
	o.bound++
	o.proof.Bound++
	return o, err
}

// Whatever prints a bound as certified, or a span as optimal, has it from Bound.
func TestAFalseCertificateIsNeverReturned(t *testing.T) {
	defer func(sound []method) { methods = sound }(methods)
	methods = []method{inflated{}, levelClique{}}
	n, err := channel.Read(strings.NewReader("p band 2 1\ne 1 2 3\n"), "two.col")
	if err != nil {
		t.Fatal(err)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for _, test := range []struct {
		ctx     context.Context
		methods []string
		want    int64
	}{{t.Context(), nil, 3}, {t.Context(), []string{"inflated"}, 0}, {stopped, []string{"inflated"}, 0}} {
		result, err := Bound(test.ctx, n, Options{Methods: test.methods})
		if err != nil || result.Bound != test.want || result.Certificate.Bound != test.want {
			t.Fatalf("%v: got %+v, %v; want the bound %d", test.methods, result, err, test.want)
		}
		if f := result.Findings[0]; f.Applies || f.Bound != 0 || !strings.Contains(f.Detail, "the checker refused") {
			t.Errorf("%v: the false finding is %+v", test.methods, f)
		}
	}
}
