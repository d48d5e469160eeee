package assemble

import (
	"sync"

	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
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
	lit, inShadow sharedStock[vertexBlock]
	indices       sharedStock[indexBlock]
}

// Reset takes all blocks back, and keeps spares for the same work dealt out otherwise.
func (b *Blocks) Reset(workers int) {
	b.lit.reset(workers)
	b.inShadow.reset(workers)
	b.indices.reset(workers)
}

// A sharedStock may be taken from by several goroutines at once.
type sharedStock[Block any] struct {
	mu     sync.Mutex
	blocks reuse.Stock[Block]
}

func (s *sharedStock[Block]) take() *Block {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.blocks.Take()
}

func (s *sharedStock[Block]) reset(workers int) {
	used := len(s.blocks.Taken())
	if used > 0 && s.blocks.Cap() < used+workers {
		s.blocks.Reserve(used + 2*workers)
	}
	s.blocks.Reset()
	s.blocks.Trim(max(s.blocks.Cap()-1, 4*used+8*workers)) // it lets go of a peak, one block a frame
}
