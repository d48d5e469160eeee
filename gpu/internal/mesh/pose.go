package mesh

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A Pose moves a mesh's vertices: by tweening, then by morph targets, then by its skin.
type Pose struct {
	Tween       bool
	TweenFactor float32
	Morph       []float32
	// Joints lead into world space. There are at least Skin.Joints, or none.
	Joints []kernel.Joint
}

// Moves reports whether the pose does anything.
func (p *Pose) Moves() bool { return p.Tween || len(p.Morph) > 0 || len(p.Joints) > 0 }

// Vertices are the part of a window that a pose moves.
type Vertices struct{ Position, Normal [3][]float32 }

// Resize gives every channel n floats, and room for a kernel's overrun.
func (v *Vertices) Resize(n int) {
	for c := range 3 {
		v.Position[c], v.Normal[c] = kernel.Channel(v.Position[c], n), kernel.Channel(v.Normal[c], n)
	}
}

// CopyFrom copies a window of a mesh. Missing normals are zero.
func (v *Vertices) CopyFrom(m *Mesh, first, n int) {
	v.Resize(n)
	for c := range 3 {
		copy(v.Position[c], m.Position.Channels[c][first:])
		if m.Normal == nil {
			clear(v.Normal[c])
		} else {
			copy(v.Normal[c], m.Normal.Channels[c][first:])
		}
	}
}

// Apply poses v in place. It stands for the window of m from first on, which is a multiple of kernel.Lanes.
func (p *Pose) Apply(set kernel.Set, v *Vertices, m *Mesh, first int) {
	n := len(v.Position[0])
	if p.Tween || len(p.Morph) > 0 {
		for i := range m.Attributes {
			a := &m.Attributes[i]
			keep, add := p.shares(a)
			if add == 0 {
				continue
			}
			channels := &v.Position
			if a.Usage == vertex.Normal || a.Usage == MorphNormal {
				channels = &v.Normal
			}
			for c, channel := range channels {
				set.Mix(&kernel.Mix{Dst: channel, A: channel, B: a.Channels[c][first:], ScaleA: keep, ScaleB: add, N: n})
			}
		}
	}
	if len(p.Joints) > 0 {
		set.Skin(&kernel.Skin{
			Position: v.Position, Normal: v.Normal, SrcPosition: v.Position, SrcNormal: v.Normal,
			Joints: p.Joints, Influences: m.Skin.Influences, Groups: m.Skin.Groups[first/kernel.Lanes:], N: n,
		})
	}
	if m.Faceted && p.Moves() {
		p.findFacets(v, m, first)
	}
}

// findFacets gives the triangles within a posed window the normals of their planes.
func (p *Pose) findFacets(v *Vertices, m *Mesh, first int) {
	outward := 1.0
	if len(p.Joints) > 0 {
		if matrix := matrixOf(&p.Joints[0]); geom.Determinant(&matrix) < 0 { // a mirrored mesh keeps its outside
			outward = -1
		}
	}
	for i := range m.Chunks {
		chunk := &m.Chunks[i]
		offset := chunk.First - first
		if offset < 0 || offset+chunk.Len > len(v.Position[0]) {
			continue
		}
		for _, t := range Triangles(chunk.Drawn) {
			a, b, c := offset+int(t[0]), offset+int(t[1]), offset+int(t[2])
			first := geom.At(&v.Position, a)
			normal := geom.At(&v.Position, b).Sub(first).Cross(geom.At(&v.Position, c).Sub(first)).Unit().Scale(outward)
			normal.Store(&v.Normal, a)
			normal.Store(&v.Normal, b)
			normal.Store(&v.Normal, c)
		}
	}
}

func matrixOf(j *kernel.Joint) mgl32.Mat4 {
	return mgl32.Mat4FromRows(j.Position[0], j.Position[1], j.Position[2], mgl32.Vec4{3: 1})
}

// shares returns how much of the vertex so far, and how much of an attribute, the pose mixes.
func (p *Pose) shares(a *Attribute) (keep, add float32) {
	switch {
	case p.Tween && a.Index == 1 && (a.Usage == vertex.Position || a.Usage == vertex.Normal):
		return 1 - p.TweenFactor, p.TweenFactor
	case (a.Usage == MorphPosition || a.Usage == MorphNormal) && a.Index < len(p.Morph):
		return 1, p.Morph[a.Index]
	}
	return 1, 0
}

// Bounds returns a box around the posed mesh, when its vertices may first move by margin. It fails where there is no
// cheap one.
func (p *Pose) Bounds(m *Mesh, margin float32) (box geom.Box, ok bool) {
	box = m.Bounds
	if other := m.Find(vertex.Position, 1); p.Tween && other != nil {
		if p.TweenFactor < 0 || p.TweenFactor > 1 {
			return box, false
		}
		box.Join(geom.BoxOf(other.Window(0, m.Len)))
	}
	for i, weight := range p.Morph {
		margin += geom.Abs(weight) * m.Reaches[i]
	}
	box.Pad(margin)
	if len(p.Joints) == 0 {
		return box, true
	}

	// A vertex lies among its images under its joints, so the images of the joints' own boxes hold it.
	all, moved := geom.Empty(), geom.Box{}
	for i, own := range m.Skin.Boxes[:min(len(m.Skin.Boxes), len(p.Joints))] {
		if own.IsEmpty() {
			continue
		}
		own.Pad(margin)
		if p.Tween {
			own = box
		}
		p.Joints[i].MoveBox(&moved, &own)
		all.Join(moved)
	}
	if all.IsEmpty() || m.Skin.Joints > MaxJoints {
		return box, false
	}
	var reach float32
	for c := range 3 {
		reach = max(reach, -all.Min[c], all.Max[c])
	}
	all.Pad(reach * m.Skin.slack)
	return all, m.Skin.Convex
}

// Stretch returns about the most that the pose's joints scale a length by.
func (p *Pose) Stretch() float32 {
	var squared float32
	for i := range p.Joints {
		x, y, z := &p.Joints[i].Position[0], &p.Joints[i].Position[1], &p.Joints[i].Position[2]
		for c := range 3 {
			if own := x[c]*x[c] + y[c]*y[c] + z[c]*z[c]; own > squared {
				squared = own
			}
		}
	}
	return geom.Sqrt(squared)
}

// SetJoint prepares a matrix for the kernels, and reports whether it can be inverted. Normals go through its inverse
// transpose, or stay as they are if it cannot.
func SetJoint(j *kernel.Joint, m *mgl32.Mat4) (invertible bool) {
	j.Position = [3][4]float32{{m[0], m[4], m[8], m[12]}, {m[1], m[5], m[9], m[13]}, {m[2], m[6], m[10], m[14]}}
	if !geom.Affine(m) {
		inverse, ok := geom.Inverse(m)
		if !ok {
			inverse = mgl32.Ident4()
		}
		j.Normal = [3][3]float32{[3]float32(inverse[0:]), [3]float32(inverse[4:]), [3]float32(inverse[8:])}
		return ok
	}
	a, b, c := m[5]*m[10]-m[9]*m[6], m[9]*m[2]-m[1]*m[10], m[1]*m[6]-m[5]*m[2]
	determinant := m[0]*a + m[4]*b + m[8]*c
	if geom.Abs(determinant) < 1e-36 {
		j.Normal = [3][3]float32{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
		return false
	}
	k := 1 / determinant
	j.Normal = [3][3]float32{
		{a * k, b * k, c * k},
		{(m[8]*m[6] - m[4]*m[10]) * k, (m[0]*m[10] - m[8]*m[2]) * k, (m[4]*m[2] - m[0]*m[6]) * k},
		{(m[4]*m[9] - m[8]*m[5]) * k, (m[8]*m[1] - m[0]*m[9]) * k, (m[0]*m[5] - m[4]*m[1]) * k},
	}
	return true
}
