package vertex_test

import (
	"image"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

func TestPickGivesWhatIsAtThePixel(t *testing.T) {
	holes := mask(8, 8, func(x, y int) bool { return (x/2+y/2)%2 == 0 })
	fence := mask(256, 256, func(x, y int) bool { return x%16 < 3 || y%16 < 3 })
	rounded := gpu.MeshData{Positions: cube().Positions}
	for _, p := range rounded.Positions {
		rounded.Normals = append(rounded.Normals, p.Normalize())
	}
	aside := &vertex.Shader{Margin: 1, Func: func(r *vertex.Run) {
		for i := range r.Len() {
			r.Position[0][i]++
		}
		r.FixedFunction()
	}}
	mesh := func(m gpu.MeshData) ecs.Component { return ecs.Value(c.Mesh{Geometry: geometry(m)}) }
	sideways, backward := c.Transform{}.Turned(vec3{0, 1, 0}, 1.5708), c.Transform{}.Turned(vec3{0, 1, 0}, 3)
	sharp := gpu.Texture{Image: holes, Filter: gpu.Nearest}
	cases := map[string]struct {
		shape ecs.Component
		look  c.Look
		at    c.Transform
	}{
		"billboard":     {mesh(square()), c.Look{Billboard: c.FacingBillboard}, sideways},
		"upright":       {mesh(square()), c.Look{Billboard: c.UprightBillboard}, sideways},
		"culled back":   {mesh(square()), c.Look{}, backward},
		"culled front":  {mesh(cube()), c.Look{Cull: gpu.CullFront}, c.At(0, 0, -2.5)},
		"smoothed":      {ecs.Value(c.Mesh{Geometry: geometry(rounded), Smooth: true}), c.Look{}, c.Transform{}.Scaled(0.7)},
		"coarse patch":  {ecs.Value(c.Patch{Surface: assets.Sphere(1.4), Segments: 1}), c.Look{}, c.Transform{}},
		"cut-out":       {mesh(square()), c.Look{Texture: sharp, Cutoff: 0.5}, c.Transform{}},
		"live cut-out":  {mesh(square()), c.Look{Texture: sharp, Cutoff: 0.5}, c.Transform{}},
		"fence":         {mesh(square()), c.Look{Texture: gpu.Texture{Image: fence}, Cutoff: 0.5}, c.Transform{}},
		"live fence":    {mesh(square()), c.Look{Texture: gpu.Texture{Image: fence}, Cutoff: 0.5}, c.Transform{}},
		"black light":   {mesh(square()), c.Look{Blend: gpu.Additive}, c.Transform{}},
		"clear blend":   {mesh(square()), c.Look{Texture: sharp, Blend: gpu.Alpha}, c.Transform{}},
		"clipped":       {mesh(square()), c.Look{ClipPlanes: []mgl32.Vec4{{1, 1, 0, 0.1}}}, c.Transform{}},
		"on top":        {mesh(square()), c.Look{Depth: gpu.Depth{NoTest: true}}, c.At(0, 0, -4)},
		"biased":        {mesh(square()), c.Look{Depth: gpu.Depth{Bias: 0.2}}, c.At(0, 0, -3.2)},
		"wireframe":     {mesh(cube()), c.Look{Fill: gpu.FillWireframe, LineWidth: 2}, c.Transform{}},
		"vertex shader": {mesh(square()), c.Look{VertexShader: aside}, c.Transform{}},
		"points":        {mesh(gpu.MeshData{Topology: topology.PointList, Positions: square().Positions}), c.Look{Points: gpu.Points{Size: 5}}, c.Transform{}},
	}
	onBoth(t, func(t *testing.T, b backEnd) {
		for name, test := range cases {
			for _, camera := range []c.Camera{{}, {Height: 4, Far: 20}}[:rounds(2, 1)] {
				e, look := newEngine(t, nil), test.look
				look.Unlit, look.Color = true, c.ColorOf(red)
				if strings.HasPrefix(name, "live") && b.onScreen {
					look.Texture.Image = ebiten.NewImageFromImage(look.Texture.Image)
				}
				if name == "black light" {
					look.Color = c.Gray(0)
				}
				place(e, camera, c.At(0.2, 0.1, 5))
				subject := e.World().Spawn(test.shape, ecs.Value(c.Material{Look: &look}), ecs.Value(test.at))
				wall := show(e, square(), paint(blue), c.At(0, 0, -3).Scaled(1.5))
				allowed := 0
				if name == "live fence" && b.onScreen { // the GPU makes its mipmaps, and rounds them in its own way
					allowed = 4
				}
				wantPicks(t, name, e, b.shoot(e, side, side), subject, wall, allowed)
				e.Close()
			}
		}
	})
}

// wantPicks takes a picture in which a subject is red and a wall blue. It allows some wrong pixels.
func wantPicks(t *testing.T, name string, e *camber.Engine, img *image.RGBA, subject, wall ecs.Entity, allowed int) {
	t.Helper()
	wrong := 0
	for i := range side * side {
		x, y := i%side, i/side
		want := map[[4]uint8]ecs.Entity{{255, 0, 0, 255}: subject, {0, 0, 255, 255}: wall}[[4]uint8(img.Pix[4*i:])]
		hit, found := e.Pick(x, y)
		if hit.Entity != want || found == want.IsZero() {
			wrong++
			continue
		}
		view, _ := e.View(hit.Camera)
		if pixel, _ := view.Project(hit.Position); found && pixel.Sub(vec2{float32(x) + 0.5, float32(y) + 0.5}).Len() > 0.01 {
			t.Fatalf("%s: the hit for pixel (%d, %d) appears at %v", name, x, y, pixel)
		}
	}
	if wrong > allowed || drawn(img) == 0 {
		t.Errorf("%s: %d pixels pick something else than they show; %d are drawn", name, wrong, drawn(img))
	}
}

func TestAPickLiesOnWhatIsDrawnAndLeavesTheFrameAlone(t *testing.T) {
	for _, camera := range []c.Camera{{}, {Height: 4}} {
		e := newEngine(t, nil)
		place(e, camera, c.At(0, 0, 5))
		// The inside of this box shows. The wire fill keeps a hit from being looked for on the true shape.
		look := &c.Look{Cull: gpu.CullFront, Depth: gpu.Depth{Bias: 0.001}}
		show(e, cube(), look, c.Transform{})
		for _, look.Fill = range []gpu.Fill{gpu.FillSolid, gpu.FillWireframe} {
			look.LineWidth = 4
			frame := e.Frame(side, side)
			before := frame.Passes[0].Batches[0].Vertices[0]
			hit, _ := e.Pick(16, 16)
			if mgl32.Abs(hit.Position[2]+1) > 1e-3 || hit.Normal.Sub(vec3{0, 0, 1}).Len() > 1e-2 {
				t.Errorf("with %+v and fill %d, got %+v, want the far side of the box", camera, look.Fill, hit)
			}
			if frame.Passes[0].Batches[0].Vertices[0] != before || frame.Stats.Draws != 1 {
				t.Error("picking changed the frame")
			}
		}
	}
}

func TestAPickOnAPatchIsOnItsTrueSurface(t *testing.T) {
	e, sphere := newEngine(t, nil), assets.Sphere(1)
	place(e, c.Camera{}, c.At(0, 0, 4))
	look := &c.Look{}
	e.World().Spawn(ecs.Value(c.Patch{Surface: sphere}), ecs.Value(c.Material{Look: look}))
	for _, look.Cull = range []gpu.Cull{gpu.CullBack, gpu.CullFront} {
		e.Frame(64, 64)
		hit, _ := e.Pick(38, 27)
		wantNear(t, "the point of its parameters", sphere.At(hit.Patch, hit.U, hit.V).Position.Vec4(0), hit.Position.Vec4(0), 1e-4)
		if mgl32.Abs(hit.Position.Len()-1) > 1e-3 || hit.Position[2] > 0 != (look.Cull == gpu.CullBack) {
			t.Errorf("with cull %d, the hit is at %v", look.Cull, hit.Position)
		}
	}
}

func TestPickFollowsTheBudget(t *testing.T) {
	e, sphere := newEngine(t, nil), assets.Sphere(1)
	environment(e).Detail.Budget = 200
	place(e, c.Camera{}, c.At(0, 0, 6))
	for i := range 4 {
		place(e, c.Patch{Surface: sphere}, c.At(2.2*float32(i%2)-1.1, 2.2*float32(i/2)-1.1, 0))
	}
	img, wrong := backEnd{t: t}.shoot(e, 64, 64), 0
	for i := range 64 * 64 {
		if _, found := e.Pick(i%64, i/64); found != (img.Pix[4*i+3] > 0) {
			wrong++
		}
	}
	if wrong > drawn(img)/100 || e.Stats().Coarsening <= 1 {
		t.Errorf("%d pixels of %d pick wrongly, with a coarsening of %v", wrong, drawn(img), e.Stats().Coarsening)
	}
}

func TestAMonitorThatShowsACameraCanBePicked(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		target := image.NewRGBA(image.Rect(0, 0, 8, 8))
		place(e, c.Camera{Target: target, Background: c.ColorOf(red)}, c.At(99, 0, 0))
		monitor := show(e, square(), &c.Look{Unlit: true, Texture: gpu.Texture{Image: target}, Blend: gpu.Alpha}, c.Transform{})
		wantPixel(t, b.shoot(e, side, side), 9, 9, red)
		if hit, _ := e.Pick(9, 9); hit.Entity != monitor {
			t.Errorf("picked %v", hit.Entity)
		}
	})
}
