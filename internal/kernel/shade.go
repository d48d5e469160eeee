package kernel

import "github.com/go-gl/mathgl/mgl32"

// Shade projects and lights vertices into a run. In assembly, a vertex stays in registers from its first load to the end.
type Shade struct {
	Run              *Run  // gets Clip, Alpha and Lit, and InShadow if HasCaster
	Tile             *Tile // scratch
	Position, Normal *[3][]float32
	ToClip           *mgl32.Mat4
	Viewing          *Viewing
	Material         *Material
	Highlight        *Highlight
	Lights           []*Light
	// HasCaster says that there are lights, and that the last one casts shadows.
	HasCaster bool
	// Packed takes the first vertices as from [Pack], with the run's UV and Fog. Their Clip, Alpha and Lit are then arbitrary.
	// Its length is N or a multiple of [Lanes].
	Packed     []Vertex
	Projection *Projection
	N          int
}

func (k *Shade) portable() {
	t, clip := k.Tile, &k.Run.Clip
	Portable.Transform(&Transform{Dst: [4][]float32{clip[0][:], clip[1][:], clip[2][:], clip[3][:]}, Src: *k.Position, Matrix: (*[16]float32)(k.ToClip), N: k.N})
	for first := 0; first < k.N; first += TileSize {
		n := min(TileSize, k.N-first)
		Portable.View(&View{Tile: t, Position: k.Position, Normal: k.Normal, Viewing: k.Viewing, First: first, N: n})
		for c := range 3 {
			clear(t.diffuse[c][:n])
			clear(t.specular[c][:n])
			clear(t.ambient[c][:n])
		}
		for i, light := range k.Lights {
			if k.HasCaster && i == len(k.Lights)-1 {
				k.reflect(&k.Run.InShadow, first, n)
			}
			t.light(light, k.Highlight, n)
		}
		k.reflect(&k.Run.Lit, first, n)
		if first < len(k.Packed) {
			Portable.Pack(&Pack{Dst: k.Packed[first:], Run: k.Run, Colors: &k.Run.Lit, Projection: k.Projection, First: first, N: min(n, len(k.Packed)-first)})
		}
	}
}

// A Term is one colour of a material: Scale, times the vertex colours if there are any.
type Term struct {
	Colors *[4][]float32
	Scale  [4]float32
}

// channel returns one channel of n vertices, before Scale.
func (t *Term) channel(channel, first, n int) []float32 {
	if t.Colors == nil {
		return tileOfOnes[:n]
	}
	return t.Colors[channel][first:][:n]
}

var tileOfOnes = func() (ones [TileSize]float32) { // never written
	Fill(ones[:], 1)
	return ones
}()

// A Material is what [Shade] multiplies light by.
type Material struct {
	Diffuse, Ambient, Specular, Emissive Term
	Surroundings                         [3]float32 // the scene's ambient light
}

// reflect turns the light in the tile into clamped colours, for n vertices from first on.
func (k *Shade) reflect(colors *Colors, first, n int) {
	t, m := k.Tile, k.Material
	for c := range 3 {
		dst, lit, ambient, around := colors.Diffuse[c][first:][:n], t.diffuse[c][:n], t.ambient[c][:n], m.Surroundings[c]
		ke, ka, kd := m.Emissive.Scale[c], m.Ambient.Scale[c], m.Diffuse.Scale[c]
		if m.Emissive.Colors == nil && m.Ambient.Colors == nil && m.Diffuse.Colors == nil {
			for i := range dst {
				dst[i] = clamp(ke+ka*(around+ambient[i])+kd*lit[i], 0, 1)
			}
		} else {
			ce, ca, cd := m.Emissive.channel(c, first, n)[:n], m.Ambient.channel(c, first, n)[:n], m.Diffuse.channel(c, first, n)[:n]
			for i := range dst {
				dst[i] = clamp(ke*ce[i]+ka*ca[i]*(around+ambient[i])+kd*cd[i]*lit[i], 0, 1)
			}
		}
		modulate(colors.Specular[c][first:][:n], m.Specular.Scale[c], m.Specular.channel(c, first, n), t.specular[c][:])
	}
	alpha := k.Run.Alpha[first:][:n]
	if m.Diffuse.Colors == nil {
		Fill(alpha, clamp(m.Diffuse.Scale[3], 0, 1))
	} else {
		modulate(alpha, m.Diffuse.Scale[3], m.Diffuse.channel(3, first, n), tileOfOnes[:])
	}
}

func modulate(dst []float32, k float32, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = clamp(k*a[i]*b[i], 0, 1)
	}
}
