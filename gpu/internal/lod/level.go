// Package lod says how much error an object may have, in its own units, for that to stay within some pixels on screen.
//
// It knows nothing of what is done with the answer. Its levels change seldom, and never back and forth as a camera jitters.
package lod

import "math"

// A Level stands for a tolerance of 2^(level/3) in an object's own units. A box's level is a pure function of the box, its
// world matrix and the camera. So two spans agree on the edge between them, and objects of one level can share a tessellation.
type Level int32

const (
	levelsPerOctave = 3
	lowestOctave    = -48
	octaves         = 96
	highestLevel    = (lowestOctave+octaves)*levelsPerOctave - 1
)

var levelSteps = [levelsPerOctave]float32{1, 1.2599211, 1.5874011}

// Tolerance returns what the level stands for.
func (l Level) Tolerance() float32 {
	l -= lowestOctave * levelsPerOctave
	return levelSteps[l%levelsPerOctave] * math.Float32frombits(uint32(127+lowestOctave+l/levelsPerOctave)<<23)
}

// octaveOf returns the whole part of log2(x), counted from the lowest octave and clamped.
func octaveOf(x float32) int {
	return min(max(int(math.Float32bits(x)>>23&0xff)-127-lowestOctave, 2), octaves-1)
}

// LevelBelow returns the greatest level whose tolerance is at most x.
func LevelBelow(x float32) Level {
	l := Level(octaveOf(x)+lowestOctave)*levelsPerOctave + levelsPerOctave - 1
	for range levelsPerOctave - 1 {
		if l.Tolerance() > x {
			l--
		}
	}
	return l
}

// A Budget coarsens all objects alike, until their triangles are few enough. It lasts from frame to frame.
type Budget struct {
	// Coarser is how many levels it adds.
	Coarser Level
}

// Meet sets Coarser for a limit, where zero means none. It calls count after each change, for the triangles at the new
// setting, and at least once. It takes a step finer only with room to spare, so that it does not swing.
func (b *Budget) Meet(limit int, count func() int) {
	const maxCoarser = 48
	if limit == 0 {
		b.Coarser = 0
		count()
		return
	}
	for before, rising := -1, false; ; {
		total := count()
		switch {
		case total > limit && b.Coarser < maxCoarser:
			// Triangles go with 1 / tolerance, or faster. So it goes half way, which seldom overshoots.
			steps := Level(levelsPerOctave * math.Log2(float64(total)/float64(limit)) / 2)
			b.Coarser, rising = min(b.Coarser+max(steps, 1), maxCoarser), true
		case !rising && b.Coarser > 0 && (total < limit*2/3 || total == before):
			b.Coarser--
		default:
			return
		}
		before = total
	}
}
