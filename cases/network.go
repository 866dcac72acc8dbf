package cases

import (
	"cmp"
	"fmt"

	"github.com/tilecover/tilecover/channel"
)

// networkFile is the table [network]: a layout, or changes to that of another case.
type networkFile struct {
	Base string
	channel.Layout
}

// over returns n with what it leaves out taken from base, which may be nil.
func (n *networkFile) over(base *networkFile) *networkFile {
	if n == nil || base == nil || n.Cells != nil || n.Points != nil || n.Matrix != nil {
		return cmp.Or(n, base)
	}
	merged := *base
	merged.CoSite = cmp.Or(n.CoSite, base.CoSite)
	if n.Names != nil {
		merged.Names = n.Names
	}
	if n.Demands != nil {
		merged.Demands = n.Demands
	}
	if n.Separations != nil {
		merged.Separations = n.Separations
	}
	return &merged
}

// resolve fills in the base, which must be a built-in case.
func (n *networkFile) resolve() (*networkFile, error) {
	if n == nil || n.Base == "" {
		return n, nil
	}
	base, err := entry{name: n.Base}.load()
	if err != nil || base.layout == nil {
		return nil, fmt.Errorf("the base %q is not a built-in case with a network", n.Base)
	}
	return n.over(base.layout), nil
}

// Network returns the network of the case.
func (c *Case) Network() (*channel.Network, error) {
	if c.network == nil {
		return nil, fmt.Errorf("the case %s has no network", c.Name)
	}
	return c.network, nil
}
