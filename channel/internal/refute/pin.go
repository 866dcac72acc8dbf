package refute

// Pin gives a call its channel, before the first run. The verdict then holds only for such
// assignments, and has no proof.
func (s *Solver) Pin(call int, channel int64) {
	for side, height := range []int32{int32(channel), s.top - int32(channel)} {
		if a := atLeast(int32(2*call+side), height); !s.holds(a) && !s.raise(event{now: a}) {
			s.verdict = Impossible
		}
	}
}

// Wish sets the channel at which a call is tried first.
func (s *Solver) Wish(call int, channel int64) { s.wishes[call] = int32(min(channel, int64(s.top))) }
