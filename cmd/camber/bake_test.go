package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/camber3d/camber/internal/testkit/outside"
)

// A baked is an OBJ file of triangles, read with no help from Camber.
type baked struct {
	v, vt, vn []mgl64.Vec3
	f         [][3]int
}

func (d *desk) bake(flags string, args ...string) (b baked) {
	d.Helper()
	d.ok("bake -o out.obj "+flags, args...)
	lists := map[string]*[]mgl64.Vec3{"v": &b.v, "vt": &b.vt, "vn": &b.vn}
	for line := range strings.Lines(d.read("out.obj")) {
		words := strings.Fields(line)
		var numbers mgl64.Vec3
		for i := 1; i < min(len(words), 4); i++ {
			first, _, _ := strings.Cut(words[i], "/")
			numbers[i-1], _ = strconv.ParseFloat(first, 64)
		}
		if list := lists[words[0]]; list != nil {
			*list = append(*list, numbers)
		} else if words[0] == "f" {
			b.f = append(b.f, [3]int{int(numbers[0]) - 1, int(numbers[1]) - 1, int(numbers[2]) - 1})
		}
	}
	return b
}

// openEdges counts those with a length that only one triangle has, matching their ends exactly.
func (b *baked) openEdges() (count int) {
	uses := map[[2]mgl64.Vec3]int{}
	for _, f := range b.f {
		for i := range f {
			uses[[2]mgl64.Vec3{b.v[f[i]], b.v[f[(i+1)%3]]}]++
		}
	}
	for edge, n := range uses {
		count += max(n-uses[[2]mgl64.Vec3{edge[1], edge[0]}], 0)
	}
	return count
}

func (n *net) at(u, v float64) (p mgl64.Vec3) {
	basis := func(t float64) [4]float64 {
		return [4]float64{(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t}
	}
	for row, j := range basis(v) {
		for column, k := range basis(u) {
			p = p.Add(mgl64.Vec3(n[row][column]).Mul(j * k))
		}
	}
	return p
}

// nearest returns the least distance from a point to any patch at some parameters.
func nearest(nets []net, uv, p mgl64.Vec3) float64 {
	least := math.Inf(1)
	for i := range nets {
		least = min(least, nets[i].at(uv[0], uv[1]).Sub(p).Len())
	}
	return least
}

func checkOnSurface(t *testing.T, b *baked, nets []net, segments int, size float64) {
	if len(b.v) != len(nets)*(segments+1)*(segments+1) || len(b.f) != 2*len(nets)*segments*segments {
		t.Fatalf("got %d vertices and %d triangles", len(b.v), len(b.f))
	}
	for i, p := range b.v {
		if miss := nearest(nets, b.vt[i], p); miss > 1e-5*size || math.Abs(b.vn[i].Len()-1) > 1e-5 {
			t.Fatalf("vertex %d is %g from the surface, and its normal is %v", i, miss, b.vn[i])
		}
	}
}

var kernels = []string{"", "cpu.avx512f=off", "cpu.avx512f=off,cpu.avx2=off"}

func (d *desk) withKernel(setting string) *desk {
	d.env = nil
	if runtime.GOARCH == "amd64" {
		d.env = []string{"GODEBUG=" + setting}
	}
	return d
}

func TestBakedPatchesAreExactAndClosedOnEachKernel(t *testing.T) {
	d := newDesk(t, "dome.bpt", bpt(dome()))
	for _, kernel := range kernels {
		b := d.withKernel(kernel).bake("dome.bpt --segments 7")
		checkOnSurface(t, &b, dome(), 7, 2.2)
		if open := b.openEdges(); open != 4*7 {
			t.Errorf("%s: %d edges are open, want only the rim's", kernel, open)
		}
		for i, p := range b.v {
			if b.vt[i][1] == 0 && math.Abs(b.vn[i][1]) < 0.9999 {
				t.Errorf("%s: the normal of the pole %v is %v", kernel, p, b.vn[i])
			}
		}
	}
	if b := d.bake("dome.bpt"); len(b.f) != 4*2*8*8 {
		t.Errorf("the default gives %d triangles", len(b.f))
	}
}

func TestBakedTeapotIsExactAndItsSeamsMeet(t *testing.T) {
	file := outside.Path(t, "corpus/newell/teapot")
	d := newDesk(t)
	text, err := os.ReadFile(file)
	d.must(err)
	words := strings.NewReader(strings.ReplaceAll(string(text), ",", " "))
	next := func() (x float64) {
		_, err := fmt.Fscan(words, &x)
		d.must(err)
		return x
	}
	nets := make([]net, int(next()))
	indices := make([]int, 16*len(nets))
	for i := range indices {
		indices[i] = int(next()) - 1
	}
	points := make([][3]float64, int(next()))
	for i := range points {
		points[i] = [3]float64{next(), next(), next()}
	}
	// A side is open unless it is a pole, or another patch runs along it the other way.
	sides, open := map[[4][3]float64]bool{}, 0
	for i, index := range indices {
		nets[i/16][i/4%4][i%4] = points[index]
	}
	for _, n := range nets {
		sides[n[0]], sides[[4][3]float64{n[0][3], n[1][3], n[2][3], n[3][3]}] = true, true
		sides[[4][3]float64{n[3][3], n[3][2], n[3][1], n[3][0]}], sides[[4][3]float64{n[3][0], n[2][0], n[1][0], n[0][0]}] = true, true
	}
	for side := range sides {
		slices.Reverse(side[:])
		if !sides[side] {
			open++
		}
	}
	for _, kernel := range kernels {
		b := d.withKernel(kernel).bake("--segments 7", file)
		checkOnSurface(t, &b, nets, 7, 6.5)
		if b.openEdges() != 7*open {
			t.Errorf("%s: %d edges are open, want %d", kernel, b.openEdges(), 7*open)
		}
	}
}

// distance descends from a guess at the parameters to a patch's nearest point.
func (n *net) distance(p, uv mgl64.Vec3) float64 {
	least := n.at(uv[0], uv[1]).Sub(p).Len()
	for step := 0.1; step > 1e-5; {
		before := least
		for _, way := range [...]mgl64.Vec3{{step}, {-step}, {0, step}, {0, -step}} {
			to := uv.Add(way)
			if d := n.at(mgl64.Clamp(to[0], 0, 1), mgl64.Clamp(to[1], 0, 1)).Sub(p).Len(); d < least {
				least, uv = d, to
			}
		}
		if least == before {
			step /= 2
		}
	}
	return least
}

func TestErrorBoundsTheDistance(t *testing.T) {
	nets := dome()[:1]
	d := newDesk(t, "a.bpt", bpt(nets))
	for _, bound := range []float64{0.02, 0.002} {
		b, worst := d.bake("a.bpt --error", fmt.Sprint(bound)), 0.0
		for _, f := range b.f {
			for _, w := range [...]mgl64.Vec3{{1. / 3, 1. / 3, 1. / 3}, {0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}} {
				mix := func(of []mgl64.Vec3) mgl64.Vec3 { return mgl64.Mat3FromCols(of[f[0]], of[f[1]], of[f[2]]).Mul3x1(w) }
				worst = max(worst, nets[0].distance(mix(b.v), mix(b.vt)))
			}
		}
		if worst > bound || worst < bound/10 {
			t.Errorf("--error %g gives %g", bound, worst)
		}
	}
}

func TestSmoothingLeavesNoCrackAtHardEdges(t *testing.T) {
	// The sides of a pyramid share normals, and its base has one of its own.
	d := newDesk(t, "a.obj", "v 1 0 0\nv 0 0 -1\nv -1 0 0\nv 0 0 1\nv 0 1 0\ns 1\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\ns off\nf 4 3 2 1\n")
	b := d.bake("a.obj --smooth 5")
	bulges := slices.ContainsFunc(b.v, func(p mgl64.Vec3) bool { return math.Abs(p[0])+p[1]+math.Abs(p[2]) > 1.05 })
	if len(b.f) != 6*25 || b.openEdges() != 0 || !bulges {
		t.Errorf("got %d triangles with %d open edges; bulging is %v", len(b.f), b.openEdges(), bulges)
	}
}

func TestBakeAppliesPoseAndMirroring(t *testing.T) {
	d := newDesk(t, "a.gltf", slider())
	for flags, shift := range map[string]mgl64.Vec3{
		"": {}, "--time 0.5": {0, 0, 1}, "--clip up": {}, "--clip up --time 1": {0, 3, 0}, "--clip 1 --time 9": {0, 6, 0},
	} {
		b := d.bake("a.gltf " + flags)
		if len(b.f) != 1 || len(b.v) != 3 {
			t.Fatalf("a name became more than text:\n%s", d.read("out.obj"))
		}
		p, q, r := b.v[b.f[0][0]], b.v[b.f[0][1]], b.v[b.f[0][2]]
		if p.Add(q).Add(r) != shift.Mul(3).Add(mgl64.Vec3{-2, 2, 0}) || q.Sub(p).Cross(r.Sub(p)) != (mgl64.Vec3{0, 0, 4}) || b.vn[0][2] != 1 {
			t.Errorf("%s: got %v", flags, b)
		}
	}
	if text := d.read("out.obj"); !strings.Contains(text, "\no a_v 9 9 9_[2J_\nusemtl b_f 1 1 1 __\n") {
		t.Errorf("the names are not plain text:\n%q", text)
	}
}
