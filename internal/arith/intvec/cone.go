package intvec

// Cone is the set of x in Dim-space with a·x ≥ 0 for each inequality and a·x = 0 for each equation.
type Cone struct {
	Dim                     int
	Inequalities, Equations []Vec
}
