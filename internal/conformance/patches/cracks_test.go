package patches

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/tessellate"
)

// blob returns the six faces of a lumpy ball about a centre, which holds the ball of radius 0.8. They are Bezier mosaics of 16
// spans, so that a surface of several has several sections.
func blob(center vec3) (faces []tessellate.Rect) {
	const n = 12
	for face := range 6 {
		r := tessellate.Rect{Width: n + 1, Height: n + 1}
		for i := range (n + 1) * (n + 1) {
			var p vec3
			axis, side := face/2, face%2
			p[axis], p[(axis+1+side)%3], p[(axis+2-side)%3] = float32(n/2-n*side), float32(i%(n+1)-n/2), float32(i/(n+1)-n/2)
			lump := 1 + 0.1*math.Sin(float64(p[0]*1.3+p[1]*p[2]*0.2))
			r.Points = append(r.Points, center.Add(p.Normalize().Mul(float32(lump))))
		}
		faces = append(faces, r)
	}
	return faces
}

// blobs spawns a blob as one entity, or as three that share edges, under a seeded transform. It returns its centre and size.
func blobs(t *testing.T, s *rig.Scene, r *rand.Rand, apart bool, look *components.Look) (center vec3, size float32) {
	// Off its origin, so that from a distance some sections have one level and others are rated edge by edge.
	offset := vec3{1.5, 0, 0}
	faces, at := blob(offset), components.Transform{Position: direction(r).Mul(3), Rotation: mgl32.QuatRotate(r.Float32()*6, direction(r))}
	size = 0.5 + r.Float32()
	groups := [][]tessellate.Rect{faces}
	at = at.Scaled(size)
	if apart {
		groups = [][]tessellate.Rect{faces[:1], faces[1:2], faces[2:]}
	}
	for _, group := range groups {
		rig.Add(s, components.Patch{Surface: surfaceOf(t, group...)}, at, look)
	}
	return mgl32.TransformCoordinate(offset, at.Matrix()), size
}

func TestClosedModelStaysClosedUnderAnyCamera(t *testing.T) {
	for _, apart := range []bool{false, true} {
		var recorder rig.Recorder
		r, s := rand.New(rand.NewPCG(1, 2)), rig.NewScene(t, gpu.Options{})
		center, size := blobs(t, s, r, apart, &components.Look{GeometryShader: recorder.Shader()})
		for i := range rig.Fewer(40) {
			away := size * float32(math.Pow(30, r.Float64()))
			s.SetDetail(gpu.Detail{Tolerance: (4 + 8*r.Float32()) / away, LongestEdge: float32(i%2) * 150 / away, Most: 10})
			s.SetCamera(components.Camera{FieldOfView: 0.5 + 1.5*r.Float32()})
			s.Look(center.Add(direction(r).Mul(away)), center.Add(direction(r).Mul(away/2)))
			recorder.Seen = nil
			s.Frame()
			mustBeClosed(t, []any{apart, i}, recorder.Seen)
		}
	}
}

func TestNoBackgroundShowsThroughAClosedModel(t *testing.T) {
	for _, apart := range []bool{false, true} {
		look := &components.Look{Unlit: true}
		r, s := rand.New(rand.NewPCG(3, 4)), rig.NewScene(t, gpu.Options{Workers: 2})
		center, size := blobs(t, s, r, apart, look)
		s.Size = 96
		checked := 0
		for i := range rig.Fewer(80) {
			// From outside a crack shows the background, since backs are culled. From inside, every pixel is covered.
			away, inside := size*float32(1.3*math.Pow(20, r.Float64())), i%4 == 0
			angle := min(3*size/away, 1.8)
			look.Cull = gpu.CullBack
			if inside {
				look.Cull, away = gpu.CullFront, 0.7*size*r.Float32()
			}
			s.SetDetail(gpu.Detail{Tolerance: 0.5 + 4*r.Float32()})
			s.SetCamera(components.Camera{FieldOfView: angle, Near: 0.01})
			s.Look(center.Add(direction(r).Mul(away)), center.Add(direction(r).Mul(size)))
			img, view := s.Picture(), s.View()
			for p := range s.Size * s.Size {
				ray := view.Ray(mgl32.Vec2{float32(p%s.Size) + 0.5, float32(p/s.Size) + 0.5})
				if to := center.Sub(ray.Origin); !inside && (to.Cross(ray.Direction).Len() > 0.8*size || to.Dot(ray.Direction) < 0) {
					continue
				}
				checked++
				if img.Pix[4*p+3] == 0 {
					testkit.Keep(t, "hole", img)
					t.Fatalf("apart %v, camera %d: the background shows at (%d, %d)", apart, i, p%s.Size, p/s.Size)
				}
			}
		}
		if checked < 2000*rig.Fewer(80) {
			t.Errorf("only %d pixels were on the model", checked)
		}
	}
}

func TestFlatCapHasNoPinholesByItsPole(t *testing.T) {
	r, s := rand.New(rand.NewPCG(7, 8)), rig.NewScene(t, gpu.Options{})
	rig.Add(s, components.Patch{Surface: assets.Cylinder(1, 2)}, components.At(0, -1, 0), &components.Look{Unlit: true})
	s.SetCamera(components.Camera{Height: 1.2}) // which the cap fills
	for i := range rig.Fewer(80) {
		s.Look(vec3{0, 5, 0}.Add(direction(r)), direction(r).Mul(0.05))
		if holes := s.Size*s.Size - rig.Covered(s.Picture()); holes > 0 {
			t.Fatalf("camera %d: the background shows through %d pixels", i, holes)
		}
	}
}

func TestChangingLightsBetweenPatchesOpensNoCrack(t *testing.T) {
	d, faces := rig.NewDevice(t, gpu.Options{}), blob(vec3{})
	halves := []*tessellate.Surface{surfaceOf(t, faces[:3]...), surfaceOf(t, faces[3:]...)}
	rig.Must(t, d.SetDetail(gpu.Detail{Tolerance: 1}))
	for i := range rig.Fewer(80) {
		d.Pass = gpu.Pass{View: mgl32.Translate3D(0, 0, -2.5-float32(i)*0.011), Projection: mgl32.Perspective(1, 1, 0.1, 100)}
		// The second half is sometimes missing, so that it alone could remember the camera otherwise.
		shown := halves[:1+min(i%3, 1)]
		all := d.Primitives(func() error {
			for _, half := range shown {
				rig.Must(t, d.SetLights(vertex.Light{}))
				rig.Must(t, d.DrawObject(&gpu.Object{Surface: half}))
			}
			return nil
		})
		if len(shown) == 2 {
			mustBeClosed(t, i, all)
		}
	}
}

func TestEqualCountsCloseEdgesBetweenHandles(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	faces := blob(vec3{1000, 0, 0})
	for _, continuous := range []bool{false, true} {
		d.Change(func(s *gpu.State) { s.Tessellation.Continuous = continuous })
		mustBeClosed(t, continuous, d.Primitives(func() error {
			for i, face := range faces {
				var grid []rig.Vertex
				for _, p := range face.Points {
					grid = append(grid, rig.Vertex{Position: p})
				}
				// Edges along x have 7 segments, those along y 10.5, and those along z 5.
				counts := [3]float32{7, 10.5, 5}
				u, v := counts[(i/2+1+i%2)%3], counts[(i/2+2-i%2)%3]
				d.Bind(grid)
				rig.Must(t, d.DrawRectPatch(uint32(i), &[4]float32{u, v, u, v}, &gpu.RectPatch{Width: face.Width, Height: face.Height}))
			}
			return nil
		}))
	}
}
