package geom

// IsRemote reports whether a box lies so far from the origin that float32 may be too coarse for what is in it.
func (b *Box) IsRemote() bool {
	const (
		far      = 1 << 15 // float32 has steps of 1/256 from here on
		farSizes = 1 << 10
	)
	var reach float32
	for c := range 3 {
		reach = max(reach, -b.Min[c], b.Max[c])
	}
	return !b.IsEmpty() && (reach >= far || float64(reach) > farSizes*2*b.Radius())
}

// RoundingError returns how far one end moves from the other when both are stored as float32, counted from an origin.
func (e Edge) RoundingError(origin Vec) float64 {
	shift := func(p Vec) Vec { return Widen(p.Narrow()).Sub(p) }
	return shift(e.To.Sub(origin)).Sub(shift(e.From.Sub(origin))).Len()
}

// IsDistorted reports whether that error is over a thousandth of the length.
func (e Edge) IsDistorted(origin Vec) bool { return e.RoundingError(origin) > e.Len()/1000 }
