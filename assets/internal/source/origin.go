package source

import (
	"iter"

	"github.com/camber3d/camber/internal/geom"
)

// Origin returns the point that a model's positions should count from, so that float32 keeps its shape. The model's nodes then go
// to that point. It is zero unless another is much better. Origin warns of the damage that is left.
// Only a model whose box [geom.Box.IsRemote] needs to ask.
func (f *File) Origin(edges iter.Seq[geom.Edge]) geom.Vec {
	var origin geom.Vec
	before, first := countDistorted(edges, origin)
	if before == 0 {
		return origin
	}
	candidate := geom.Widen(first.From.Narrow()) // a transform must hold it exactly
	if after, _ := countDistorted(edges, candidate); after <= before/2 {
		origin = candidate
	}
	for e := range edges {
		if change := e.RoundingError(origin); ShowsRounding(change, e.Len()) {
			f.WarnOfRounding(0, e.From, change)
			break
		}
	}
	return origin
}

// FirstStep returns the start of an edge between two control points. It stands for an edge of the patch's triangles, which float32
// can distort even if it holds the control points exactly.
func FirstStep(e geom.Edge) geom.Edge {
	return geom.Edge{From: e.From, To: e.From.Add(e.To.Sub(e.From).Scale(1.0 / 7))}
}

func countDistorted(edges iter.Seq[geom.Edge], origin geom.Vec) (count int, first geom.Edge) {
	for e := range edges {
		if !e.IsDistorted(origin) {
			continue
		}
		if count == 0 {
			first = e
		}
		count++
	}
	return count, first
}

// ShowsRounding reports whether an error changes the look of something of some size. Both are in the file's units. An error that
// is tiny in any common unit does not count, since files have noise between points that are meant to be the same.
func ShowsRounding(change, size float64) bool { return change > max(size/100, 0.001) }

// WarnOfRounding warns that float32 has moved what is at some place, by some distance. Only the first call for a model counts.
func (f *File) WarnOfRounding(line int, place geom.Vec, change float64) {
	if f.load.warnings.rounding {
		return
	}
	f.load.warnings.rounding = true
	f.Warnf(line, "coordinates near %.0f,%.0f,%.0f lose precision as float32, and move by %.2g; export that part nearer to the origin",
		place.X, place.Y, place.Z, change)
}
