// Package silhouette draws what depends on the edges of a whole mesh: its outline, as seen from the eye, and its shadow
// volume, as seen from a light. The vertex stage calls it.
package silhouette

import (
	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
)

// A Drawer serves one goroutine.
type Drawer struct {
	processor *process.Processor
	assembler *assemble.Assembler

	draw    *flow.Draw
	setup   assemble.Setup
	clip    clipMesh
	scratch mesh.Scratch
}

// New returns a drawer that works with its caller's processor and assembler. Before each call, the processor must have begun
// the draw. After it, the caller ends the assembler's.
func New(processor *process.Processor, assembler *assemble.Assembler) *Drawer {
	return &Drawer{processor: processor, assembler: assembler}
}

// begin starts the assembler in a style, with a depth bias as in gpu.Depth.
func (s *Drawer) begin(style *flow.Style, bias float32) {
	style.Setup(&s.setup, bias)
	s.assembler.Begin(&s.setup)
}
