package components

import (
	"errors"
	"fmt"
	"slices"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/quat"
)

// A Clip is an animation, such as a walk. Any number of animators can share a clip.
type Clip struct {
	Name string
	// Tracks has at most one track for each property of each target.
	Tracks []Track
}

// Duration returns the time of the last key, in seconds.
func (c *Clip) Duration() (seconds float32) {
	for i := range c.Tracks {
		if times := c.Tracks[i].Times; len(times) > 0 {
			seconds = max(seconds, times[len(times)-1])
		}
	}
	return seconds
}

// A Track animates one property of one target with keyframes, called keys. Before the first key, the property has the first
// key's value. After the last key, it has the last key's value.
type Track struct {
	// Target is an index into an animator's Targets. In a model's clip, it is an index into the model's Nodes.
	Target        int
	Property      Property
	Interpolation Interpolation
	// Times are the times of the keys, in seconds and in rising order.
	Times []float32
	// Values has the numbers of each key in turn. With Cubic interpolation, a key has three sets of numbers: the incoming
	// slope, the value, and the outgoing slope.
	Values []float32
}

// A Property is what a track changes.
type Property uint8

// These are the properties, each with the numbers that make up one value.
const (
	PositionProperty Property = iota // x, y, z
	RotationProperty                 // x, y, z, w
	ScaleProperty                    // x, y, z
	WeightsProperty                  // one for each weight of the target's Morph
)

// An Interpolation says how values between two keys are computed, as in glTF.
type Interpolation uint8

// The interpolations.
const (
	Linear Interpolation = iota // a rotation turns the short way, at an even pace
	Step
	Cubic // a Hermite spline, with slopes in units per second
)

// Width returns how many numbers make up one value, such as 3 for a position. It returns 0 if the track has no keys, or if
// the length of Values does not fit the Times, the Property and the Interpolation.
func (t *Track) Width() int {
	sets := len(t.Times)
	if t.Interpolation == Cubic {
		sets *= 3
	}
	width := 0
	switch {
	case sets == 0 || t.Interpolation > Cubic:
	case t.Property == PositionProperty || t.Property == ScaleProperty:
		width = 3
	case t.Property == RotationProperty:
		width = 4
	case t.Property == WeightsProperty:
		width = len(t.Values) / sets
	}
	if len(t.Values) != width*sets {
		return 0
	}
	return width
}

// Check returns an error if Width is 0, if a time or a value is not finite, or if the times are out of order. Otherwise it
// returns nil.
func (t *Track) Check() error {
	switch {
	case t.Width() == 0:
		return fmt.Errorf("%d values do not fit %d times, the property and the interpolation", len(t.Values), len(t.Times))
	case !geom.Finite(t.Times...) || !geom.Finite(t.Values...):
		return errors.New("a time or a value is NaN or infinite")
	case !slices.IsSorted(t.Times):
		return errors.New("the times are out of order")
	}
	return nil
}

// Sample fills dst with the track's value at a time in seconds. It copies len(dst) numbers of the value, starting with the
// number at index first. A rotation must be sampled whole, and the result has length 1.
//
// The track must pass [Track.Check], and first+len(dst) must not exceed [Track.Width]. Otherwise Sample panics or gives
// wrong numbers.
func (t *Track) Sample(dst []float32, first int, time float32) {
	stride := len(t.Values) / len(t.Times)
	width, offset := stride, first
	if t.Interpolation == Cubic {
		width = stride / 3
		offset += width
	}
	key := t.keyAt(time)
	at := key*stride + offset
	from := t.Values[at : at+len(dst)]
	if t.Interpolation == Step || key == len(t.Times)-1 || !(time > t.Times[key]) {
		copy(dst, from)
	} else {
		to, span := t.Values[at+stride:][:len(dst)], t.Times[key+1]-t.Times[key]
		s := (time - t.Times[key]) / span
		switch {
		case t.Interpolation == Cubic:
			out, in := t.Values[at+width:], t.Values[at+stride-width:]
			ease, leave, arrive := s*s*(3-2*s), span*s*(1-s)*(1-s), span*s*s*(s-1)
			for i := range dst {
				dst[i] = from[i] + ease*(to[i]-from[i]) + leave*out[i] + arrive*in[i]
			}
		case t.Property == RotationProperty:
			quat.Slerp(quat.Load(from).Unit(), quat.Load(to).Unit(), s).Store(dst)
			return
		default:
			for i := range dst {
				dst[i] = from[i] + s*(to[i]-from[i])
			}
		}
	}
	if t.Property == RotationProperty {
		quat.Load(dst).Unit().Store(dst)
	}
}

// keyAt returns the last key that is not after a time, or else the first.
func (t *Track) keyAt(time float32) (key int) {
	for n := len(t.Times); n > 1; n -= n / 2 {
		if t.Times[key+n/2] <= time {
			key += n / 2
		}
	}
	return key
}
