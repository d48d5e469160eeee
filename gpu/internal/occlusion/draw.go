package occlusion

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/coverage"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/internal/reuse"
)

// A drawer fills the buffer of one pass at a time.
type drawer struct {
	current          *pass
	unsorted, sorted []coverage.Triangle
	tiles            atomic.Int64 // that the stripes have been over
	// occluders counts the frame's triangles.
	occluders int
}

// Draw adds what the vertex stage has made of the last Next. The style of each piece is the index of its pass.
func (s *Stage) Draw(pieces *flow.Pieces) {
	s.current = nil
	for piece := range pieces.All {
		if p := s.passes.Taken()[piece.Style]; p != s.current {
			s.flush()
			s.current = p
		}
		s.add(piece)
	}
	s.flush()
}

func (s *Stage) add(piece *assemble.Piece) {
	size := s.current.recorded.Size()
	corner := func(index uint16) coverage.Corner {
		v := &piece.Vertices[index]
		return coverage.Corner{X: v.X, Y: v.Y, Depth: v.Q}
	}
	for t := piece.Indices; len(t) >= 3; t = t[3:] {
		if !reuse.Push(&s.unsorted).Set(corner(t[0]), corner(t[1]), corner(t[2]), size) {
			s.unsorted = s.unsorted[:len(s.unsorted)-1]
		}
	}
}

func (s *Stage) flush() {
	if len(s.unsorted) == 0 {
		return
	}
	p := s.current
	if !p.filled {
		p.Resize(p.recorded.Size())
		p.spent += p.Tiles() / tilesPerCost
	}
	s.sort()
	s.tiles.Store(0)
	s.pool.Run(&s.drawJob, p.Stripes())
	p.filled = true
	p.spent += drawCost*len(s.sorted) + int(s.tiles.Load())/tilesPerCost
	s.occluders += len(s.sorted)
	s.unsorted = s.unsorted[:0]
}

// sort orders the triangles roughly from front to back, by counting. The bits of a depth go with its logarithm.
func (s *Stage) sort() {
	const buckets = 512
	key := func(t *coverage.Triangle) uint32 { return math.Float32bits(t.Nearest()) }
	least, most := uint32(math.MaxUint32), uint32(0)
	for i := range s.unsorted {
		least, most = min(least, key(&s.unsorted[i])), max(most, key(&s.unsorted[i]))
	}
	shift := bits.Len32((most - least) / buckets)
	var starts [buckets + 1]int32
	for i := range s.unsorted {
		starts[(most-key(&s.unsorted[i]))>>shift+1]++
	}
	for i := range buckets {
		starts[i+1] += starts[i]
	}
	s.sorted = reuse.Resize(s.sorted, len(s.unsorted))
	for i := range s.unsorted {
		next := &starts[(most-key(&s.unsorted[i]))>>shift]
		s.sorted[*next] = s.unsorted[i]
		*next++
	}
}

func (s *Stage) drawStripe(worker, stripe int) {
	p := s.current
	if !p.filled {
		p.Clear(stripe)
	}
	s.tiles.Add(int64(s.rasterizers[worker].Draw(&p.Buffer, stripe, s.sorted)))
}
