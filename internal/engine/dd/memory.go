package dd

// What a ray takes beside its coordinates. A word of its zero set is in the store, whose list doubles, and
// in the index, where any two neighbouring blocks are over half used and up to half of the rays are gone.
const (
	bytesPerZeroWord = 48
	bytesPerRay      = 112
)

// bytes estimates the memory in use with that many new rays.
func (e *engine) bytes(created int) int64 { return e.bytesAt(e.store.words, created) }

// bytesAt is bytes for zero sets of that many words.
func (e *engine) bytesAt(words, created int) int64 {
	perRay := 8*e.store.dim + bytesPerZeroWord*words + bytesPerRay + e.wideBytes
	slots := max(e.store.size(), e.rays+created) // the store never shrinks
	return int64(slots) * int64(perRay)
}

func (e *engine) overLimit(created int) bool {
	return e.maxMemory > 0 && e.bytes(created) > e.maxMemory
}

// sampleWideBytes estimates wideBytes from the given rays, if there are any.
func (e *engine) sampleWideBytes(rays []slot) {
	const sample, bytesPerBigInt = 16, 40
	if len(rays) == 0 {
		return
	}
	total := 0
	for i := range sample {
		if v := e.store.vec(rays[i*len(rays)/sample]); v.Big != nil {
			total += e.store.dim * (bytesPerBigInt + v.Bits/8)
		}
	}
	e.wideBytes = total / sample
}
