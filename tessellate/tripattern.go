package tessellate

// barycentric returns (u, v) for weights on the corners that sides 0, 1 and 2 start from. The first is implied.
func barycentric(weights [3]float64) [2]float64 {
	return [2]float64{weights[1], weights[1] + weights[2]}
}

// latticeTriangles fills a lattice of n segments a side, whose points are at(row, entry) from the apex.
func (b *patternBuilder) latticeTriangles(n int, at func(row, entry int) uint32) {
	for row := range n {
		for entry := range row + 1 {
			b.triangle(at(row, entry), at(row+1, entry+1), at(row+1, entry))
			if entry < row {
				b.triangle(at(row, entry), at(row, entry+1), at(row+1, entry+1))
			}
		}
	}
}

func (b *patternBuilder) fillLattice() {
	n, inner := b.segments(b.inside[0]), b.innerLattice()
	margin := 1 / float64(n<<b.inset[0]) // the weight of the far corner along each inner side
	step := (1 - 3*margin) / float64(max(inner, 1))
	for row := range inner + 1 {
		for entry := range row + 1 {
			b.group.params[triIndex(row, entry)] = barycentric([3]float64{1: margin + step*float64(entry), 2: margin + step*float64(row-entry)})
		}
	}
	if b.regular() {
		b.latticeTriangles(n, func(row, entry int) uint32 {
			switch {
			case entry == row:
				return b.outline[0].points[row]
			case row == n:
				return b.outline[1].points[n-entry]
			case entry == 0:
				return b.outline[2].points[n-row]
			}
			return uint32(triIndex(row-2, entry-1))
		})
		return
	}
	b.latticeTriangles(inner, func(row, entry int) uint32 { return uint32(triIndex(row, entry)) })
	for side := range 3 {
		var c chain
		for i := range inner + 1 {
			index := [...]int{triIndex(i, i), triIndex(inner, inner-i), triIndex(inner-i, 0)}[side]
			c.points, c.along = append(c.points, uint32(index)), append(c.along, 1.5*margin+step*float64(i))
		}
		b.join(b.outline[side], c)
	}
}

func (b *patternBuilder) fillRings() {
	ts := b.params(b.inside[0])
	n, outer, first := len(ts)-1, b.outline, 0
	for ring := 1; ring <= n/2; ring++ {
		segments := n - 2*ring
		size := max(3*segments, 1)
		far := 2 * ts[ring] / 3
		for side := range 3 {
			c := chain{along: ts[ring : n-ring+1]}
			for i, t := range c.along {
				point := first + (side*segments+i)%size
				var weights [3]float64
				weights[side], weights[(side+1)%3], weights[(side+2)%3] = 1-t-far/2, t-far/2, far
				b.group.params[point], c.points = barycentric(weights), append(c.points, uint32(point))
			}
			b.join(outer[side], c)
			outer[side] = c
		}
		first += size
	}
	if n%2 == 1 {
		b.triangle(outer[0].points[0], outer[1].points[0], outer[2].points[0])
	}
}
