package hull

import "github.com/tilecover/tilecover/internal/engine/method"

// This file says when the automatic choice starts with this engine, and when it leaves it.

const (
	mostRank        = 9
	leastRowsPerDim = 8
	// leastRows is where the time of double description starts to show.
	leastRows = 64
	// lowRank is the rank up to which there are at most two simplices for each row, however degenerate.
	lowRank = 4
	// raysPerRowToStream is how far the answer must outgrow the input before reverse search, which
	// pays for every row at every ray, is worth its small memory.
	raysPerRowToStream = 256
)

func suits(task method.Task) bool {
	rank := task.Dim - len(task.Equations)
	return !task.Prepared && rank <= mostRank && len(task.Inequalities) >= max(leastRows, leastRowsPerDim*rank)
}

// isOutdone reports whether to leave the task to double description.
func (j *job) isOutdone() bool { return j.isTooDegenerate() || j.mayBeStreamed() }

// isTooDegenerate reports whether too much goes into triangulating facets that are no simplices, which
// double description never does. The allowance is a small part of what that spends on so many rows.
// It grows as rows are settled, and is generous in the ranks where triangulations seldom grow faster than the rows.
func (b *boundary) isTooDegenerate() bool {
	rows := int64(len(b.rows))
	settled := rows - int64(b.waiting)
	allowance := b.created/16 + rows/2 + 4*settled
	if b.rank == lowRank+1 || b.rank == lowRank+2 && rows > 2048 {
		allowance += 64 * rows
	}
	return b.rank > lowRank && b.coplanar > allowance
}

// mayBeStreamed reports whether the task's watcher would stop double description at this many rays, and
// they are very many for the rows. That engine is then to run, and hand over as it would have.
func (j *job) mayBeStreamed() bool {
	rows := len(j.rows)
	if j.task.Watch == nil {
		return false
	}
	if j.size() < raysPerRowToStream*rows {
		return j.task.Watch(method.Growth{Work: j.created}) != nil
	}
	// This is on the high side: a bit for each row, with its index, and the coordinates.
	bytesPerRay := int64(rows + 8*j.task.Dim + 256 + j.wideBytes)
	return j.task.Watch(method.Growth{Rays: j.size(), Bytes: 2 * bytesPerRay * int64(j.size()), Work: j.created}) != nil
}
