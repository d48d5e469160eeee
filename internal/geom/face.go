package geom

// Facing is positive if a viewpoint sees the side of a plane that its normal points to, and negative if it sees the other. The
// viewpoint is a place if its weight is 1, and a direction if its weight is 0. kernel.Facing is the same test, for many
// triangles whose planes are stored.
func Facing(normal, onPlane, viewpoint Vec, weight float64) float64 {
	return normal.Dot(viewpoint.Sub(onPlane.Scale(weight)))
}
