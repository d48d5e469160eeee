package workload

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

// A sheet is tiles small enough for one chunk each, so that Camber processes no vertex twice.
const sheetTiles, tileSide = 8, 32

// A Sheet is a rippled surface that is wholly in view, with every triangle facing the camera. Culling skips nothing of it.
type Sheet struct {
	Scene
	// Positions and Normals are those of all the tiles, which share the World matrix.
	Positions, Normals []mgl32.Vec3
	World              mgl32.Mat4
}

// NewSheet returns one of 65,536 vertices.
func NewSheet() *Sheet {
	const turn = 0.2
	s := &Sheet{Scene: Scene{Eye: mgl32.Vec3{0, 1, 14}}, World: mgl32.HomogRotate3DY(turn)}
	for tile := range sheetTiles * sheetTiles {
		data := gpu.MeshData{Indices: gridTriangles(tileSide)}
		data.Positions = gridOf(tileSide, func(u, v float32) mgl32.Vec3 {
			x, y := (float32(tile%sheetTiles)+u)*16/sheetTiles-8, (float32(tile/sheetTiles)+v)*9/sheetTiles-4.5
			sinX, cosX := math.Sincos(2 * float64(x))
			sinY, cosY := math.Sincos(2 * float64(y))
			data.Normals = append(data.Normals, mgl32.Vec3{float32(-0.4 * cosX * sinY), float32(-0.4 * sinX * cosY), 1}.Normalize())
			return mgl32.Vec3{x, y, float32(0.2 * sinX * sinY)}
		})
		s.Positions, s.Normals = append(s.Positions, data.Positions...), append(s.Normals, data.Normals...)
		s.Objects = append(s.Objects, Object{Mesh: components.Mesh{Geometry: mustGet(gpu.NewGeometry(data))}, Phase: turn})
	}
	return s
}

// A Lit is a processed vertex.
type Lit struct {
	Pixel             mgl64.Vec2
	Diffuse, Specular mgl64.Vec3
}

// LitOf converts a vertex in clip space.
func LitOf(clip mgl32.Vec4, diffuse, specular mgl32.Vec3) Lit {
	return Lit{toPixel(widen(clip.Vec3()).Vec4(float64(clip[3]))), widen(diffuse), widen(specular)}
}

// CompareLit reports the first vertex that is more than a sixteenth of a pixel or a level of 255 from its counterpart.
func CompareLit(got, want []Lit) error {
	if len(got) != len(want) {
		return fmt.Errorf("%d vertices, want %d", len(got), len(want))
	}
	for i, g := range got {
		w := want[i]
		if !near(g.Pixel.Vec3(0), w.Pixel.Vec3(0), 1.0/16) || !near(g.Diffuse, w.Diffuse, 1.0/255) || !near(g.Specular, w.Specular, 1.0/255) {
			return fmt.Errorf("vertex %d is %+v, want %+v", i, g, w)
		}
	}
	return nil
}

// expected lights the sheet in world space and float64, by Blinn's model.
func (s *Sheet) expected() []Lit {
	view, projection := s.ViewProjection()
	world, toClip, fade := widenMatrix(s.World), widenMatrix(projection.Mul4(view)), widen(Attenuation())
	lit := make([]Lit, len(s.Positions))
	for i := range lit {
		p, n := world.Mul4x1(widen(s.Positions[i]).Vec4(1)), world.Mul4x1(widen(s.Normals[i]).Vec4(0)).Vec3()
		diffuse, specular := mgl64.Vec3{Ambient, Ambient, Ambient}, mgl64.Vec3{}
		for _, light := range Lights() {
			toLight, color := widen(light.Position), widen(light.Color)
			if light.Point {
				toLight = toLight.Sub(p.Vec3())
				color = color.Mul(1 / fade.Dot(mgl64.Vec3{1, toLight.Len(), toLight.LenSqr()}))
			}
			toLight = toLight.Normalize()
			if n.Dot(toLight) > 0 {
				half := toLight.Add(widen(s.Eye).Sub(p.Vec3()).Normalize()).Normalize()
				diffuse = diffuse.Add(color.Mul(n.Dot(toLight)))
				specular = specular.Add(color.Mul(math.Pow(max(n.Dot(half), 0), Shininess)))
			}
		}
		lit[i].Pixel = toPixel(toClip.Mul4x1(p))
		for c := range 3 {
			lit[i].Diffuse[c], lit[i].Specular[c] = min(Diffuse*diffuse[c], 1), min(Specular*specular[c], 1)
		}
	}
	return lit
}

// Camber returns a checked side that draws the sheet as a game would and times the vertex stage, and what that gave. It has
// one worker, and so nothing to close.
func (s *Sheet) Camber(kernel tessellate.Kernel) (measure.Side, []Lit, error) {
	p := play(&s.Scene, gpu.Options{Workers: 1, Kernel: kernel})
	side := measure.Side{Name: sideName(kernel), Step: func() measure.Laps { return measure.Laps{p.step()[vertexLap]} }}
	if err := p.checkInView(); err != nil {
		return side, nil, err
	}
	corners, stats := gridTriangles(tileSide), &p.frame.Stats
	if stats.Batches != 1 || stats.Vertices != len(s.Positions) || 3*stats.Triangles != len(corners)*len(s.Objects) {
		return side, nil, fmt.Errorf("the sheet was not drawn whole and once: %+v", *stats)
	}
	lit, batch := make([]Lit, len(s.Positions)), &p.frame.Passes[0].Batches[0]
	for i, index := range batch.Indices {
		v := &batch.Vertices[index]
		lit[i/len(corners)*tileSide*tileSide+int(corners[i%len(corners)])] = Lit{
			mgl64.Vec2{float64(v.X), float64(v.Y)}, widen(mgl32.Vec3{v.R, v.G, v.B}.Mul(1 / v.Q)), widen(mgl32.Vec3(v.Added).Mul(1 / v.Q)),
		}
	}
	return side, lit, CompareLit(lit, s.expected())
}

func vertexCase() measure.Case {
	return measure.Case{Stems: []string{"vertex.simd_vs_portable", "vertex.simd.", "vertex.portable."}, Run: func(r *measure.Run) error {
		s := NewSheet()
		simd, _, errSIMD := s.Camber(tessellate.Fastest)
		portable, _, errPortable := s.Camber(tessellate.Portable)
		if err := errors.Join(errSIMD, errPortable); err != nil {
			return err
		}
		reportKernels(r, "vertex.", r.Interleave(simd, portable), len(s.Positions))
		return nil
	}}
}
