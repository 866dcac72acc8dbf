package main

import (
	"fmt"
	"math"
)

// factor is a ratio of times. Where a run was stopped, it is only a bound.
type factor struct {
	value           float64
	tooLow, tooHigh bool
}

// timesAsLong returns how many times as long a took as b.
func timesAsLong(a, b timing) factor {
	return factor{ratio(a.elapsed, b.elapsed), a.timedOut, b.timedOut}
}

func (f factor) String() string {
	figure := fmt.Sprintf("%.1f", f.value)
	if f.value < 2 {
		figure = fmt.Sprintf("%.2f", f.value)
	}
	switch {
	case f.tooLow && f.tooHigh:
		return "–"
	case f.tooLow:
		return ">" + figure
	case f.tooHigh:
		return "<" + figure
	}
	return figure
}

func geometricMean(factors []factor) (mean factor) {
	sum := 0.0
	for _, f := range factors {
		sum += math.Log(f.value)
		mean.tooLow, mean.tooHigh = mean.tooLow || f.tooLow, mean.tooHigh || f.tooHigh
	}
	mean.value = math.Exp(sum / float64(len(factors)))
	return mean
}
