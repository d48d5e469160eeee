package assemble

import (
	"sync"

	"github.com/camber3d/camber/internal/kernel"
)

// MaxPieceVertices is the most vertices that a [Piece] has.
const MaxPieceVertices = blockVertices

const (
	blockVertices = 16384 // few enough for 16-bit indices
	blockIndices  = 6 * blockVertices
)

type (
	vertexBlock = [blockVertices + kernel.Lanes]kernel.Vertex
	indexBlock  = [blockIndices]uint16
)

// Blocks is the memory that a device's writers share. Which worker does how much varies from frame to frame, but their
// total does not, so a shared stock stops growing where buffers of their own would not.
type Blocks struct {
	lit, inShadow stock[vertexBlock]
	indices       stock[indexBlock]
}

// Reset takes all blocks back, and keeps spares for the same work dealt out otherwise.
func (b *Blocks) Reset(workers int) {
	b.lit.reset(workers)
	b.inShadow.reset(workers)
	b.indices.reset(workers)
}

type stock[Block any] struct {
	mu   sync.Mutex
	all  []*Block
	used int
}

func (s *stock[Block]) take() *Block {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.used == len(s.all) {
		s.all = append(s.all, new(Block))
	}
	s.used++
	return s.all[s.used-1]
}

func (s *stock[Block]) reset(workers int) {
	if s.used+workers > len(s.all) && s.used > 0 {
		for len(s.all) < s.used+2*workers {
			s.all = append(s.all, new(Block))
		}
	}
	if keep := 4*s.used + 8*workers; len(s.all) > keep { // let go of a peak, one block a frame
		s.all[len(s.all)-1] = nil
		s.all = s.all[:len(s.all)-1]
	}
	s.used = 0
}
