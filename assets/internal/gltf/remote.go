package gltf

import (
	"github.com/go-gl/mathgl/mgl64"
	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/geom"
)

// checkPlaces warns if a mesh is so far from the origin that float32 moves it noticeably. JSON has more digits than a transform.
func (r *reader) checkPlaces() {
	worlds := make([]*mgl64.Mat4, len(r.doc.Nodes))
	for index, n := range r.doc.Nodes {
		if _, placed := r.placed[index]; !placed || n.Mesh == nil {
			continue
		}
		for _, p := range r.meshes[*n.Mesh] {
			skinned := n.Skin != nil && p.joints > 0 && len(r.doc.Skins[*n.Skin].Joints) > 0
			holder := index
			if skinned {
				holder = r.doc.Skins[*n.Skin].Joints[0]
			}
			r.checkPlace(p, r.exactWorld(worlds, holder), skinned)
		}
	}
}

func (r *reader) checkPlace(p part, world *mgl64.Mat4, skinned bool) {
	place := geom.Vec{X: world[12], Y: world[13], Z: world[14]}
	change := geom.Edge{To: place}.RoundingError(geom.Vec{})
	if skinned { // a skin is posed in the world, so each vertex is rounded there
		change = place.Len() * 0x1p-24
	}
	var box geom.Box
	box.Min, box.Max = p.geometry.Bounds()
	size := 2 * box.Radius() * mgl64.ExtractMaxScale(*world)
	if source.ShowsRounding(change, size) {
		r.file.WarnOfRounding(0, place, change)
	}
}

// exactWorld returns a node's matrix with those of its ancestors, in double precision. Worlds has those that are known so far.
func (r *reader) exactWorld(worlds []*mgl64.Mat4, index int) *mgl64.Mat4 {
	if worlds[index] == nil {
		world := exactMatrix(r.doc.Nodes[index])
		if parent := r.parents[index]; parent >= 0 {
			world = r.exactWorld(worlds, parent).Mul4(world)
		}
		worlds[index] = &world
	}
	return worlds[index]
}

func exactMatrix(n *schema.Node) mgl64.Mat4 {
	if m := mgl64.Mat4(n.MatrixOrDefault()); m != mgl64.Ident4() {
		return m
	}
	t, s := n.Translation, n.Scale
	rotation := mgl64.Quat{W: n.Rotation[3], V: mgl64.Vec3(n.Rotation[:3])}.Normalize()
	return mgl64.Translate3D(t[0], t[1], t[2]).Mul4(rotation.Mat4()).Mul4(mgl64.Scale3D(s[0], s[1], s[2]))
}
