package tessellate

import "github.com/camber3d/camber/internal/kernel"

// evaluator is the state of one run. Kernels overrun their outputs, so points are written strictly in order.
type evaluator struct {
	set       kernel.Set
	mesh      *Mesh
	snapshot  *Snapshot
	basic     [8][]float32 // the mesh's position, normal and uv
	tangents  bool
	displaced bool

	// Scratch channels of one tile.
	points   [4][]float32    // homogeneous
	slopes   [2][4][]float32 // of position, in u and v
	uvSlopes [2][4][]float32
	spare    []float32 // takes the channels that nobody wants
}

// A tile is some points of a group, and their place in the mesh.
type tile struct {
	group    *pointGroup
	first, n int
	at       int
}

func (e *evaluator) begin(mesh *Mesh, s *Snapshot, set kernel.Set, tangents bool) {
	e.set, e.mesh, e.snapshot, e.tangents, e.displaced = set, mesh, s, tangents, len(s.shape.Displacement.Heights) > 0
	copy(e.basic[positionChannel:], mesh.Position[:])
	copy(e.basic[normalChannel:], mesh.Normal[:])
	copy(e.basic[uvChannel:], mesh.UV[:])
}

// reserve makes the scratch channels large enough for n points.
func (e *evaluator) reserve(n int) {
	if n <= len(e.spare) {
		return
	}
	e.spare = kernel.Channel(nil, n)
	for _, channels := range [...]*[4][]float32{&e.points, &e.slopes[0], &e.slopes[1], &e.uvSlopes[0], &e.uvSlopes[1]} {
		for c := range channels {
			channels[c] = kernel.Channel(nil, n)
		}
	}
}

// setOutputs points three outputs at the given channels, from index at on. Outputs without a channel go to the spare
// channel.
func (e *evaluator) setOutputs(dst *[3][]float32, channels [][]float32, at int) {
	for c := range dst {
		dst[c] = e.spare
		if c < len(channels) {
			dst[c] = channels[c][at:]
		}
	}
}

// evaluate writes a group's points from index at on. Whole says that the group is all of its pattern.
func (t *Tessellator) evaluate(sp *span, p *pointGroup, at int, whole bool) {
	quick := whole && sp.bicubic != nil && !t.tangents && !t.displaced
	if quick {
		k := kernel.Bicubic{Dst: &t.basic, First: at, Patch: sp.bicubic, Plan: t.bicubicPlan(p)}
		t.set.Bicubic(&k)
		if k.Degenerate != 0 {
			t.repairNormals(sp, tile{p, 0, len(p.params), at})
		}
		if len(sp.fields) == 0 {
			return
		}
	}
	for first := 0; first < len(p.params); first += tilePoints {
		tile := tile{p, first, min(tilePoints, len(p.params)-first), at + first}
		t.reserve(max(tile.n, MaxSegments))
		if !quick {
			t.evaluateShape(sp, tile)
		}
		t.evaluateFields(sp, tile)
		if t.displaced {
			t.displaceInside(sp, tile)
		}
	}
	if !quick {
		t.evaluateEdges(sp, p, at+len(p.params))
	}
}

// combine evaluates a net's values into the given channels, from index at on. A rational net leaves its homogeneous points
// in the scratch channels.
func (e *evaluator) combine(channels [][]float32, at int, n *net, weights []float32, count int, offset [3]float32) {
	if n.rational {
		e.set.Combine(&kernel.Combine{Dst: e.points, Values: n.values, Weights: weights, N: count})
		k := kernel.Divide{Points: e.points, Offset: offset, N: count}
		e.setOutputs(&k.Dst, channels, at)
		e.set.Divide(&k)
		return
	}
	var k kernel.Combine // filled in place, since copying it shows on spans of a few points
	e.setOutputs((*[3][]float32)(k.Dst[:]), channels, at)
	k.Dst[3], k.Values, k.Weights, k.N = e.spare, n.values, weights, count
	k.Offset[0], k.Offset[1], k.Offset[2] = offset[0], offset[1], offset[2]
	e.set.Combine(&k)
}

// differentiate evaluates the derivatives of the net that was last combined.
func (e *evaluator) differentiate(dst *[2][4][]float32, n *net, table *[3][]float32, count int) {
	for axis := range dst {
		e.set.Combine(&kernel.Combine{Dst: dst[axis], Values: n.values, Weights: table[slopeU+axis], N: count})
		if n.rational {
			e.set.Quotient(&kernel.Quotient{Slopes: dst[axis], Points: e.points, N: count})
		}
	}
}

// evaluateShape writes positions, and whatever is generated from them.
func (t *Tessellator) evaluateShape(sp *span, tile tile) {
	ownNormals := sp.field(normalChannel) == nil
	slopes := ownNormals || t.tangents || t.displaced
	table := t.basisTable(tile.group, sp.position.bernstein, tile.first, tile.n, slopes)
	t.combine(t.mesh.Position[:], tile.at, &sp.position, table[value], tile.n, sp.origin)
	if slopes {
		t.differentiate(&t.slopes, &sp.position, table, tile.n)
	}
	if t.tangents {
		_, size := t.snapshot.patches[sp.patch].domain(sp)
		for axis, channels := range [...]*[3][]float32{&t.mesh.TangentU, &t.mesh.TangentV} {
			for c, channel := range channels {
				slope := t.slopes[axis][c]
				t.set.Mix(&kernel.Mix{Dst: channel[tile.at:], A: slope, B: slope, ScaleA: 1 / size[axis], N: tile.n})
			}
		}
	}
	if ownNormals {
		t.evaluateNormals(sp, tile)
	}
	if sp.field(uvChannel) == nil {
		origin, size := t.snapshot.patches[sp.patch].domain(sp)
		us, vs := t.paramTable(tile.group)
		for axis, params := range [...][]float32{us, vs} {
			t.set.Combine(&kernel.Combine{
				Dst:    [4][]float32{t.mesh.UV[axis][tile.at:], t.spare, t.spare, t.spare},
				Values: [][4]float32{{size[axis]}}, Weights: params[tile.first:], Offset: [4]float32{origin[axis]}, N: tile.n,
			})
		}
	}
}

// evaluateNormals crosses the slopes in the scratch channels, and keeps them only if displacement needs them.
func (t *Tessellator) evaluateNormals(sp *span, tile tile) {
	k := kernel.Cross{U: [3][]float32(t.slopes[0][:]), V: [3][]float32(t.slopes[1][:]), Limit: sp.limit, N: tile.n}
	t.setOutputs(&k.Dst, t.mesh.Normal[:], tile.at)
	t.set.Cross(&k)
	if k.Degenerate == 0 {
		return
	}
	if !t.displaced && tile.n == len(tile.group.params) {
		t.repairEdgeNormals(sp, tile.group, tile.at+tile.n)
	}
	t.repairNormals(sp, tile)
}

func (t *Tessellator) evaluateFields(sp *span, tile tile) {
	for i := range sp.fields {
		f := &sp.fields[i]
		table := t.basisTable(tile.group, f.bernstein, tile.first, tile.n, f.firstChannel == uvChannel && t.displaced)
		t.combine(t.mesh.channels(f.firstChannel)[:f.channelCount], tile.at, &f.net, table[value], tile.n, [3]float32{})
		switch {
		case f.firstChannel == normalChannel:
			k := kernel.Normalize{N: tile.n}
			t.setOutputs(&k.Vectors, t.mesh.Normal[:], tile.at)
			t.set.Normalize(&k)
			if k.Degenerate != 0 {
				t.repairNormals(sp, tile)
			}
		case f.firstChannel == uvChannel && t.displaced:
			t.differentiate(&t.uvSlopes, &f.net, table, tile.n)
		}
	}
}

// evaluateEdges replaces the positions along the sides, which end before index end, by those of the canonical curves.
func (t *Tessellator) evaluateEdges(sp *span, p *pointGroup, end int) {
	at := end - p.edgePoints()
	for side := range sp.edges {
		e, ts := &sp.edges[side], p.sides[side]
		if len(ts) == 0 {
			continue
		}
		if len(ts) > 1 || ts[0] != 0 {
			weights := t.curveTable(p, curveKind{uint8(side), max(e.curve.u, 1), e.reversed})
			t.combine(t.mesh.Position[:], at, &e.curve, weights, len(ts), e.offset())
		}
		if ts[0] == 0 && (e.curve.rational || len(ts) == 1) { // dividing by the weight would not give the corner back
			for c, x := range e.start {
				t.mesh.Position[c][at] = x
			}
		}
		at += len(ts)
	}
	if t.displaced {
		t.displaceEdges(sp, p, end)
	}
}

func (p *pointGroup) edgePoints() int {
	return len(p.sides[0]) + len(p.sides[1]) + len(p.sides[2]) + len(p.sides[3])
}
