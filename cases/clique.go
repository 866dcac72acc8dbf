package cases

import (
	"fmt"

	"github.com/tilecover/tilecover/tiles"
)

// Clique returns the clique that stands at the top of the case, as written, and its demands or nil.
func (c *Case) Clique() (tiles.Clique, *tiles.Demands, error) {
	if c.clique == nil {
		return tiles.Clique{}, nil, fmt.Errorf("the case %s has no clique", c.Name)
	}
	if c.demands != nil {
		if err := c.demands.Validate(*c.clique); err != nil {
			return tiles.Clique{}, nil, fmt.Errorf("the case %s: %w", c.Name, err)
		}
	}
	return *c.clique, c.demands, nil
}
