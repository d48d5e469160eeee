package bake

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// isRemote reports whether the pieces are so far from the origin that float32 may not hold their shapes in world space.
func (b *baker) isRemote() bool {
	all := geom.Empty()
	for i := range b.pieces {
		p := &b.pieces[i]
		var own geom.Box
		if p.mesh != nil {
			own.Min, own.Max = p.mesh.Bounds()
		} else {
			own.Min, own.Max = p.surface.Bounds()
		}
		all.Join(own.Transform(&p.world))
	}
	return all.IsRemote()
}

// keepNeededOffsets drops the offsets of the parts whose Positions are good enough. Parts with the same origin go together, so
// that their shared vertices stay equal.
func keepNeededOffsets(parts []Part) {
	needed := map[mgl32.Vec3]bool{}
	for i := range parts {
		if p := &parts[i]; p.offsets != nil && !needed[p.origin] {
			needed[p.origin] = p.isDistorted()
		}
	}
	for i := range parts {
		if p := &parts[i]; !needed[p.origin] {
			p.origin, p.offsets = mgl32.Vec3{}, nil
		}
	}
}

// isDistorted looks at the corners that follow each other, and at the two ends of each primitive.
func (p *Part) isDistorted() bool {
	distorted := func(a, b uint32) bool {
		return geom.Edge{From: p.exactPosition(int(a)), To: p.exactPosition(int(b))}.IsDistorted(geom.Vec{})
	}
	for i := 1; i < len(p.Indices); i++ {
		if distorted(p.Indices[i-1], p.Indices[i]) {
			return true
		}
	}
	for corners := range slices.Chunk(p.Indices, p.Topology.Corners()) {
		if distorted(corners[0], corners[len(corners)-1]) {
			return true
		}
	}
	return false
}

// exactPosition returns a vertex in world space, with as many digits as the part has.
func (p *Part) exactPosition(vertex int) geom.Vec {
	return geom.Widen(p.origin).Add(geom.Widen(p.fromOrigin()[vertex]))
}

// fromOrigin returns the positions as they count from the part's origin.
func (p *Part) fromOrigin() []mgl32.Vec3 {
	if p.offsets != nil {
		return p.offsets
	}
	return p.Positions
}
