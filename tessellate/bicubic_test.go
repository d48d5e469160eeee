package tessellate

import (
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/kernel"
)

func TestBicubicPolesNeedNoMending(t *testing.T) {
	for side := range 4 {
		var points []mgl32.Vec3
		for i := range 16 {
			along, out := float32([...]int{i % 4, i / 4}[side%2]), float32([...]int{i / 4, 3 - i%4, 3 - i/4, i % 4}[side])
			points = append(points, mgl32.Vec3{along - 1.5, 2, out * along / 8}.Mul(out))
		}
		s, err := NewSurface(Shape{Rects: []Rect{{Points: points}}})
		if err != nil {
			t.Fatal(err)
		}
		for _, set := range kernel.Available() {
			for segments := 1; segments <= 33; segments++ {
				var ts Tessellator
				r := evenRates(segments, false)
				p := ts.pattern(&r)
				k := kernel.Bicubic{Dst: new([8][]float32), Patch: s.current().spans[0].bicubic, Plan: ts.bicubicPlan(&p.groups[0])}
				for i := range k.Dst {
					k.Dst[i] = kernel.Channel(nil, p.points)
				}
				set.Bicubic(&k)
				if k.Degenerate != 0 {
					t.Fatalf("%v: a pole on side %d leaves normals to mend at %d segments", set, side, segments)
				}
			}
		}
	}
}
