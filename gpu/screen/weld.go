package screen

import (
	"math"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/reuse"
)

// The two depth passes need only positions, and Ebitengine copies every vertex for each. So where vertices share their
// positions, as at the corners of a cube, those passes get each position once.

// A depthMesh is what the depth passes draw of a batch.
type depthMesh struct {
	vertices []gpu.Vertex
	indices  []uint32
}

// A welder makes the depth meshes of one pass at a time.
type welder struct {
	meshes   []depthMesh // by batch
	vertices reuse.Arena[gpu.Vertex]
	indices  reuse.Arena[uint32]
	numbers  []uint32 // for each vertex of a batch, its welded one
	// recent has, by the hash of a position, the last welded vertex that had it. Twins lie near each other, so it can be small.
	recent [2048]uint32
	// saved counts the vertices that the frame's passes have been spared.
	saved int
}

func (w *welder) weld(batches []gpu.Batch) {
	w.vertices.Reset()
	w.indices.Reset()
	w.meshes = w.meshes[:0]
	for i := range batches {
		b := &batches[i]
		m := depthMesh{b.Vertices, b.Indices}
		if b.WriteDepth && b.Cutoff <= 0 && !b.OwnDepth && w.isWorthIt(b.Vertices) {
			m = w.welded(b)
		}
		w.meshes = append(w.meshes, m)
	}
}

// isWorthIt looks at a few stretches of vertices for whether a quarter are twins. Fewer would not pay for the copy.
func (w *welder) isWorthIt(vertices []gpu.Vertex) bool {
	const stretches, length = 8, 96
	if len(vertices) < stretches*length {
		return false
	}
	var room [length]gpu.Vertex
	w.numbers = reuse.Resize(w.numbers, length)
	left := 0
	for i := range stretches {
		left += len(w.join(room[:], vertices[(len(vertices)-length)/(stretches-1)*i:][:length]))
	}
	return left <= stretches*length*3/4
}

func (w *welder) welded(b *gpu.Batch) depthMesh {
	w.numbers = reuse.Resize(w.numbers, len(b.Vertices))
	m := depthMesh{w.join(w.vertices.Take(len(b.Vertices)), b.Vertices), w.indices.Take(len(b.Indices))}
	for i, index := range b.Indices {
		m.indices[i] = w.numbers[index]
	}
	w.saved += 2 * (len(b.Vertices) - len(m.vertices))
	return m
}

// join writes the distinct positions of some vertices to the start of dst, which is as long as they are. It fills in w.numbers.
func (w *welder) join(dst, vertices []gpu.Vertex) []gpu.Vertex {
	numbers, count := w.numbers[:len(vertices)], uint32(0)
	for i := range vertices {
		v := &vertices[i]
		x, y, q := math.Float32bits(v.X), math.Float32bits(v.Y), math.Float32bits(v.Q)
		slot := &w.recent[(x*0x9e3779b1+y*0x85ebca6b+q*0xc2b2ae35)>>21]
		// It is written as new in any case, and counted only if it is. A branch would be mispredicted.
		own := &dst[count]
		own.X, own.Y, own.Q = v.X, v.Y, v.Q
		number := min(*slot, count)
		twin := &dst[number]
		if (math.Float32bits(twin.X)^x)|(math.Float32bits(twin.Y)^y)|(math.Float32bits(twin.Q)^q) != 0 {
			number = count
		}
		*slot, numbers[i] = number, number
		count += (count - number - 1) >> 31
	}
	return dst[:count]
}
