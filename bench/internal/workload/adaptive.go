package workload

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

const (
	fieldRows, fieldSpacing = 50, 6
	// allowedError is the default tolerance in pixels, and what snapping to 256ths can add.
	allowedError = 0.5 + math.Sqrt2/512
)

// A field is teapots on the ground, from just in front of the camera to the horizon. So that the error can be read from the
// frame itself, each vertex carries its patch and parameters in its texture coordinate, and its teapot in its colour.
type field struct {
	patches []Bicubic
	surface *tessellate.Surface
	rows    [][]Object
}

func newField() *field {
	f := &field{patches: teapotPatches()}
	var shape tessellate.Shape
	for i := range f.patches {
		uvs := gridOf(4, func(u, v float32) mgl32.Vec2 { return mgl32.Vec2{float32(2*i) + u, v} })
		shape.Rects = append(shape.Rects, tessellate.Rect{Points: f.patches[i][:], Attributes: tessellate.Attributes{UVs: uvs}})
	}
	f.surface = mustGet(tessellate.NewSurface(shape))
	r := seeded()
	for row := 1; row <= fieldRows; row++ {
		var objects []Object
		reach := int(float64(row) * math.Tan(FieldOfView/2) * Width / Height)
		for column := -reach; column <= reach; column++ {
			objects = append(objects, Object{Home: mgl32.Vec3{float32(column), 0, float32(-row)}.Mul(fieldSpacing), Phase: 2 * math.Pi * r.Float32()})
		}
		f.rows = append(f.rows, objects)
	}
	return f
}

// draw makes a frame of some rows. Zero segments means adaptive detail.
func (f *field) draw(rows [][]Object, segments int) (*player, error) {
	s := &Scene{
		Objects: slices.Concat(rows...), Eye: mgl32.Vec3{0, 3, 0}, Target: mgl32.Vec3{0, 0, -20},
		Look: &components.Look{Unlit: true, Texture: gpu.Texture{Image: image.NewRGBA(image.Rect(0, 0, 1, 1))}},
	}
	for i := range s.Objects {
		s.Objects[i].Patch = components.Patch{Surface: f.surface, Segments: segments}
		s.Objects[i].Tint = components.Gray((float32(i) + 0.5) / float32(len(s.Objects)))
	}
	p := play(s, gpu.Options{Workers: 1}) // so there is nothing to close
	return p, p.checkComplete()
}

// worstError returns how far from its true place on screen any point was drawn, looking at the middle of each triangle and
// of its sides. It stops at the first that is not allowed.
func (f *field) worstError(p *player) (worst float64) {
	view, projection := p.scene.ViewProjection()
	var toClip []mgl64.Mat4
	for _, o := range p.scene.Objects {
		position, rotation := o.Pose(0)
		toClip = append(toClip, widenMatrix(projection.Mul4(view)).Mul4(widenMatrix(mgl32.Translate3D(position.Elem()).Mul4(rotation.Mat4()))))
	}
	for _, batch := range p.frame.Passes[0].Batches {
		for t := range slices.Chunk(batch.Indices, 3) {
			for _, weights := range [...][3]float64{{0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {1.0 / 3, 1.0 / 3, 1.0 / 3}} {
				var x, y, u, v, red, q float64
				for i, w := range weights {
					c := &batch.Vertices[t[i]]
					x, y, u, v = x+w*float64(c.X), y+w*float64(c.Y), u+w*float64(c.U), v+w*float64(c.V)
					red, q = red+w*float64(c.R), q+w*float64(c.Q)
				}
				if x < 0 || x > Width || y < 0 || y > Height {
					continue
				}
				patch := int((u/q + 0.5) / 2)
				position, _ := f.patches[patch].at(u/q-float64(2*patch), v/q)
				truth := toPixel(toClip[int(red/q*float64(len(toClip)))].Mul4x1(position.Vec4(1)))
				worst = max(worst, math.Hypot(truth[0]-x, truth[1]-y))
				if !(worst <= allowedError) {
					return worst
				}
			}
		}
	}
	return worst
}

// leastUniform returns the fewest segments that are enough for the nearest row. The whole field cannot do with fewer.
func (f *field) leastUniform() (int, error) {
	for segments := 1; segments <= 128; segments++ {
		if p, err := f.draw(f.rows[:1], segments); err != nil || f.worstError(p) <= allowedError {
			return segments, err
		}
	}
	return 0, fmt.Errorf("no uniform rate is within %.2f pixels", allowedError)
}

func adaptiveCase() measure.Case {
	return measure.Case{Stems: []string{"adaptive."}, Run: func(r *measure.Run) error {
		f := newField()
		adaptive, err := f.draw(f.rows, 0)
		if err != nil {
			return err
		}
		worst := f.worstError(adaptive)
		if !(worst <= allowedError) {
			return fmt.Errorf("a point is drawn %.2f pixels from its place", worst)
		}
		segments, err := f.leastUniform()
		if err != nil {
			return err
		}
		uniform := 0
		for row := range slices.Chunk(f.rows, 1) { // all at once would take gigabytes
			p, err := f.draw(row, segments)
			if err != nil {
				return err
			}
			uniform += p.frame.Stats.Triangles
		}
		triangles := float64(adaptive.frame.Stats.Triangles)
		r.Report("adaptive.triangles_saved", measure.Series{float64(uniform) / triangles})
		r.Report("adaptive.triangles", measure.Series{triangles})
		r.Report("adaptive.worst_error.px", measure.Series{worst})
		r.Report("adaptive.uniform_segments", measure.Series{float64(segments)})
		return nil
	}}
}
