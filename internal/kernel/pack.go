package kernel

// A RunChannel holds one component of a run of vertices. Its spare vector also staggers channels across cache sets.
type RunChannel = [MaxRun + Lanes]float32

// Colors are the results of lighting.
type Colors struct{ Diffuse, Specular [3]RunChannel }

// A Run holds processed vertices. It is nothing but channels, so that the clipper can treat it as an array of them.
type Run struct {
	Clip  [4]RunChannel
	UV    [3]RunChannel // the third is the divisor of a projected texture
	Alpha RunChannel
	Fog   RunChannel
	Size  RunChannel
	Lit   Colors
	// InShadow is Lit without the light that casts shadows.
	InShadow Colors
}

// A Vertex has the fields of an ebiten.Vertex, in its order.
type Vertex struct {
	// X and Y are in pixels from the top left of the viewport, snapped to a grid of [Subsamples].
	X, Y float32
	// The rest vary linearly on screen. In a perspective pass Q is 1/w, and the others have been multiplied by it.
	// Otherwise Q is 1 minus window depth.
	U, V       float32
	R, G, B, A float32
	Q          float32
	// Added is put on top of the textured colour.
	Added [3]float32
}

// Subsamples is how many places a vertex can have along the side of a sample, as in Direct3D 10. Snapping keeps a vertex's
// depth, so a coarser grid would shift a sloping floor through a decal that lies just above it.
const Subsamples = 256

// snapper is so large that adding it rounds a float to that grid. Beyond 16,384 samples, the grid is half as fine.
const snapper = 3 << 22 / Subsamples

// A Projection takes clip space to a viewport.
type Projection struct {
	HalfWidth, HalfHeight float32
	// Bias moves vertices nearer: it multiplies Q, or is added to it if Orthographic.
	Bias         float32
	FogColor     [3]float32
	Orthographic bool // w is constant, and Q carries depth
	Fogged       bool
	Textured     bool // otherwise U and V are zero
}

// onScreen returns where a vertex lands, given its 1/w.
func (p *Projection) onScreen(clip *[4]RunChannel, i int, q float32) (x, y float32) {
	return float32(clip[0][i]*q*p.HalfWidth+p.HalfWidth+snapper) - snapper, float32(p.HalfHeight-clip[1][i]*q*p.HalfHeight+snapper) - snapper
}

// Pack projects vertices of a run, from First on, and interleaves them. Dst needs room for [Lanes] more vertices.
type Pack struct {
	Dst        []Vertex
	Run        *Run
	Colors     *Colors
	Projection *Projection
	First, N   int
}

func (k *Pack) portable() {
	r, c, p := k.Run, k.Colors, k.Projection
	for at := range k.Dst[:k.N] {
		i := (k.First + at) & (MaxRun - 1)
		v, q := &k.Dst[at], 1/r.Clip[3][i]
		v.X, v.Y = p.onScreen(&r.Clip, i, q)
		if p.Orthographic {
			v.Q, q = 0.5-0.5*r.Clip[2][i]*q+p.Bias, 1
		} else {
			q *= p.Bias
			v.Q = q
		}
		v.U, v.V, v.A = 0, 0, r.Alpha[i]*q
		if p.Textured {
			v.U, v.V = r.UV[0][i]*q, r.UV[1][i]*q
		}
		left := q
		if p.Fogged {
			left *= r.Fog[i]
		}
		fogShare := q - left
		v.R, v.G, v.B = c.Diffuse[0][i]*left, c.Diffuse[1][i]*left, c.Diffuse[2][i]*left
		v.Added[0] = c.Specular[0][i]*left + p.FogColor[0]*fogShare
		v.Added[1] = c.Specular[1][i]*left + p.FogColor[1]*fogShare
		v.Added[2] = c.Specular[2][i]*left + p.FogColor[2]*fogShare
	}
}

// PackExactly is Pack for a Dst that has no room to spare.
func (s Set) PackExactly(k *Pack) {
	var spare [Lanes]Vertex
	whole, tail := *k, *k
	whole.N &^= Lanes - 1
	tail.Dst, tail.First, tail.N = spare[:], k.First+whole.N, k.N-whole.N
	s.Pack(&whole)
	s.Pack(&tail)
	copy(k.Dst[whole.N:k.N], spare[:])
}

// Widen adds Base to indices. N is a multiple of [Lanes], so that nothing is overrun; [Set.Rebase] takes any number.
type Widen struct {
	Dst  []uint32
	Src  []uint16
	Base uint32
	N    int
}

func (k *Widen) portable() {
	dst, base := k.Dst[:k.N], k.Base
	for i, index := range k.Src[:k.N] {
		dst[i] = base + uint32(index)
	}
}

// Rebase writes base plus each index of src to dst, and touches nothing beyond.
func (s Set) Rebase(dst []uint32, src []uint16, base uint32) {
	whole := len(src) &^ (Lanes - 1)
	s.Widen(&Widen{Dst: dst[:len(src)], Src: src, Base: base, N: whole})
	Portable.Widen(&Widen{Dst: dst[whole:], Src: src[whole:], Base: base, N: len(src) - whole})
}

// Shift adds to indices, two at a time. Pairs is a multiple of [Lanes]; [Set.Offset] takes any number.
type Shift struct {
	Dst, Src []uint16
	Bases    [2]uint16
	Pairs    int
}

func (k *Shift) portable() { offset(k.Dst, k.Src[:2*k.Pairs], k.Bases[0]) }

func offset(dst, src []uint16, base uint16) {
	dst = dst[:len(src)]
	for i, index := range src {
		dst[i] = base + index
	}
}

// Offset writes base plus each index of src to dst, and touches nothing beyond.
func (s Set) Offset(dst, src []uint16, base uint16) {
	whole := len(src) &^ (2*Lanes - 1)
	if whole > 0 {
		s.Shift(&Shift{Dst: dst[:len(src)], Src: src, Bases: [2]uint16{base, base}, Pairs: whole / 2})
	}
	offset(dst[whole:], src[whole:], base)
}
