package tiles

import (
	"fmt"
	"slices"
	"strings"
)

// Set names one of five sets of points of TC(G). The chamber is the part of TC(G) where the
// coordinates of Q descend and so do those of R.
type Set int

const (
	// Essential points are both Maximal and in Orbits: the smallest family that gives every bound.
	Essential Set = iota
	// Maximal points are the vertices of the chamber in which no coordinate can be raised.
	Maximal
	// Orbits are the vertices of the chamber that are vertices of TC(G): one from each orbit.
	Orbits
	// Chamber is every vertex of the chamber.
	Chamber
	// All is every vertex of TC(G).
	All
)

var setNames = []string{"essential", "maximal", "orbits", "chamber", "all"}

// String returns the name of the set in lower case.
func (s Set) String() string {
	if s < Essential || s > All {
		return fmt.Sprintf("Set(%d)", int(s))
	}
	return setNames[s]
}

// ParseSet returns the set with the given name.
func ParseSet(name string) (Set, error) {
	if i := slices.Index(setNames, strings.ToLower(name)); i >= 0 {
		return Set(i), nil
	}
	return 0, fmt.Errorf("there is no set %q; the sets are %s", name, strings.Join(setNames, ", "))
}

func (s Set) admits(maximal, extreme bool) bool {
	return (maximal || s != Essential && s != Maximal) && (extreme || s == Maximal || s == Chamber)
}
