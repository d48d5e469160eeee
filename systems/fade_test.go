package systems_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
)

// spin makes a whole turn in half a second, which is 12 degrees a tick.
func spin(name string, axis mgl32.Vec3, start mgl32.Quat) components.Clip {
	track := components.Track{Property: components.RotationProperty}
	for key := range 9 {
		q := mgl32.QuatRotate(math.Pi/4*float32(key), axis.Normalize()).Mul(start)
		track.Times, track.Values = append(track.Times, float32(key)/16), append(track.Values, q.V[0], q.V[1], q.V[2], q.W)
	}
	return components.Clip{Name: name, Tracks: []components.Track{track}}
}

func degreesBetween(a, b mgl32.Quat) float64 {
	return 2 * math.Acos(min(math.Abs(float64(a.Normalize().Dot(b.Normalize()))), 1)) * 180 / math.Pi
}

// run lets some ticks pass, and returns the largest turn in one.
func (p *puppet) run(ticks int) (most float64) {
	last := p.after(0).Rotation
	for range ticks {
		now := p.after(1.0 / 60).Rotation
		most, last = max(most, degreesBetween(last, now)), now
	}
	return most
}

func spinner(t *testing.T, clips ...components.Clip) *puppet {
	still := components.Clip{Name: "still", Tracks: []components.Track{
		{Property: components.RotationProperty, Times: []float32{0}, Values: []float32{0, 0, 0, 1}},
	}}
	p := newPuppet(t, 1)
	p.hold((&model.Model{Nodes: []model.Node{{}}, Clips: append(clips, still)}).Spawn(p.w))
	p.play("still", components.PlayOptions{})
	return p
}

// A fade of half a second has at most a whole turn to make up, which is another 12 degrees a tick.
func TestAFadeDoesNotJumpWhenItsClipsPassHalfATurnApart(t *testing.T) {
	for _, seconds := range []float32{0.5, 0.9, 2.2} {
		p, ticks := spinner(t, spin("spin", mgl32.Vec3{0, 1, 0}, mgl32.QuatIdent())), int(60*seconds)+2
		p.play("spin", components.PlayOptions{Fade: seconds})
		in := p.run(ticks)
		want := mgl32.QuatRotate(mgl32.DegToRad(12*float32(ticks)), mgl32.Vec3{0, 1, 0})
		if off := degreesBetween(p.after(0).Rotation, want); off > 0.1 {
			t.Errorf("after a fade of %v s, it is %.1f degrees from the clip", seconds, off)
		}
		p.Stop(seconds)
		if out := p.run(ticks); max(in, out) > 25 {
			t.Errorf("a fade of %v s turns %.0f degrees in a tick, and that of Stop %.0f", seconds, in, out)
		}
	}
}

func TestFadesBetweenSpinsDoNotJumpWhenCutShort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	axis := func() mgl32.Vec3 {
		return mgl32.Vec3{random.Float32() - 0.5, random.Float32() - 0.5, random.Float32() - 0.5}.Normalize()
	}
	for round := range 40 {
		start := func() mgl32.Quat { return mgl32.QuatRotate(7*random.Float32(), axis()) }
		p := spinner(t, spin("a", axis(), start()), spin("b", axis(), start()), spin("c", axis(), start()))
		for range 12 {
			before := p.after(0).Rotation
			if choice := random.IntN(5); choice == 4 {
				p.Stop(1)
			} else {
				p.play([]string{"a", "b", "c", "still"}[choice], components.PlayOptions{Fade: 1})
			}
			step := max(degreesBetween(before, p.after(0).Rotation), p.run(1+random.IntN(70)))
			if step > 30 {
				t.Fatalf("in round %d, it turns %.0f degrees in a tick", round, step)
			}
		}
	}
}

func TestASlowFadeHasNoSmallJumpEither(t *testing.T) {
	slow := spin("slow", mgl32.Vec3{0, 1, 0}, mgl32.QuatRotate(mgl32.DegToRad(175), mgl32.Vec3{0, 1, 0}))
	for key := range slow.Tracks[0].Times {
		slow.Tracks[0].Times[key] *= 16
	}
	p := spinner(t, slow)
	p.play("slow", components.PlayOptions{Fade: 4})
	// The clip turns 0.75 degrees a tick, and the fade has a whole turn at most to make up in 240 ticks.
	if step := p.run(242); step > 0.75+1.5 {
		t.Errorf("it turns %.1f degrees in a tick", step)
	}
}
