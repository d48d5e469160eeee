package geom

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDistanceToATriangleIsThatOfItsNearestSample(t *testing.T) {
	const steps = 100
	r := rand.New(rand.NewPCG(1, 2))
	point := func() Vec { return Vec{r.Float64(), r.Float64(), r.Float64()} }
	for i := range 200 {
		face, p := Triangle{point(), point(), point()}, point().Scale(2)
		if i%10 == 0 { // no area
			face.C = face.A.Add(face.B.Sub(face.A).Scale(float64(i%3) * 0.7))
		}
		want := math.Inf(1)
		for u := range steps + 1 {
			for v := range steps + 1 - u {
				sample := face.A.Add(face.B.Sub(face.A).Scale(float64(u) / steps)).Add(face.C.Sub(face.A).Scale(float64(v) / steps))
				want = min(want, sample.Sub(p).Len())
			}
		}
		if got := math.Sqrt(face.SquaredDistance(p)); got > want+1e-9 || got < want-1.0/steps {
			t.Fatalf("%v is %v from %v, want about %v", p, got, face, want)
		}
	}
}
