package geom

// An Edge joins two points.
type Edge struct{ From, To Vec }

// Len returns the length.
func (e Edge) Len() float64 { return e.To.Sub(e.From).Len() }

// Distance returns that from a point to the nearest point of the edge.
func (e Edge) Distance(p Vec) float64 {
	direction, offset := e.To.Sub(e.From).Unit(), p.Sub(e.From)
	along := min(max(offset.Dot(direction), 0), e.Len())
	return offset.Sub(direction.Scale(along)).Len()
}
