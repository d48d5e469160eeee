package systems

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/quat"
)

// poser advances animators, and writes their poses straight into their targets' components.
type poser struct {
	animators  ecs.Writer[components.Animator]
	transforms ecs.Writer[components.Transform]
	morphs     ecs.Writer[components.Morph]
	seconds    float32
}

func animateSystem() ecs.System {
	p := &poser{}
	poseSpan := p.poseSpan
	return ecs.System{
		Name: Animate, Late: true,
		Access: []ecs.Access{
			ecs.Reads[components.Clock](), ecs.Writes[components.Animator](), ecs.Writes[components.Transform](), ecs.Writes[components.Morph](),
		},
		Run: func(w *ecs.World) {
			*p = poser{
				ecs.Write[components.Animator](w), ecs.Write[components.Transform](w), ecs.Write[components.Morph](w),
				ecs.ReadResource[components.Clock](w).Delta,
			}
			w.Query(p.animators).Parallel(poseSpan)
		},
	}
}

func (p *poser) poseSpan(_ *ecs.World, span ecs.Span) {
	animators := p.animators.Span(span)
	for i := range animators {
		a := &animators[i]
		mix := a.Advance(p.seconds)
		switch {
		case len(mix) == 0:
			continue
		case len(mix) == 1 && mix[0].Weight == 1:
			p.eachChannel(a, mix, channel.set)
		default:
			p.eachChannel(a, mix, channel.reset)
			p.eachChannel(a, mix, channel.add)
			p.eachChannel(a, mix, channel.finish)
		}
		a.Smooth(p.transforms)
	}
}

// A channel joins a track of a playing clip to the component that it changes.
type channel struct {
	*components.Track
	target       *components.Target
	transform    *components.Transform // or else
	weights      []float32
	time, weight float32
}

// eachChannel skips the tracks that are malformed, and those whose target is gone or lacks the component.
func (p *poser) eachChannel(a *components.Animator, mix []components.Playback, do func(channel)) {
	for _, playback := range mix {
		if uint(playback.Clip) >= uint(len(a.Clips)) {
			continue
		}
		tracks := a.Clips[playback.Clip].Tracks
		for i := range tracks {
			c, width := channel{Track: &tracks[i], time: float32(playback.Time), weight: playback.Weight}, tracks[i].Width()
			if width == 0 || uint(c.Target) >= uint(len(a.Targets)) {
				continue
			}
			c.target = &a.Targets[c.Target]
			if c.Property != components.WeightsProperty {
				c.transform = p.transforms.Get(c.target.Entity)
			} else if morph := p.morphs.Get(c.target.Entity); morph != nil {
				c.weights = morph.Weights[:min(width, len(morph.Weights))]
			}
			if c.transform != nil || len(c.weights) > 0 {
				do(c)
			}
		}
	}
}

// set is all that a clip needs when it plays alone.
func (c channel) set() {
	var v mgl32.Vec4
	switch c.Property {
	case components.PositionProperty:
		c.Sample(c.transform.Position[:], 0, c.time)
	case components.RotationProperty:
		c.Sample(v[:], 0, c.time)
		quat.Load(v[:]).To(&c.transform.Rotation)
	case components.ScaleProperty:
		c.Sample(v[:3], 0, c.time)
		c.transform.Scale = components.Stretch(v[0], v[1], v[2])
	case components.WeightsProperty:
		c.Sample(c.weights, 0, c.time)
	}
}

// A mix of clips is summed in the components themselves, so it needs no scratch memory. Rotations start from zero, and keep
// the weight so far as their length. All else starts from rest, and gains each clip's share of its difference from that.

func (c channel) reset() {
	switch c.Property {
	case components.PositionProperty:
		c.transform.Position = c.target.Rest.Position
	case components.RotationProperty:
		c.transform.Rotation = mgl32.Quat{}
	case components.ScaleProperty:
		c.transform.Scale = c.target.Rest.Scale
	case components.WeightsProperty:
		clear(c.weights[copy(c.weights, c.target.RestWeights):])
	}
}

func (c channel) add() {
	if c.weight == 0 {
		return
	}
	switch c.Property {
	case components.PositionProperty:
		c.addDifference(c.transform.Position[:], c.target.Rest.Position[:])
	case components.RotationProperty:
		var v mgl32.Vec4
		c.Sample(v[:], 0, c.time)
		sum := quat.From(&c.transform.Rotation)
		total := sum.Len() + c.weight
		quat.Slerp(sum.Unit(), quat.Load(v[:]), c.weight/total).Scale(total).To(&c.transform.Rotation)
	case components.ScaleProperty:
		sum, rest := c.transform.Scale.Vec3(), c.target.Rest.Scale.Vec3()
		c.addDifference(sum[:], rest[:])
		c.transform.Scale = components.Stretch(sum[0], sum[1], sum[2])
	case components.WeightsProperty:
		c.addDifference(c.weights, c.target.RestWeights)
	}
}

func (c channel) addDifference(sum, rest []float32) {
	var piece [16]float32
	for first := 0; first < len(sum); first += len(piece) {
		values := piece[:min(len(piece), len(sum)-first)]
		c.Sample(values, first, c.time)
		for i, value := range values {
			if first+i < len(rest) {
				value -= rest[first+i]
			}
			sum[first+i] += c.weight * value
		}
	}
}

// finish gives the rest rotation whatever weight the clips left over.
func (c channel) finish() {
	if c.Property != components.RotationProperty {
		return
	}
	sum := quat.From(&c.transform.Rotation)
	quat.Slerp(quat.From(&c.target.Rest.Rotation).Unit(), sum.Unit(), min(sum.Len(), 1)).To(&c.transform.Rotation)
}
