package assemble

import (
	"math/bits"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/kernel"
)

// After Sutherland and Hodgman, "Reentrant Polygon Clipping", 1974.

// Guard is how far triangles may reach before they are cut, in half-viewports from the centre. The back end trims the rest
// at no cost; beyond it, snapping and interpolation would lose precision.
const Guard = 4

// MaxPlanes is how many clip planes a draw can add.
const MaxPlanes = 6

// Frustum has the planes of clip space, and then those of the guard band. It must not be modified.
var Frustum = [...][4]float32{
	{0, 0, 1, 1}, {0, 0, -1, 1},
	{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1},
	{1, 0, 0, Guard}, {-1, 0, 0, Guard}, {0, 1, 0, Guard}, {0, -1, 0, Guard},
}

// Sets of planes, as bits of an outcode.
const (
	NearPlane   = 1 << 0
	FarPlane    = 1 << 1
	SidePlanes  = 15 << 2
	GuardPlanes = 15 << 6
	userPlanes  = (1<<MaxPlanes - 1) << len(Frustum)

	// Each plane adds at most two vertices to the run, and one to the polygon.
	cuttingPlanes = 2 + 4 + MaxPlanes
	clipRoom      = 2 * cuttingPlanes
)

type clipper struct {
	planes   [][4]float32
	codes    [kernel.MaxRun + kernel.Lanes]uint32
	polygons [2][3 + clipRoom]uint16
}

// Classify returns the outcodes of n vertices. They last until the assembler is next used.
func (a *Assembler) Classify(run *kernel.Run, n int) *[kernel.MaxRun + kernel.Lanes]uint32 {
	c := &a.clipper
	if len(c.planes) == 0 {
		c.planes = append(append(c.planes, Frustum[:]...), a.setup.Planes...)
	}
	clip := &run.Clip
	a.set.Outcodes(&kernel.Outcodes{Codes: c.codes[:], Points: [4][]float32{clip[0][:], clip[1][:], clip[2][:], clip[3][:]}, Planes: c.planes, N: n})
	return &c.codes
}

// Reject clears the bits of the triangles that lie wholly outside one plane, going by the last Classify. It reports
// whether any that are left need clipping.
func (a *Assembler) Reject(triangles []mesh.Triangle, mask *Mask) (crossing bool) {
	codes, hiding := &a.clipper.codes, everyPlane
	if a.setup.Fill != Solid { // lines and points just beyond a side are still wide enough to show
		hiding &^= SidePlanes
	}
	var reached uint32
	for first := 0; first < len(triangles); first += 64 {
		group := triangles[first:]
		for word := maskWord(mask, first, len(group)); word != 0; word &= word - 1 {
			i := bits.TrailingZeros64(word)
			t := &group[i]
			if p, q, r := codes[t[0]&vertexMask], codes[t[1]&vertexMask], codes[t[2]&vertexMask]; p&q&r&hiding != 0 {
				mask[first/64] &^= 1 << i
			} else {
				reached |= p | q | r
			}
		}
	}
	return reached&^SidePlanes != 0
}

// clipTriangles emits the parts of triangles that are inside the given planes, or outside those that are turned. It appends
// to the run's n vertices.
func (a *Assembler) clipTriangles(run *kernel.Run, n int, triangles []mesh.Triangle, planes, turned uint32) {
	codes, end := a.Classify(run, n), n
	for i := 0; turned != 0 && i < n; i++ {
		codes[i] ^= turned
	}
	a.accepted = a.accepted[:0]
	for _, t := range triangles {
		p, q, r := codes[t[0]&vertexMask], codes[t[1]&vertexMask], codes[t[2]&vertexMask]
		if p&q&r&planes != 0 {
			continue
		}
		if end+clipRoom > kernel.MaxRun || len(a.accepted)+clipRoom+1 > mesh.MaxPrimitives {
			a.emitAccepted(run, end)
			end = n
		}
		crossed := (p | q | r) & planes &^ SidePlanes
		if crossed == 0 {
			a.accepted = append(a.accepted, t)
			continue
		}
		polygon := a.clipPolygon(run, &end, t, crossed, planes&^SidePlanes, turned)
		for i := 2; i < len(polygon); i++ {
			a.accepted = append(a.accepted, mesh.Triangle{polygon[0], polygon[i-1], polygon[i]})
		}
	}
	a.emitAccepted(run, end)
}

func (a *Assembler) emitAccepted(run *kernel.Run, n int) {
	for i := 0; a.setup.Reversed && i < len(a.accepted); i++ {
		t := &a.accepted[i]
		t[1], t[2] = t[2], t[1]
	}
	a.emitUsed(run, n, a.accepted)
	a.accepted = a.accepted[:0]
}

func (a *Assembler) clipPolygon(run *kernel.Run, end *int, t mesh.Triangle, crossed, planes, turned uint32) []uint16 {
	c := &a.clipper
	polygon, spare := append(c.polygons[0][:0], t[:]...), c.polygons[1][:0]
	if crossed&NearPlane != 0 { // what is behind the eye says nothing of where the cut will lie
		crossed |= planes & GuardPlanes
	}
	for ; crossed != 0 && len(polygon) >= 3; crossed &= crossed - 1 {
		plane := bits.TrailingZeros32(crossed)
		previous, cuts := polygon[len(polygon)-1], 0
		before := c.distance(run, previous, plane)
		for _, v := range polygon {
			now := c.distance(run, v, plane)
			// Rounding can make a polygon cross a plane more than twice; the run has room for two cuts.
			if (before >= 0) != (now >= 0) && cuts < 2 {
				a.cut(run, *end, previous, v, plane)
				spare = append(spare, uint16(*end))
				*end++
				cuts++
			}
			if (now >= 0) == (turned>>plane&1 == 0) {
				spare = append(spare, v)
			}
			previous, before = v, now
		}
		polygon, spare = spare, polygon[:0]
	}
	for _, v := range polygon {
		if !inFront(run, v) {
			return nil
		}
	}
	return polygon
}

// inFront reports whether a vertex can be projected. Only odd matrices and shaders leave one that cannot after clipping.
func inFront(run *kernel.Run, v uint16) bool {
	w := run.Clip[3][v]
	return w > 1e-30 && (run.Clip[0][v]+run.Clip[1][v]+run.Clip[2][v]+w)*0 == 0
}

func (c *clipper) distance(run *kernel.Run, v uint16, plane int) (sum float64) {
	for i, k := range &c.planes[plane] {
		sum += float64(k) * float64(run.Clip[i][v])
	}
	return sum
}

// cut writes the vertex where an edge crosses a plane. It works from the inner end, so that both triangles on the edge
// find the same one.
func (a *Assembler) cut(run *kernel.Run, dst int, in, out uint16, plane int) {
	near, far := a.clipper.distance(run, in, plane), a.clipper.distance(run, out, plane)
	if near < 0 {
		in, out, near, far = out, in, far, near
	}
	t, all := near/(near-far), channelsOf(run)
	for _, p := range a.liveChannels() {
		from := float64(all[p][in])
		all[p][dst] = float32(from + t*(float64(all[p][out])-from))
	}
	switch 1 << plane { // rounding must not leave it outside
	case NearPlane:
		run.Clip[2][dst] = -run.Clip[3][dst]
	case FarPlane:
		run.Clip[2][dst] = run.Clip[3][dst]
	}
}
