package components

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/quat"
)

// Rotations are mixed the short way round. When two clips pass half a turn apart, the short way changes sides, and their mix
// jumps. The animator takes such a jump up in an offset, which it lets go of over the rest of the fade.

// A fadingTurn is one target's rotation during a fade.
type fadingTurn struct {
	// mixed is what the clips gave for the last pose, or zero. offset goes before that to give what was shown.
	mixed, offset mgl32.Quat
	// animated and leeway are scratch: whether a clip turns the target, and the weighted radians by which the clips just did.
	animated bool
	leeway   float32
}

// Smooth is for the animate system, once it has written the pose of an [Animator.Advance]. It takes the jumps out of the
// targets' rotations.
func (a *Animator) Smooth(transforms ecs.Writer[Transform]) {
	if a.fade == 0 {
		a.turns = a.turns[:0]
	} else {
		a.smoothTurns(transforms)
	}
	a.faded = 0
	for i := range a.mix {
		a.mix[i].unposed = 0
	}
}

func (a *Animator) smoothTurns(transforms ecs.Writer[Transform]) {
	a.turns = a.turns[:min(len(a.turns), len(a.Targets))]
	for i := range a.mix {
		a.measureTurns(&a.mix[i])
	}
	shifted := a.weightLeft() * a.faded / max(1-a.faded, 1e-6) // the weight that has changed hands
	for i := range a.turns {
		turn := &a.turns[i]
		var transform *Transform
		if turn.animated {
			transform = transforms.Get(a.Targets[i].Entity)
		}
		if transform == nil {
			*turn = fadingTurn{}
			continue
		}
		// Near half a turn apart, a mix of two clips can move pi/2 times as fast as they do.
		turn.follow(&transform.Rotation, math.Pi/2*turn.leeway+math.Pi*shifted+0.01, a.faded)
	}
}

// weightLeft returns how much weight the fade has yet to shift.
func (a *Animator) weightLeft() (left float32) {
	if p := a.current(); p != nil {
		return 1 - p.Weight
	}
	for _, p := range a.mix {
		left += p.Weight
	}
	return left
}

// measureTurns adds how far a clip has turned its targets since the last pose.
func (a *Animator) measureTurns(p *Playback) {
	if uint(p.Clip) >= uint(len(a.Clips)) {
		return
	}
	for i := range a.Clips[p.Clip].Tracks {
		track := &a.Clips[p.Clip].Tracks[i]
		if track.Property != RotationProperty || uint(track.Target) >= uint(len(a.Targets)) || track.Width() == 0 {
			continue
		}
		var before, now mgl32.Vec4
		track.Sample(before[:], 0, float32(p.Time-p.unposed))
		track.Sample(now[:], 0, float32(p.Time))
		for len(a.turns) <= track.Target {
			a.turns = append(a.turns, fadingTurn{})
		}
		turn := &a.turns[track.Target]
		turn.animated = true
		turn.leeway += p.Weight * quat.Angle(quat.Load(before[:]), quat.Load(now[:]))
	}
}

// follow takes the clips' new mix, and replaces it by what to show. A step of more than some radians is a jump.
func (t *fadingTurn) follow(rotation *mgl32.Quat, mostStep, faded float32) {
	mixed, offset := *rotation, t.offset
	if t.mixed != (mgl32.Quat{}) && quat.Angle(quat.From(&t.mixed), quat.From(&mixed)) > mostStep {
		offset = offset.Normalize().Mul(t.mixed).Mul(mixed.Conjugate())
	}
	if offset != (mgl32.Quat{}) {
		quat.Slerp(quat.From(&offset).Unit(), quat.Quat{W: 1}, faded).To(&offset)
		*rotation = offset.Mul(mixed)
	}
	*t = fadingTurn{mixed: mixed, offset: offset}
}
