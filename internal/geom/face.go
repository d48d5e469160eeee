package geom

// A Face is the plane of a triangle. Its front is the side from which the corners run counter-clockwise.
type Face struct {
	Corner Vec
	// Normal is twice as long as the triangle's area is large.
	Normal Vec
}

// FaceOf returns that of the triangle with three corners.
func FaceOf(a, b, c Vec) Face { return Face{a, b.Sub(a).Cross(c.Sub(a))} }

// Toward is positive if a viewpoint sees the front, and negative if it sees the back. The viewpoint is a place if its weight
// is 1, and a direction if its weight is 0. kernel.Facing is the same test, for many triangles whose planes are stored.
func (f Face) Toward(viewpoint Vec, weight float64) float64 {
	return f.Normal.Dot(viewpoint.Sub(f.Corner.Scale(weight)))
}
