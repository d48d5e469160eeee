package kernel

import "math/bits"

// A Light is a light in camera space.
type Light struct {
	Position                   [3]float32 // or, unless Positional, the unit vector toward the light
	Axis                       [3]float32 // unit, from a spot's target toward the light
	Diffuse, Specular, Ambient [3]float32
	Attenuation                [3]float32
	RangeSquared               float32
	// A spot's strength is ((cosine - CosOuter) * ConeScale) ^ Falloff, up to 1.
	CosOuter, ConeScale, Falloff float32
	Positional, Spot, HasAmbient bool
}

// A Highlight is a specular power, prepared for the kernels. They raise the square of N.H, which needs no root.
type Highlight struct {
	Shows bool
	// Least is the square at or below which a highlight counts as zero. Most keeps it finite where normals are too long.
	Least, Most float32
	HalfPower   float32
	// Unless Odd is zero, HalfPower is Odd << Squarings. A few multiplications then do what takes a logarithm thirty.
	Odd, Squarings uint32
}

// maxSquarings bounds the powers that are raised by multiplying. The generator knows it too.
const maxSquarings = 9

// NewHighlight returns one that is cut off where it falls under 2^-16.
func NewHighlight(power float32) Highlight {
	h := Highlight{Shows: true, Most: 0x1p60, HalfPower: power / 2}
	if power >= 1 {
		h.Least, h.Most = exp2(-32/power), exp2(120/power)
	}
	if whole := uint32(h.HalfPower); float32(whole) == h.HalfPower && whole > 0 && whole <= 1<<maxSquarings {
		h.Squarings = uint32(bits.TrailingZeros32(whole))
		h.Odd = whole >> h.Squarings
	}
	return h
}

func (h *Highlight) raise(square float32) float32 {
	square = clamp(square, 0, h.Most)
	if h.Odd == 0 {
		return exp2(h.HalfPower * log2(square))
	}
	for range h.Squarings {
		square *= square
	}
	product := square
	for rest := h.Odd >> 1; rest != 0; rest >>= 1 {
		square *= square
		if rest&1 != 0 {
			product *= square
		}
	}
	return product
}

// A glint is a vertex within a highlight.
type glint struct {
	index uint8
	// N.H is dot / sqrt(squared).
	dot, squared float32
}

// light adds a light to n vertices.
func (t *Tile) light(light *Light, highlight *Highlight, n int) {
	if light.Positional {
		t.aim(light, n)
	} else {
		for c := range 3 {
			Fill(t.toLight[c][:n], light.Position[c])
		}
		Fill(t.strength[:n], 1)
	}
	for i := 0; i < n && light.HasAmbient; i++ {
		addColor(&t.ambient, i, &light.Ambient, t.strength[i])
	}
	for _, g := range t.glints[:t.addDiffuse(light, n, highlight)] {
		addColor(&t.specular, int(g.index), &light.Specular, t.strength[g.index]*highlight.raise(g.dot*g.dot/g.squared))
	}
}

// aim finds the way to a positional light, and how much of it arrives.
func (t *Tile) aim(light *Light, n int) {
	px, py, pz, reach := light.Position[0], light.Position[1], light.Position[2], sqrt(light.RangeSquared)
	a0, a1, a2 := light.Attenuation[0]+1e-15, light.Attenuation[1], light.Attenuation[2]
	for i := range min(n, TileSize) {
		x, y, z := px-t.Position[0][i], py-t.Position[1][i], pz-t.Position[2][i]
		distance := sqrt(x*x + y*y + z*z + tiny)
		q := 1 / distance
		t.toLight[0][i], t.toLight[1][i], t.toLight[2][i] = x*q, y*q, z*q
		t.strength[i] = 1 / (a0 + distance*(a1+distance*a2))
		if distance > reach {
			t.strength[i] = 0
		}
	}
	for i := 0; i < min(n, TileSize) && light.Spot; i++ {
		t.strength[i] *= light.cone(t.toLight[0][i]*light.Axis[0] + t.toLight[1][i]*light.Axis[1] + t.toLight[2][i]*light.Axis[2])
	}
}

// addDiffuse adds a light's diffuse light, and returns how many glints it has listed.
func (t *Tile) addDiffuse(light *Light, n int, highlight *Highlight) (glints int) {
	shows, least := highlight.Shows, highlight.Least
	for i := range min(n, TileSize) {
		x, y, z := t.toLight[0][i], t.toLight[1][i], t.toLight[2][i]
		nx, ny, nz := t.Normal[0][i], t.Normal[1][i], t.Normal[2][i]
		facing := nx*x + ny*y + nz*z
		if !(facing > 0) { // or NaN
			continue
		}
		addColor(&t.diffuse, i, &light.Diffuse, t.strength[i]*facing)
		if !shows {
			continue
		}
		x, y, z = x+t.ToEye[0][i], y+t.ToEye[1][i], z+t.ToEye[2][i]
		// Comparing squares spares most vertices the division as well as the power.
		if dot, squared := nx*x+ny*y+nz*z, x*x+y*y+z*z+tiny; dot > 0 && dot*dot > least*squared {
			t.glints[uint8(glints)] = glint{uint8(i), dot, squared}
			glints++
		}
	}
	return glints
}

func (l *Light) cone(cosine float32) float32 {
	strength := clamp((cosine-l.CosOuter)*l.ConeScale, 0, 1)
	if strength > 0 && l.Falloff != 1 {
		return exp2(l.Falloff * log2(strength))
	}
	return strength
}

func addColor(sum *[3]tileChannel, i int, color *[3]float32, k float32) {
	sum[0][i] += color[0] * k
	sum[1][i] += color[1] * k
	sum[2][i] += color[2] * k
}
