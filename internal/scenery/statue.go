package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
)

// Statue returns a seated lion on a low base, which is like a scan of a sculpture: one closed, manifold mesh of about 69,000
// triangles of even size. It stands on the origin, faces +z, and is about 1 unit tall and 1 unit long.
func Statue() *gpu.Geometry {
	const spacing = 0.01127 // of the samples, which sets the number of triangles
	l := lion{body: lionBody(), tail: lionTail(), mane: lionMane(), face: lionFace()}
	n := sample(l.distance, mgl32.Vec3{-0.42, -0.04, -0.55}, mgl32.Vec3{0.42, 1.08, 0.56}, spacing).net().largestPiece()
	for range 3 {
		n.relax()
	}
	n.displace(func(p mgl32.Vec3) float32 { return mgl32.Clamp(-l.distance(p), -spacing/3, spacing/3) })
	n.displace(chiselMarks)
	return must(gpu.NewGeometry(gpu.MeshData{Positions: n.points, Normals: n.normals(), Indices: n.triangles()}))
}

// A lion is a field. Its body and its face are symmetrical, so only their +x halves are modelled.
type lion struct{ body, tail, mane, face clay }

func (l *lion) distance(p mgl32.Vec3) float32 {
	d := l.body.distance(mgl32.Vec3{abs(p[0]), p[1], p[2]}, 0.1)
	d = smoothMin(l.tail.distance(p, d), baseDistance(p), 0.012)
	if p[1] < 0.25 || p[2] < -0.3 {
		return d
	}
	p = toHead(p)
	d = l.mane.distance(p, d)
	return l.face.distance(mgl32.Vec3{abs(p[0]), p[1], p[2]}, d)
}

// toHead takes a point to the space of the head, which is turned a little to one side.
func toHead(p mgl32.Vec3) mgl32.Vec3 {
	const sine, cosine, neck = 0.199, 0.98, 0.12
	return mgl32.Vec3{cosine*p[0] + sine*(p[2]-neck), p[1], neck + cosine*(p[2]-neck) - sine*p[0]}
}

// baseDistance is the field of an oval slab.
func baseDistance(p mgl32.Vec3) float32 {
	const halfWidth, halfLength, halfHeight = 0.36, 0.5, 0.036
	x, z := p[0]/halfWidth, p[2]/halfLength
	rim := (sqrt(sqrt(x*x*x*x+z*z*z*z)*0.5+(x*x+z*z)*0.5) - 1) * halfWidth
	return -smoothMin(-rim, halfHeight-abs(p[1]-halfHeight), 0.025)
}

func lionBody() (c clay) {
	c.add(0.01, ball{0, 0.22, -0.22, 0.155}, ball{0, 0.36, -0.07, 0.145}, ball{0, 0.49, 0.08, 0.17})
	c.add(0.03, ball{0.11, 0.2, -0.22, 0.135}, ball{0.18, 0.26, -0.04, 0.08})                                     // thigh
	c.add(0.025, ball{0.18, 0.24, -0.04, 0.068}, ball{0.18, 0.115, -0.17, 0.055}, ball{0.22, 0.105, 0.06, 0.048}) // hind leg
	c.add(0.035, ball{0.11, 0.48, 0.11, 0.095}, ball{0.115, 0.31, 0.17, 0.064})                                   // shoulder
	c.add(0.012, ball{0.115, 0.31, 0.18, 0.062}, ball{0.105, 0.14, 0.255, 0.046}, ball{0.105, 0.105, 0.3, 0.056}) // foreleg
	for toe := range 4 {
		side := float32(toe) - 1.5
		x, z := 0.033*side, -0.014*abs(side)
		c.add(0.005, ball{0.105 + 0.7*x, 0.118, 0.32 + z, 0.023}, ball{0.105 + x, 0.092, 0.37 + z, 0.023})
		c.add(0.005, ball{0.222 + 0.7*x, 0.112, 0.08 + z, 0.021}, ball{0.228 + 0.9*x, 0.09, 0.125 + z, 0.021})
	}
	return c
}

func lionTail() (c clay) {
	c.add(0.008, ball{0, 0.15, -0.35, 0.036}, ball{-0.06, 0.1, -0.42, 0.027}, ball{-0.16, 0.092, -0.4, 0.024},
		ball{-0.25, 0.09, -0.31, 0.022}, ball{-0.29, 0.09, -0.2, 0.021})
	c.add(0.01, ball{-0.29, 0.09, -0.2, 0.021}, ball{-0.3, 0.1, -0.13, 0.038}, ball{-0.305, 0.09, -0.03, 0.012})
	return c
}

// lionMane returns rings of locks around the face, which sweep back and hang down, and a bib of locks on the chest.
func lionMane() (c clay) {
	c.add(0.04, ball{0, 0.76, 0.13, 0.18}, ball{0, 0.66, 0.05, 0.195})
	c.add(0.04, ball{0, 0.62, 0.2, 0.12}, ball{0, 0.44, 0.21, 0.07})
	for r, ring := range [...]struct {
		locks                      int
		y, z, radius, spread, drop float32
	}{
		{6, 0.63, -0.11, 0.06, 0.015, 0.13}, {12, 0.68, -0.06, 0.125, 0.015, 0.15}, {15, 0.69, 0.08, 0.175, 0.02, 0.12},
		{17, 0.72, 0.17, 0.165, 0.045, 0.09}, {17, 0.76, 0.25, 0.122, 0.075, 0.04},
	} {
		for i := range ring.locks {
			around := (float32(i) + 0.4*hash(i, r, 0)) / float32(ring.locks)
			out := mgl32.Vec3{sin(around), 1.1 * cos(around), 0}
			curl := mgl32.Vec3{out[1], -out[0], 0}.Mul(0.05 * (hash(i, r, 1) - 0.5))
			under := max(ramp(0.8, -1, out[1]), 0.8*ramp(0.1, -0.1, ring.z)) // how freely the lock hangs
			root := mgl32.Vec3{0, ring.y, ring.z}.Add(out.Mul(ring.radius))
			middle := root.Add(out.Mul(0.7 * ring.spread)).Add(curl).Add(mgl32.Vec3{0, -0.35 * ring.drop * under, lerp(-0.035, 0.01, under)})
			tip := root.Add(out.Mul(ring.spread)).Sub(curl).Add(mgl32.Vec3{0, -ring.drop * lerp(0.25, 1, under), lerp(-0.11, -0.01, under)})
			c.add(0.007, ballAt(root, 0.027), ballAt(middle, 0.033), ballAt(tip, 0.013))
		}
	}
	for row := range 3 {
		for i := range 4 - row {
			x, y := 0.055*(float32(i)-float32(3-row)/2), 0.58-0.07*float32(row)
			z, curl := 0.3-0.016*float32(row)-0.3*abs(x), 0.03*(hash(i, row, 2)-0.5)
			c.add(0.007, ball{x, y, z - 0.01, 0.026}, ball{x + curl, y - 0.05, z, 0.03}, ball{0.8 * x, y - 0.12, z - 0.018, 0.012})
		}
	}
	return c
}

func lionFace() (c clay) {
	c.add(0.012, ball{0, 0.775, 0.245, 0.115})
	c.add(0.025, ball{0.055, 0.745, 0.295, 0.055})                                     // cheek
	c.add(0.02, ball{0.012, 0.805, 0.32, 0.038}, ball{0.01, 0.762, 0.41, 0.03})        // bridge of the nose
	c.add(0.012, ball{0.035, 0.73, 0.35, 0.042}, ball{0.031, 0.722, 0.402, 0.038})     // muzzle
	c.add(0.008, ball{0, 0.69, 0.3, 0.055}, ball{0, 0.668, 0.385, 0.034})              // jaw
	c.add(0.004, ball{0.024, 0.765, 0.432, 0.013}, ball{0, 0.748, 0.442, 0.014})       // nose
	c.carve(0.012, ball{0.046, 0.797, 0.362, 0.019}, ball{0.068, 0.803, 0.347, 0.016}) // eye socket
	c.add(0.003, ball{0.052, 0.799, 0.333, 0.018})                                     // eye
	c.add(0.012, ball{0.028, 0.824, 0.345, 0.017}, ball{0.075, 0.832, 0.315, 0.016})   // brow
	c.carve(0.005, ball{0, 0.692, 0.425, 0.008}, ball{0.062, 0.683, 0.36, 0.007})      // mouth
	c.add(0.008, ball{0.1, 0.865, 0.255, 0.036}, ball{0.118, 0.89, 0.262, 0.036})      // ear
	c.carve(0.008, ball{0.106, 0.872, 0.292, 0.018}, ball{0.12, 0.89, 0.294, 0.021})
	return c
}

// chiselMarks is the height of the finest carving: pits in the base, tufts of fur on the body, and strands in the mane.
func chiselMarks(p mgl32.Vec3) float32 {
	x, y, z := p.Elem()
	rock := 0.006*Noise(14*x, 14*y, 14*z) + 0.003*Noise(37*x, 37*y, 37*z) - 0.0045
	fur := 0.009*Noise(40*x, 17*y+9*z, 38*z) + 0.002*Noise(60*x, 40*y, 60*z) - 0.0055
	face := ramp(0.15, 0.11, toHead(p).Sub(mgl32.Vec3{0, 0.76, 0.37}).Len())
	return lerp(rock, fur*(1-0.8*face)*lerp(0.4, 1, ramp(0.12, 0.2, y)), ramp(0.07, 0.09, y))
}
