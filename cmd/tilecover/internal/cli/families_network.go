package cli

import (
	"cmp"
	"context"
	"errors"
	"os"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/reports"
)

func (a *app) networkFamily(ctx context.Context, source string, names []string) error {
	network, name, err := a.readNetwork(source)
	if err != nil {
		return err
	}
	nodes, errNodes := nodeIndices(network, "--nodes", names)
	out, err := a.openDestination()
	if err = cmp.Or(errNodes, err); err != nil {
		return err
	}
	if names == nil {
		nodes = ints.Range(0, network.Len())
	}
	family, err := lower.Family(ctx, network, nodes, a.options()...)
	if err != nil {
		return err
	}
	return out.writeTable(ctx, reports.WalkFamily(name, network, nodes, family))
}

// caseWithClique returns the case that a NETWORK argument names, if it is one and has a clique.
func (a *app) caseWithClique(source string) *cases.Case {
	find := cases.Find
	path, _ := userpath.Expand(source)
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		find = cases.ReadFile
	} else if source == "-" || err == nil && !info.IsDir() { // a stream can be read only once
		return nil
	}
	c, err := find(source)
	if err != nil {
		return nil
	}
	if _, _, err := c.Clique(); err != nil {
		return nil
	}
	a.inputs = append(a.inputs, c.Path)
	return c
}

// wholeNetworkFamily writes the family of a case's network, and reports whether it has one that is small enough.
func (a *app) wholeNetworkFamily(ctx context.Context, source string, c *cases.Case) (bool, error) {
	if _, err := c.Network(); err != nil {
		return false, nil //nolint:nilerr // the case stands for its clique
	}
	network, name, err := a.readNetwork(source)
	if err != nil {
		return true, err
	}
	nodes := ints.Range(0, network.Len())
	family, err := lower.Family(ctx, network, nodes, a.options()...)
	if err != nil {
		return ctx.Err() != nil || errors.Is(err, enumerate.ErrMemory), err
	}
	out, err := a.openDestination()
	if err != nil {
		return true, err
	}
	return true, out.writeTable(ctx, reports.WalkFamily(name, network, nodes, family))
}
