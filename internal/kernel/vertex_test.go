package kernel

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func (tr *trial) joint() (j Joint) {
	for c := range 3 {
		tr.settings(-1, 1, j.Position[c][:], j.Normal[c][:])
	}
	return j
}

func TestMix(t *testing.T) {
	checkKernel(t, 2, 1e-6, func(tr *trial) [][]float32 {
		channels := tr.inputs(3, -1, 1)
		dst := channels[tr.flags%3]
		tr.set.Mix(&Mix{Dst: dst, A: channels[1], B: channels[2], ScaleA: 0.3, ScaleB: -1.7, N: tr.n})
		return [][]float32{dst}
	})
}

func TestTransform(t *testing.T) {
	checkKernel(t, 1, 1e-6, func(tr *trial) [][]float32 {
		src, dst := tr.inputs(3, -1, 1), tr.outputs(4)
		if tr.flag(0) {
			copy(dst, src)
		}
		k := Transform{Dst: [4][]float32(dst), Src: [3][]float32(src), Matrix: new([16]float32), N: tr.n}
		tr.settings(-1, 1, k.Matrix[:])
		tr.set.Transform(&k)
		return dst
	})
}

func TestSkin(t *testing.T) {
	checkKernel(t, 1, 1e-5, func(tr *trial) [][]float32 {
		src, dst := tr.inputs(6, -1, 1), tr.outputs(6)
		if tr.flag(0) {
			dst = src
		}
		k := Skin{
			Position: [3][]float32(dst), Normal: [3][]float32(dst[3:]), SrcPosition: [3][]float32(src), SrcNormal: [3][]float32(src[3:]),
			Joints: []Joint{tr.joint(), tr.joint(), tr.joint(), tr.joint()}, Groups: []uint32{0}, N: tr.n,
		}
		weights := tr.inputs(len(k.Joints), -2, 1) // most are cut to zero, so short groups lack some joints
		for first := 0; first < tr.n; first += Lanes {
			for joint, channel := range weights {
				influence := Influence{Joint: uint32(joint)}
				for i, w := range channel[first:min(first+Lanes, tr.n)] {
					influence.Weights[i] = max(w, 0)
				}
				if influence.Weights != [Lanes]float32{} {
					k.Influences = append(k.Influences, influence)
				}
			}
			k.Groups = append(k.Groups, uint32(len(k.Influences)))
		}
		tr.set.Skin(&k)
		return dst
	})
}

func (tr *trial) triple(low, high float32) *[3][]float32 {
	return (*[3][]float32)(tr.inputs(3, low, high))
}

func TestView(t *testing.T) {
	checkKernel(t, 2, 1e-5, func(tr *trial) (channels [][]float32) {
		k := View{
			Tile: new(Tile), Position: new([3][]float32), Normal: new([3][]float32), First: tr.first, N: tr.n,
			Viewing: &Viewing{Matrix: tr.joint(), Normalize: tr.flag(0), LocalViewer: tr.flag(1)},
		}
		for c := range 3 {
			for _, channels := range []*[3][]float32{k.Position, k.Normal} {
				channels[c] = Channel(nil, k.First+k.N)
				tr.fill(channels[c][k.First:], -3, 3)
			}
			channels = append(channels, tr.watch(k.Tile.Position[c][:], tr.n), tr.watch(k.Tile.Normal[c][:], tr.n), tr.watch(k.Tile.ToEye[c][:], tr.n))
		}
		tr.set.View(&k)
		return channels
	})
}

// shading returns arguments without lights, for a material that seldom saturates.
func (tr *trial) shading(run *Run) *Shade {
	k := &Shade{
		Run: run, Tile: new(Tile), Position: tr.triple(-3, 3), Normal: tr.triple(-1, 1), ToClip: new(mgl32.Mat4), Material: &Material{},
		Viewing: &Viewing{Matrix: tr.joint(), Normalize: true, LocalViewer: true}, Highlight: &Highlight{}, N: tr.n,
	}
	m := k.Material
	tr.settings(-1, 1, k.ToClip[:])
	tr.settings(0, 0.2, m.Surroundings[:], m.Ambient.Scale[:], m.Emissive.Scale[:])
	tr.settings(0.3, 0.5, m.Diffuse.Scale[:], m.Specular.Scale[:])
	return k
}

// shade returns copies of what the kernel writes.
func (tr *trial) shade(k *Shade) [][]float32 {
	channels := [][]float32{k.Run.Alpha[:], k.Run.Clip[3][:]}
	for c := range 3 {
		channels = append(channels, k.Run.Clip[c][:], k.Run.Lit.Diffuse[c][:], k.Run.Lit.Specular[c][:])
		if k.HasCaster {
			channels = append(channels, k.Run.InShadow.Diffuse[c][:], k.Run.InShadow.Specular[c][:])
		}
	}
	for p, channel := range channels {
		Fill(channel[:tr.n], untouched)
		channels[p] = tr.watch(channel[:tr.n+Lanes+fence], tr.n)
	}
	tr.set.Shade(k)
	for p := range channels {
		channels[p] = slices.Clone(channels[p])
	}
	return channels
}

func (tr *trial) light(positional bool) *Light {
	light := &Light{
		Position: [3]float32{0.6, 0, 0.8}, Axis: [3]float32{0, 0.6, 0.8}, Attenuation: [3]float32{0.5, 0.2, 0.05},
		RangeSquared: 12, CosOuter: 0.1, ConeScale: 1.5, Falloff: 1, Positional: positional,
	}
	tr.settings(0.3, 1, light.Diffuse[:], light.Specular[:], light.Ambient[:])
	return light
}

func TestShadeByEachKindOfLight(t *testing.T) {
	run := new(Run)
	checkKernel(t, 6, 3e-4, func(tr *trial) [][]float32 {
		k, light := tr.shading(run), tr.light(tr.flag(0))
		light.Spot, light.HasAmbient, light.Falloff = tr.flag(1), tr.flag(2), []float32{1, 2.5}[tr.flags>>3&1]
		if tr.flag(4) {
			light.RangeSquared = float32(math.Inf(1))
		}
		k.Lights, k.HasCaster, *k.Highlight = []*Light{tr.light(!light.Positional), light}, tr.flag(5), NewHighlight(8)
		return tr.shade(k)
	})
}

func TestShadeWithEachKindOfHighlight(t *testing.T) {
	run, powers := new(Run), [16]float32{-1, 0, 0.5, 1, 2, 6, 10, 14, 32, 33, 40, 40.5, 256, 1022, 1024, 1026}
	checkKernel(t, 6, 5e-4, func(tr *trial) [][]float32 {
		k := tr.shading(run)
		k.Lights, k.Viewing.LocalViewer = []*Light{tr.light(tr.flag(0))}, tr.flag(1)
		if power := powers[tr.flags>>2]; power >= 0 {
			*k.Highlight = NewHighlight(power)
		}
		return tr.shade(k)
	})
}

func TestHighlightsAreRaisedToTheirPower(t *testing.T) {
	for power := float32(0.5); power < 1100; power += 0.5 {
		h := NewHighlight(power)
		for _, want := range []float64{0.01, 0.5, 0.99} {
			if got := h.raise(float32(math.Pow(want, 2/float64(power)))); !near(got, float32(want), 2e-4) {
				t.Fatalf("the power %v gives %v, want %v", power, got, want)
			}
		}
	}
}

// A vertex at the light and the eye, or with no normal, must not make NaN on one set and a colour on another.
func TestShadeOnDegenerateVertices(t *testing.T) {
	run := new(Run)
	checkKernel(t, 3, 3e-4, func(tr *trial) [][]float32 {
		k, light := tr.shading(run), tr.light(true)
		light.Position, light.Attenuation, light.RangeSquared, light.Spot, light.HasAmbient = [3]float32{}, [3]float32{1}, math.MaxFloat32, tr.flag(2), true
		matrix := &k.Viewing.Matrix
		if tr.flag(0) {
			clear(matrix.Normal[:])
		} else {
			clear(matrix.Position[:])
		}
		if tr.flag(1) {
			light.Attenuation = [3]float32{0, 0, 1}
		}
		k.Lights, *k.Highlight = []*Light{light}, NewHighlight(8)
		return tr.shade(k)
	})
}

func TestShadeWithNormalsThatAreLongOrNaN(t *testing.T) {
	red, blue := &Light{Position: [3]float32{2: 1}, Specular: [3]float32{0: 1}}, &Light{Position: [3]float32{2: 1}, Specular: [3]float32{2: 1}}
	for _, set := range Available() {
		for _, power := range []float32{2, 127, 128, 1024} {
			k := (&trial{n: 2}).shading(new(Run))
			k.Viewing, k.Lights, *k.Highlight = &Viewing{Matrix: Joint{Normal: [3][3]float32{2: {2: 1}}}}, []*Light{red, blue}, NewHighlight(power)
			k.Material = &Material{Specular: Term{Scale: [4]float32{1, 1, 1}}, Emissive: Term{Scale: [4]float32{0.5}}}
			copy(k.Normal[2], []float32{2.5, float32(math.NaN())})
			set.Shade(k)
			lit := &k.Run.Lit
			if got := [...]float32{lit.Specular[0][0], lit.Specular[1][0], lit.Specular[2][0], lit.Diffuse[0][1]}; got != [...]float32{1, 0, 1, 0.5} {
				t.Errorf("%v, power %v: the highlight and the emissive colour are %v", set, power, got)
			}
		}
	}
}

func TestShadeWithVertexColors(t *testing.T) {
	run := new(Run)
	checkKernel(t, 5, 3e-4, func(tr *trial) [][]float32 {
		k := tr.shading(run)
		k.Lights, k.Viewing.Normalize, *k.Highlight = []*Light{tr.light(false)}, tr.flag(4), NewHighlight(2)
		for i, term := range []*Term{&k.Material.Diffuse, &k.Material.Ambient, &k.Material.Specular, &k.Material.Emissive} {
			tr.settings(-0.2, 1.3, term.Scale[:])
			if tr.flag(i) {
				term.Colors = (*[4][]float32)(tr.inputs(4, 0, 1))
			}
		}
		return tr.shade(k)
	})
}

// A vertex on the edge of a clipped chunk takes the one way, and its twin in the next chunk the other.
func TestShadePacksExactlyAsPackDoes(t *testing.T) {
	for _, set := range Available() {
		for flags, n := range append(lengths, 2*TileSize+5) {
			tr := &trial{set: set, n: n, flags: flags}
			k := tr.shading(new(Run))
			k.Lights, *k.Highlight = []*Light{tr.light(false), tr.light(true)}, NewHighlight(8)
			k.Projection = &Projection{HalfWidth: 40, HalfHeight: 30, Bias: 1.01, Orthographic: tr.flag(0), Fogged: tr.flag(1), Textured: tr.flag(2)}
			tr.settings(0, 1, k.Run.UV[0][:], k.Run.UV[1][:], k.Run.Fog[:], k.Projection.FogColor[:])
			want, got := make([]Vertex, n, n+Lanes), make([]Vertex, n, n+Lanes)
			set.Shade(k)
			set.Pack(&Pack{Dst: want, Run: k.Run, Colors: &k.Run.Lit, Projection: k.Projection, N: n})

			k.Run.Clip, k.Run.Lit, k.Packed = [4]RunChannel{}, Colors{}, got[:n&^(Lanes-1)]
			set.Shade(k)
			rest := got[len(k.Packed):]
			if slices.ContainsFunc(rest, func(v Vertex) bool { return v != Vertex{} }) {
				t.Fatalf("%v: wrote past Packed", tr)
			}
			set.Pack(&Pack{Dst: rest, Run: k.Run, Colors: &k.Run.Lit, Projection: k.Projection, First: len(k.Packed), N: len(rest)})
			if !slices.Equal(got, want) {
				t.Fatalf("%v: the two ways differ", tr)
			}
		}
	}
}

func TestFog(t *testing.T) {
	checkKernel(t, 2, 2e-5, func(tr *trial) [][]float32 {
		matrix := tr.joint()
		k := Fog{
			Dst: tr.channel(tr.n), Position: *tr.triple(-3, 3), Matrix: &matrix, Terms: [3]float32{1.2, -0.3, -0.1},
			Exponential: tr.flag(0), Radial: tr.flag(1), N: tr.n,
		}
		tr.set.Fog(&k)
		return [][]float32{k.Dst}
	})
}

func (v *Vertex) fields() [12]float32 {
	return [...]float32{v.X, v.Y, v.U, v.V, v.R, v.G, v.B, v.A, v.Q, v.Added[0], v.Added[1], v.Added[2]}
}

func TestPack(t *testing.T) {
	run := new(Run)
	checkKernel(t, 4, 1e-6, func(tr *trial) [][]float32 {
		for c := range 3 {
			for _, channel := range []*RunChannel{&run.Clip[c], &run.UV[c], &run.InShadow.Diffuse[c], &run.InShadow.Specular[c], &run.Alpha, &run.Fog} {
				tr.fill(channel[tr.first:], -1, 1)
			}
		}
		tr.fill(run.Clip[3][tr.first:], 1, 4)
		dst := make([]Vertex, tr.n+Lanes+fence)
		pack, end := tr.set.Pack, tr.n+Lanes
		if tr.flag(2) {
			pack, end = tr.set.PackExactly, tr.n
		}
		pack(&Pack{Dst: dst[:tr.n:end], Run: run, Colors: &run.InShadow, First: tr.first, N: tr.n, Projection: &Projection{
			HalfWidth: 40, HalfHeight: 30, Bias: 1.01, FogColor: [3]float32{0.2, 0.5, 0.9}, Orthographic: tr.flag(0), Fogged: tr.flag(1), Textured: tr.flag(3),
		}})
		if slices.ContainsFunc(dst[end:], func(v Vertex) bool { return v != Vertex{} }) {
			t.Fatalf("%v: wrote past the overrun", tr)
		}
		channels := tr.outputs(12)
		for i, v := range dst[:tr.n] {
			if x, y := float64(256*v.X), float64(256*v.Y); x != math.Round(x) || y != math.Round(y) {
				t.Fatalf("%v: %v, %v is not in 256ths", tr, v.X, v.Y)
			}
			for p, x := range v.fields() {
				channels[p][i] = x
			}
		}
		return channels
	})
}
