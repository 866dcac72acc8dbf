package tableau

// LexLeaving is the lexicographic ratio test. It returns the row, from first on, whose variable is
// first to reach zero as that of column s rises, or −1. Ties are broken as if each variable v were
// allowed down to −ε^v, which leaves none. Order must list the columns by increasing variable.
func (t *Tableau) LexLeaving(s, first int, order []int) int {
	best := -1
	if t.limbs == 1 && t.size < 31 {
		cols := t.Cols()
		var bestValue, bestRate int64
		for i, at := first, first*cols; at < len(t.cells); i, at = i+1, at+cols {
			value, rate := int64(t.cells[at]), int64(t.cells[at+s])
			// One test for "falls, and no later than the best" keeps this branch predictable.
			lead := value*bestRate - rate*bestValue
			if rate&^lead < 0 && (lead > 0 || best < 0 || t.winsTie(i, best, s, order)) {
				best, bestValue, bestRate = i, value, rate
			}
		}
		return best
	}
	var bestValue, bestRate float64
	stride := t.Cols() * t.limbs
	for i, top := first, first*stride+(s+1)*t.limbs-1; top < len(t.cells); i, top = i+1, top+stride {
		if int64(t.cells[top]) >= 0 {
			continue
		}
		value, rate := t.Approximate(i, 0), t.Approximate(i, s)
		lead := 1
		if best >= 0 {
			if lead = provedSign(value*bestRate, rate*bestValue); lead == 0 || t.limbs > roughLimbs {
				lead = t.Minor(i, best, 0, s)
			}
		}
		if lead > 0 || lead == 0 && t.winsTie(i, best, s, order) {
			best, bestValue, bestRate = i, value, rate
		}
	}
	return best
}

// winsTie reports whether row i reaches its perturbed limit before row k does.
func (t *Tableau) winsTie(i, k, s int, order []int) bool {
	limit := min(t.Basic[i], t.Basic[k])
	for _, j := range order {
		if t.Nonbasic[j] > limit {
			break
		}
		if lead := t.Minor(i, k, j, s); lead != 0 {
			return lead < 0
		}
	}
	return t.Basic[k] == limit
}
