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
	step          float32 // how many radians mixed had turned from the one before
	animated      bool    // scratch: a clip turns the target
}

// Smooth is for the animate system; games need not call it. The system calls Smooth after writing the pose that
// [Animator.Advance] returned. Smooth removes the jumps that a cross-fade can cause in the targets' rotations.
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
	for _, track := range a.rotationTracks {
		for len(a.turns) <= track.Target {
			a.turns = append(a.turns, fadingTurn{})
		}
		a.turns[track.Target].animated = true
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
		var step float32
		if turn.mixed != (mgl32.Quat{}) {
			step = quat.Angle(quat.From(&turn.mixed), quat.From(&transform.Rotation))
		}
		// Most steps are like the one before, which spares sampling the clips again.
		jumped := step > 1.5*turn.step+0.002 && step > a.mostStep(i, shifted)
		turn.follow(&transform.Rotation, jumped, a.faded)
		if !jumped {
			turn.step = step
		}
	}
}

// rotationTracks yields the sound ones of the clips that show.
func (a *Animator) rotationTracks(yield func(*Playback, *Track) bool) {
	for i := range a.mix {
		p := &a.mix[i]
		if uint(p.Clip) >= uint(len(a.Clips)) {
			continue
		}
		for j := range a.Clips[p.Clip].Tracks {
			track := &a.Clips[p.Clip].Tracks[j]
			if track.Property == RotationProperty && uint(track.Target) < uint(len(a.Targets)) && track.Width() > 0 && !yield(p, track) {
				return
			}
		}
	}
}

// mostStep returns how far the clips and a shift of weight can have turned a target's mix since the last pose, in radians.
func (a *Animator) mostStep(target int, shifted float32) float32 {
	explained := math.Pi*shifted + 0.002
	for p, track := range a.rotationTracks {
		if track.Target != target {
			continue
		}
		var before, now mgl32.Vec4
		track.Sample(before[:], 0, float32(p.Time-p.unposed))
		track.Sample(now[:], 0, float32(p.Time))
		// Near half a turn apart, a mix of two clips can move pi/2 times as fast as they do.
		explained += math.Pi / 2 * p.Weight * quat.Angle(quat.Load(before[:]), quat.Load(now[:]))
	}
	return explained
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

// follow takes the clips' new mix, and replaces it by what to show.
func (t *fadingTurn) follow(rotation *mgl32.Quat, jumped bool, faded float32) {
	mixed, offset := *rotation, t.offset
	if jumped {
		offset = offset.Normalize().Mul(t.mixed).Mul(mixed.Conjugate())
	}
	if offset != (mgl32.Quat{}) {
		quat.Slerp(quat.From(&offset).Unit(), quat.Quat{W: 1}, faded).To(&offset)
		*rotation = offset.Mul(mixed)
	}
	*t = fadingTurn{mixed: mixed, offset: offset, step: t.step}
}
