package kernel

// TileSize is how many vertices go from one loop to the next together, so that their channels stay in the first-level cache.
const TileSize = 256

// A tileChannel holds one component of a tile.
type tileChannel = [TileSize + Lanes]float32

// A Tile holds vertices in camera space.
type Tile struct {
	Position, Normal, ToEye [3]tileChannel

	// The portable lighting goes in short loops, which the processor overlaps better, and hands on their results here.
	diffuse, specular, ambient [3]tileChannel
	toLight                    [3][TileSize]float32
	strength                   [TileSize]float32
	glints                     [TileSize]glint
}

// A Viewing takes vertices into camera space.
type Viewing struct {
	Matrix      Joint
	Normalize   bool
	LocalViewer bool // otherwise the eye lies along +z from every vertex
}

// View fills a tile with vertices from First on.
type View struct {
	Tile             *Tile
	Position, Normal *[3][]float32
	Viewing          *Viewing
	First, N         int
}

func (k *View) portable() {
	t, v, n := k.Tile, k.Viewing, min(k.N, TileSize)
	position, normal := from(k.Position, k.First), from(k.Normal, k.First)
	for c := range 3 {
		m, r := &v.Matrix.Position[c], &v.Matrix.Normal[c]
		transformRow(t.Position[c][:n], &position, m[0], m[1], m[2], m[3])
		transformRow(t.Normal[c][:n], &normal, r[0], r[1], r[2], 0)
		if !v.LocalViewer {
			Fill(t.ToEye[c][:n], float32(c/2))
		}
	}
	if v.Normalize {
		scaleToLength(&t.Normal, &t.Normal, n, 1)
	}
	if v.LocalViewer {
		scaleToLength(&t.ToEye, &t.Position, n, -1)
	}
}

func from(channels *[3][]float32, first int) [3][]float32 {
	return [3][]float32{channels[0][first:], channels[1][first:], channels[2][first:]}
}

func scaleToLength(dst, src *[3]tileChannel, n int, length float32) {
	for i := range min(n, TileSize) {
		x, y, z := src[0][i], src[1][i], src[2][i]
		k := length / sqrt(x*x+y*y+z*z+tiny)
		dst[0][i], dst[1][i], dst[2][i] = x*k, y*k, z*k
	}
}

// Fog writes the share of each colour that fog leaves. With d the distance, that is the polynomial Terms in d, or two to
// the power of it if Exponential, clamped to [0, 1].
type Fog struct {
	Dst         []float32
	Position    [3][]float32
	Matrix      *Joint // into camera space
	Terms       [3]float32
	Exponential bool
	Radial      bool // distance from the eye, not from its plane
	N           int
}

func (k *Fog) portable() {
	xs, ys, zs := three(&k.Position, k.N)
	for i := range k.Dst[:k.N] {
		along := func(m *[4]float32) float32 { return m[0]*xs[i] + m[1]*ys[i] + m[2]*zs[i] + m[3] }
		d := along(&k.Matrix.Position[2])
		if k.Radial {
			x, y := along(&k.Matrix.Position[0]), along(&k.Matrix.Position[1])
			d = sqrt(x*x + y*y + d*d)
		} else if d < 0 {
			d = -d
		}
		f := k.Terms[0] + d*(k.Terms[1]+d*k.Terms[2])
		if k.Exponential {
			f = exp2(f)
		}
		k.Dst[i] = clamp(f, 0, 1)
	}
}
