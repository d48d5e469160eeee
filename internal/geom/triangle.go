package geom

// A Triangle is three corners.
type Triangle struct{ A, B, C Vec }

// Box returns the box around the triangle, whose corners must fit float32.
func (t *Triangle) Box() Box {
	box := Box{t.A.Narrow(), t.A.Narrow()}
	box.Include(t.B.Narrow())
	box.Include(t.C.Narrow())
	return box
}

// SquaredDistance is from p to the nearest point of the triangle.
func (t *Triangle) SquaredDistance(p Vec) float64 {
	u, v, w := t.B.Sub(t.A), t.C.Sub(t.A), p.Sub(t.A)
	uu, uv, vv, wu, wv := u.Dot(u), u.Dot(v), v.Dot(v), w.Dot(u), w.Dot(v)
	// The foot of p on the plane is at (alongU*u + alongV*v) / whole.
	whole, alongU, alongV := uu*vv-uv*uv, vv*wu-uv*wv, uu*wv-uv*wu
	thin := whole <= 1e-12*uu*vv
	if !thin && alongU >= 0 && alongV >= 0 && alongU+alongV <= whole {
		offset := w.Sub(u.Scale(alongU / whole)).Sub(v.Scale(alongV / whole))
		return offset.Dot(offset)
	}

	// The nearest point is on a side that the foot lies beyond.
	nearest := w.Dot(w)
	if thin || alongV < 0 {
		nearest = nearerSide(nearest, u, w)
	}
	if thin || alongU < 0 {
		nearest = nearerSide(nearest, v, w)
	}
	if thin || alongU+alongV > whole {
		nearest = nearerSide(nearest, v.Sub(u), w.Sub(u))
	}
	return nearest
}

// nearerSide lowers a squared distance to that of a point from a side. Both count from the side's start.
func nearerSide(nearest float64, side, p Vec) float64 {
	along, squaredLength := p.Dot(side), side.Dot(side)
	if along >= squaredLength {
		p = p.Sub(side)
	} else if along > 0 {
		p = p.Sub(side.Scale(along / squaredLength))
	}
	if squared := p.Dot(p); squared < nearest {
		return squared
	}
	return nearest
}
