package topologies

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit"
)

var (
	plain = &components.Look{Unlit: true}
	ink   = components.RGB(1, 0, 0)
)

// inkFollows fails unless a picture has ink within half a width of some segments, and nowhere else but at their square caps.
func inkFollows(t *testing.T, what any, img *image.RGBA, width float32, segments [][2]vec2) {
	t.Helper()
	eachPixel(img, func(at vec2, c color.RGBA) {
		toLine, toEnd := mgl32.InfPos, mgl32.InfPos
		for _, s := range segments {
			toLine, toEnd = min(toLine, rig.ToSegment(at, s[0], s[1])), min(toEnd, at.Sub(s[0]).Len(), at.Sub(s[1]).Len())
		}
		inked := c == bytesOf(red)
		if !inked && toLine < width/2-snapping || inked && toLine > width/2+2*snapping && toEnd > width/math.Sqrt2+2*snapping {
			testkit.Keep(t, "wrong", img)
			t.Fatalf("%v: the pixel at %v is %v, %v from an edge", what, at, c, toLine)
		}
	})
}

func TestCubeOutlineCoversItsVisibleEdgesAndNothingElse(t *testing.T) {
	eachBackEnd(t, func(t *testing.T, render backEnd) {
		r, s := rand.New(rand.NewPCG(1, 2)), rig.NewScene(t, gpu.Options{})
		parent := s.Spawn(ecs.Value(components.Transform{}))
		cube := rig.Add(s, components.Mesh{Geometry: assets.Box(2, 2, 2)}, components.Transform{}, plain)
		rig.Must(t, s.SetParent(cube, parent))
		for i := range 24 {
			eye, width := vec3{float32(r.NormFloat64()), float32(r.NormFloat64()), float32(r.NormFloat64())}.Normalize().Mul(5), float32(1+i%5)
			s.Look(eye, vec3{})
			ecs.Set(s.World, parent, components.Outline{Width: width, Color: ink})
			ecs.Set(s.World, cube, components.Transform{Scale: components.Stretch(float32(i%4/2*2-1), 1, 1)})
			s.SetCamera(components.Camera{})
			if i%3 == 0 {
				s.SetCamera(components.Camera{Height: 4, Far: 20})
				eye = eye.Mul(1e6)
			}
			img := render(t, s.Frame(), s.Size)
			var visible [][2]vec2
			for edge := range 12 {
				var p vec3
				along, u, v := edge/4, (edge/4+1)%3, (edge/4+2)%3
				p[u], p[v] = float32(edge&1*2-1), float32(edge&2-1)
				if p[u]*eye[u] > 1 || p[v]*eye[v] > 1 {
					var ends [2]vec2
					for end := range ends {
						p[along] = float32(2*end - 1)
						ends[end], _ = s.View().Project(p)
					}
					visible = append(visible, ends)
				}
			}
			inkFollows(t, i, img, width, visible)
		}
	})
}

func TestSphereOutlineIsAnEvenRing(t *testing.T) {
	eachBackEnd(t, func(t *testing.T, render backEnd) {
		for name, drawable := range map[string]ecs.Component{
			"patch": ecs.Value(components.Patch{Surface: assets.Sphere(1)}),
			"mesh":  ecs.Value(components.Mesh{Geometry: rig.Geometry(t, shuffled(rig.Ball(60, 120)))}),
		} {
			s := rig.NewScene(t, gpu.Options{})
			s.Size = 200
			s.SetDetail(gpu.Detail{Tolerance: 0.1})
			s.Look(vec3{2, 3, 6}.Mul(1.5/7), vec3{})
			e := s.Spawn(drawable, ecs.Value(components.Material{Look: plain}))
			for i, radius := range []float32{100 / float32(math.Sqrt(1.25)), 80, 80} {
				width := []float32{4, 1, 7}[i]
				ecs.Set(s.World, e, components.Outline{Width: width, Color: ink})
				s.SetCamera(components.Camera{FieldOfView: math.Pi / 2, Height: 2.5 * float32(min(i, 1))})
				img := render(t, s.Frame(), s.Size)
				eachPixel(img, func(at vec2, c color.RGBA) {
					// Caps stand out by an eighth of the width at most.
					out := at.Sub(vec2{100, 100}).Len() - radius
					inked, gap := c == bytesOf(red), c.A == 0 && out < 0.5
					if gap || !inked && out > 0.1 && out < width-0.2 || inked && (out < -0.3 || out > width*9/8+0.1) {
						testkit.Keep(t, "wrong", img)
						t.Fatalf("%s at width %v: the pixel %v outside the sphere, at %v, is %v", name, width, out, at, c)
					}
				})
			}
		}
	})
}

func TestTeapotOutlineIsUnbroken(t *testing.T) {
	eachBackEnd(t, func(t *testing.T, render backEnd) {
		s := rig.NewScene(t, gpu.Options{})
		s.Size = 200
		ecs.Set(s.World, rig.Add(s, components.Patch{Surface: assets.Teapot()}, components.At(0, -1, 0), plain), components.Outline{Width: 3, Color: ink})
		for i, eye := range []vec3{{0, 0, 6}, {3, 3, 4}, {-5, 1, 2}, {1, -4, -4}, {0.5, 6, 0.5}} {
			s.Look(eye, vec3{})
			img := render(t, s.Frame(), s.Size)
			testkit.Keep(t, fmt.Sprint(i), img)
			eachPixel(img, func(at vec2, c color.RGBA) {
				for _, step := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
					if c == bytesOf(white) && img.RGBAAt(int(at[0])+step.X, int(at[1])+step.Y).A == 0 {
						t.Fatalf("from %v, the teapot touches the background at %v", eye, at)
					}
				}
			})
			if rig.Covered(img) < 3000 {
				t.Errorf("from %v, it covers %d pixels", eye, rig.Covered(img))
			}
		}
	})
}

func TestOutlineFollowsOpenEdgesAndCreasesOnly(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Pass.Projection = mgl32.Ortho(-side/2, side/2, -side/2, side/2, 1, 100)
	border := [][2]vec2{{{8, 8}, {56, 8}}, {{56, 8}, {56, 56}}, {{56, 56}, {8, 56}}, {{8, 56}, {8, 8}}}
	draw := func(data gpu.MeshData, crease float32) *image.RGBA {
		return d.Picture(func() error {
			return d.DrawObject(&gpu.Object{Geometry: rig.Geometry(t, data), Outline: gpu.Outline{Width: 3, Color: red, Crease: crease}})
		})
	}
	for _, c := range []struct {
		turn, crease float32
		lined        bool
	}{{0, 0, false}, {39, 0, false}, {41, 0, true}, {-41, 0, true}, {-140, 0, true}, {20, 15, true}, {100, 180, false}} {
		folded := pixels(topology.TriangleStrip, 8, 8, 8, 56, 32, 8, 32, 56, 56, 8, 56, 56)
		for i := range folded.Positions {
			folded.Positions[i][2] = -10 - 70*max(0, -c.turn/140) - mgl32.Abs(folded.Positions[i][0])*float32(math.Tan(float64(mgl32.DegToRad(c.turn/2))))
		}
		want := border
		if c.lined {
			want = append([][2]vec2{{{32, 8}, {32, 56}}}, border...)
		}
		inkFollows(t, c, draw(folded, mgl32.DegToRad(c.crease)), 3, want)
	}

	inkFollows(t, "wound against each other", draw(indexed(pixels(0, 8, 8, 8, 56, 56, 8, 56, 56), topology.TriangleList, 0, 1, 2, 1, 2, 3), 0), 3, border)
	mended := indexed(pixels(0, 8, 8, 8, 56, 56, 8, 56, 56, 32, 32), topology.TriangleList, 0, 1, 2, 1, 3, 4, 4, 3, 2, 1, 4, 2)
	inkFollows(t, "a T-junction mended by a sliver", draw(mended, 0), 3, border)
}

func TestFlatCapOfACylinderHasNoLines(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{})
	s.Size = 300
	ecs.Set(s.World, rig.Add(s, components.Patch{Surface: assets.Cylinder(1, 2)}, components.At(0, -1, 0), plain), components.Outline{Color: ink})
	s.Look(vec3{1.5, 2, 2.3}, vec3{})
	img := s.Picture()
	for i := range 41 * 41 {
		at, _ := s.View().Project(vec3{float32(i%41-20) * 0.03, 0, float32(i/41-20) * 0.03})
		if c := img.RGBAAt(int(at[0]), int(at[1])); c != bytesOf(white) {
			t.Fatalf("the cap is %v at %v", c, at)
		}
	}
}

func TestOutlineIsHiddenFoggedAndPosedWithItsMesh(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{})
	s.SetCamera(components.Camera{Height: 4})
	ball := rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, rig.Ball(24, 48))}, components.At(0.5, 0, 0), plain)
	ecs.Set(s.World, ball, components.Outline{Width: 4, Color: ink})
	want := s.Picture()
	ecs.Set(s.World, ball, components.Transform{})
	s.Skin(ball, components.At(0.5, 0, 0), components.At(0.5, 0, 0))
	if differ := testkit.Differ(t, s.Picture(), want, 0); differ > 0.002 {
		t.Errorf("moved by its joints, %.1f%% of it differs", 100*differ)
	}

	rig.Add(s, components.Mesh{Geometry: assets.Box(2, 4, 0.1)}, components.At(-1, 0, 1.2), plain)
	ecs.WriteResource[components.Environment](s.World).Fog = vertex.Fog{Mode: vertex.LinearFog, End: 10, Color: vec3{0, 0, 1}}
	img := s.Picture()
	if c := img.RGBAAt(46, 64); c.G == 0 {
		t.Errorf("behind a wall, the outline shows as %v", c)
	}
	if c := img.RGBAAt(114, 64); c.G != 0 || c.R < 122 || c.R > 133 || c.B < 122 || c.B > 133 {
		t.Errorf("half way into the fog, the outline is %v", c)
	}
}
