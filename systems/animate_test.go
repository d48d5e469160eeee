package systems_test

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"pgregory.net/rapid"

	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit/allocs"
	"github.com/camber3d/camber/systems"
)

// puppetModel is one node, which rests at x = 1 with weights of 0.5.
func puppetModel() *model.Model {
	still := func(name string, property components.Property, values ...float32) components.Clip {
		return components.Clip{Name: name, Tracks: []components.Track{{Property: property, Times: []float32{0}, Values: values}}}
	}
	turned := func(name string, degrees float64) components.Clip {
		sin, cos := math.Sincos(degrees * math.Pi / 360)
		return still(name, components.RotationProperty, 0, 0, float32(sin), float32(cos))
	}
	ramp := make([]float32, 20)
	for i := range ramp {
		ramp[i] = float32(i)
	}
	return &model.Model{
		Nodes: []model.Node{{Transform: components.At(1, 0, 0), Weights: slices.Repeat([]float32{0.5}, 20)}},
		Clips: []components.Clip{
			{Name: "slide", Tracks: []components.Track{{Times: []float32{0, 2}, Values: []float32{0, 0, 0, 20, 0, 0}}}},
			still("left", components.PositionProperty, -7, 0, 0), still("right", components.PositionProperty, 9, 0, 0),
			still("vanish", components.ScaleProperty, 0, 0, 0), still("grin", components.WeightsProperty, ramp...),
			turned("170", 170), turned("-170", -170), turned("80", 80),
		},
	}
}

type puppet struct {
	t        rapid.TB
	w        *ecs.World
	pipeline *systems.Pipeline
	*components.Animator
	node ecs.Entity
}

func newPuppet(t rapid.TB, workers int) *puppet {
	device, _ := gpu.NewDevice(gpu.Software, &gpu.Options{Workers: 1})
	p := &puppet{t: t, w: ecs.NewWorld(&ecs.Options{Workers: workers})}
	p.pipeline = systems.NewPipeline(p.w, device)
	p.hold(puppetModel().Spawn(p.w))
	return p
}

func (p *puppet) hold(root ecs.Entity) {
	p.Animator = ecs.Edit[components.Animator](p.w, root)
	p.node = p.Targets[0].Entity
}

func (p *puppet) play(name string, options components.PlayOptions) {
	p.t.Helper()
	if err := p.Play(name, &options); err != nil {
		p.t.Fatal(err)
	}
}

func (p *puppet) after(seconds float32) *components.Transform {
	p.t.Helper()
	if err := p.pipeline.Update(seconds); err != nil {
		p.t.Fatal(err)
	}
	return ecs.Get[components.Transform](p.w, p.node)
}

func (p *puppet) wantX(seconds, want float32) {
	p.t.Helper()
	p.after(seconds)
	if got := ecs.Get[components.WorldTransform](p.w, p.node).Position().X(); !(mgl32.Abs(got-want) < 1e-4) {
		p.t.Fatalf("x is %v, want %v", got, want)
	}
}

func (p *puppet) wantDegrees(seconds, want float32) {
	p.t.Helper()
	got, rotation := p.after(seconds).Rotation.Normalize(), mgl32.QuatRotate(mgl32.DegToRad(want), mgl32.Vec3{0, 0, 1})
	if !(min(got.Sub(rotation).Len(), got.Add(rotation).Len()) < 1e-5) {
		p.t.Fatalf("the rotation is %v, want %v", got, rotation)
	}
}

func TestClipsLoopSeekAndChangeSpeed(t *testing.T) {
	p := newPuppet(t, 1)
	p.wantX(1, 1)
	p.play("slide", components.PlayOptions{})
	p.wantX(0, 0)
	p.wantX(0.5, 5)
	p.play("slide", components.PlayOptions{})
	p.wantX(6, 5)
	p.Seek(1.25)
	p.wantX(0, 12.5)
	p.SetSpeed(0)
	p.wantX(1, 12.5)
	p.Seek(-0.5)
	p.wantX(1, 15)
	p.SetSpeed(-2)
	p.wantX(1.5, 5)
	if p.Playing() != "slide" || p.Time() != 0.5 || p.Finished() {
		t.Errorf("playing %q at %v, finished %v", p.Playing(), p.Time(), p.Finished())
	}
	if err := p.Play("Slide", nil); err == nil || !strings.Contains(err.Error(), `"slide"`) {
		t.Errorf("a wrong name gives %v", err)
	}
	p.Stop(0)
	p.wantX(0, 1)
}

func TestAClipPlayedOnceHoldsItsEnd(t *testing.T) {
	p, once := newPuppet(t, 1), components.PlayOptions{Once: true}
	p.play("slide", once)
	p.wantX(1.5, 15)
	if p.Finished() {
		t.Error("finished early")
	}
	p.wantX(1.5, 20)
	if !p.Finished() {
		t.Error("not finished")
	}
	p.play("slide", once)
	p.wantX(0.1, 1)
	p.Stop(0)
	p.SetSpeed(-1)
	p.play("slide", once)
	p.wantX(0.5, 15)
	p.wantX(5, 0)
	if !p.Finished() {
		t.Error("not finished, backward")
	}
}

func TestCrossFadesMixClipsAndRest(t *testing.T) {
	p, fade := newPuppet(t, 1), components.PlayOptions{Fade: 1}
	p.play("right", fade)
	p.wantX(0.25, 0.75*1+0.25*9)
	p.wantX(2, 9)
	p.play("slide", fade)
	p.wantX(0.5, 0.5*9+0.5*5)
	p.play("left", fade) // cuts the fade short
	p.wantX(0.5, 0.25*9+0.25*10+0.5*-7)
	p.play("vanish", fade) // has no position, which therefore goes to rest
	p.wantX(0.5, 0.125*9+0.125*15+0.25*-7+0.5*1)
	if got := p.after(0).Scale.Vec3(); got != (mgl32.Vec3{0.5, 0.5, 0.5}) {
		t.Errorf("half vanished, the scale is %v", got)
	}
	p.wantX(0.5, 1)
	if got := p.after(1).Scale.Vec3(); got != (mgl32.Vec3{}) {
		t.Errorf("vanished, the scale is %v", got)
	}
	p.play("grin", fade)
	p.after(0.25)
	for i, got := range ecs.Get[components.Morph](p.w, p.node).Weights {
		if want := 0.75*0.5 + 0.25*float32(i); got != want {
			t.Errorf("weight %d is %v, want %v", i, got, want)
		}
	}
}

func TestCrossFadesTurnTheShortWay(t *testing.T) {
	p, fade := newPuppet(t, 1), components.PlayOptions{Fade: 1}
	p.play("170", fade)
	p.wantDegrees(0.1, 17)
	p.wantDegrees(1, 170)
	p.play("-170", fade)
	p.wantDegrees(0.25, 175)
	p.play("80", components.PlayOptions{})
	p.wantDegrees(0, 80)
	p.Stop(2)
	p.wantDegrees(0.5, 60)
	p.Stop(2)
	p.wantDegrees(1.5, 0)
}

func TestFadesNeverJumpAndAlwaysEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := newPuppet(t, 1)
		for range 30 {
			x := p.after(rapid.Float32Range(0, 0.7).Draw(t, "seconds")).Position.X()
			if name := rapid.SampledFrom([]string{"", "slide", "left", "right", "80"}).Draw(t, "clip"); name == "" {
				p.Stop(0.5)
			} else {
				p.play(name, components.PlayOptions{Fade: 0.5, Once: rapid.Bool().Draw(t, "once")})
			}
			p.wantX(0, x)
		}
		p.Stop(0.5)
		p.wantX(0.5, 1)
		p.wantDegrees(0, 0)
	})
}

func TestAStillAnimatorChangesNothing(t *testing.T) {
	p := newPuppet(t, 1)
	changed := p.w.Query(ecs.Changed[components.Transform]())
	moves := func() (moved bool) {
		p.after(1.5)
		for range changed.All() {
			moved = true
		}
		return moved
	}
	for _, c := range []struct {
		name  string
		begin func()
	}{
		{"new", func() {}},
		{"finished", func() { p.play("slide", components.PlayOptions{Once: true}); p.Seek(1) }},
		{"stopped", func() { p.Stop(1) }},
		{"paused", func() { p.play("slide", components.PlayOptions{}); p.SetSpeed(0) }},
	} {
		c.begin()
		if first, second := moves(), moves(); !first || second {
			t.Errorf("%s: transforms changed in the first update: %v, in the second: %v", c.name, first, second)
		}
	}
}

func TestACrowdHasAPoseEachAndAllocatesNothing(t *testing.T) {
	p, m := newPuppet(t, 4), puppetModel()
	defer p.w.Close()
	roots := make([]ecs.Entity, 600)
	for i := range roots {
		roots[i] = m.Spawn(p.w)
		p.hold(roots[i])
		p.play("slide", components.PlayOptions{})
		p.Seek(float32(i) / 600)
	}
	p.after(0.5)
	for i, root := range roots {
		p.hold(root)
		p.wantX(0, 5+float32(i)/60)
		p.play([]string{"grin", "80", "vanish"}[i%3], components.PlayOptions{Fade: 100})
	}
	if n := allocs.Count(10, func() { _ = p.pipeline.Update(0.01) }); n != 0 {
		t.Errorf("%v allocations in ten updates", n)
	}
}

func TestBrokenTracksAndMissingTargetsAreSkipped(t *testing.T) {
	p := newPuppet(t, 1)
	p.Clips[0].Tracks = append(p.Clips[0].Tracks,
		components.Track{}, components.Track{Times: []float32{0, 1}, Values: []float32{1}},
		components.Track{Target: -1, Times: []float32{0}, Values: []float32{1, 2, 3}},
		components.Track{Property: components.WeightsProperty, Times: []float32{0}, Values: make([]float32, 50)},
	)
	p.play("slide", components.PlayOptions{})
	p.wantX(1, 10)
	p.play("grin", components.PlayOptions{Fade: 1})
	p.w.Despawn(p.node)
	p.after(0.5)
	p.Clips = nil
	p.after(0.1)
	if p.Playing() != "" {
		t.Errorf("playing %q", p.Playing())
	}
}

func TestASaveKeepsAFadeGoing(t *testing.T) {
	p := newPuppet(t, 1)
	p.play("slide", components.PlayOptions{})
	p.SetSpeed(0.5)
	p.play("left", components.PlayOptions{Fade: 1})
	p.wantX(0.5, 0.75*2.5+0.25*-7)
	catalog := ecs.Catalog{
		ecs.Saved[components.Animator]("Animator"), ecs.Saved[components.Transform]("Transform"), ecs.Saved[components.Morph]("Morph"),
		ecs.Unsaved[components.WorldTransform](), ecs.Unsaved[components.Clock](), ecs.Unsaved[components.Debug](),
	}
	var file bytes.Buffer
	if err := p.w.Save(&file, catalog); err != nil {
		t.Fatal(err)
	}
	q := newPuppet(t, 1)
	if err := q.w.Load(&file, catalog); err != nil {
		t.Fatal(err)
	}
	for root := range q.w.Query(ecs.With[components.Animator]()).All() {
		q.hold(root)
	}
	q.wantX(0.5, 0.5*5+0.5*-7)
}

// BenchmarkAnimate poses 1,000 skeletons of 24 joints, on one thread.
func BenchmarkAnimate(b *testing.B) {
	m := &model.Model{Nodes: make([]model.Node, 24), Clips: []components.Clip{{Name: "a"}, {Name: "b"}}}
	for i := range 2 * len(m.Nodes) {
		track := components.Track{Target: i / 2, Property: components.RotationProperty}
		for key := range 30 {
			sin, cos := math.Sincos(math.Sin(float64(key+i)/5) / 2)
			track.Times, track.Values = append(track.Times, float32(key)/30), append(track.Values, float32(sin), 0, 0, float32(cos))
		}
		m.Clips[i%2].Tracks = append(m.Clips[i%2].Tracks, track)
	}
	for name, fade := range map[string]float32{"alone": 0, "fading": 1e4} {
		b.Run(name, func(b *testing.B) {
			p := newPuppet(b, 1)
			for i := range 1000 {
				p.hold(m.Spawn(p.w))
				p.play("a", components.PlayOptions{})
				p.play("b", components.PlayOptions{Fade: fade})
				p.Seek(float32(i) / 77)
			}
			for p.after(1.0 / 60); b.Loop(); {
				_ = p.pipeline.Updates.RunSystem(systems.Animate)
			}
		})
	}
}
