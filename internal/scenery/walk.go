package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
)

const (
	// WalkSeconds is the length of a [Walker]'s clip, which is two steps.
	WalkSeconds = 1.1
	// WalkSpeed is how fast to move a [Walker] so that its feet seem not to slide, in units a second.
	WalkSpeed = 1.3
)

// walk records the gait as keys: a rotation for each joint, and the position of the hips.
func walk(bones []bone) components.Clip {
	const steps = 24
	tracks := make([]components.Track, jointCount+1)
	for joint := range jointCount {
		tracks[joint] = components.Track{Target: joint, Property: components.RotationProperty}
	}
	tracks[jointCount] = components.Track{Target: hips, Property: components.PositionProperty}
	for step := range steps + 1 {
		phase := float32(step%steps) / steps
		for joint, turn := range gait(phase) {
			q := mgl32.AnglesToQuat(turn.X(), turn.Y(), turn.Z(), mgl32.XYZ)
			tracks[joint].Values = append(tracks[joint].Values, q.X(), q.Y(), q.Z(), q.W)
		}
		place := bones[hips].at.Add(mgl32.Vec3{0.015 * sin(phase), -0.02 - 0.018*cos(2*phase), 0})
		tracks[jointCount].Values = append(tracks[jointCount].Values, place[:]...)
		for i := range tracks {
			tracks[i].Times = append(tracks[i].Times, WalkSeconds*float32(step)/steps)
		}
	}
	return components.Clip{Name: "walk", Tracks: tracks}
}

// gait returns each joint's turn about x, y and z, in radians. The left heel lands at phase 0, and the right one at 0.5.
func gait(phase float32) (turns [jointCount]mgl32.Vec3) {
	turns[hips] = mgl32.Vec3{0, -0.09 * cos(phase), 0.03 * sin(phase)}
	turns[spine] = mgl32.Vec3{0.04, 0.08 * cos(phase), -0.03 * sin(phase)}
	turns[chest] = mgl32.Vec3{0.012 * cos(2*phase), 0.1 * cos(phase), 0}
	turns[head] = mgl32.Vec3{-0.03, -0.08 * cos(phase), 0}
	for side := range 2 {
		t, limb := phase+float32(side)/2, turns[side*limbJoints:]
		// pulse is 1 at a phase, and falls to 0 within width of it.
		pulse := func(at, width float32) float32 { return ramp(width, 0, abs(fract(t-at+0.5)-0.5)) }
		limb[thigh][0] = -0.08 - 0.36*cos(t) - 0.2*pulse(0.8, 0.22)
		limb[shin][0] = 0.06 + 0.2*pulse(0.14, 0.16) + 1.0*pulse(0.72, 0.28)
		limb[foot][0] = -0.2*pulse(0.42, 0.22) + 0.22*pulse(0.64, 0.14) + 0.08*pulse(0.06, 0.1)
		limb[toes][0] = -0.5 * pulse(0.55, 0.15)
		limb[upperArm][0] = 0.04 + 0.33*cos(t)
		limb[forearm][0] = -0.35 + 0.2*cos(t-0.06)
		limb[hand][0] = 0.1 * cos(t-0.12)
	}
	return turns
}
