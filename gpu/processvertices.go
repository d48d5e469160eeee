package gpu

import (
	"fmt"
	"math"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/internal/streams"
	"github.com/camber3d/camber/gpu/vertex"
)

// A ClipCode has a bit for each plane that a vertex is outside.
type ClipCode uint16

// The bits of a clip code.
const (
	ClipNear ClipCode = 1 << iota
	ClipFar
	ClipLeft
	ClipRight
	ClipBottom
	ClipTop
	// ClipPlane0 is the first of the state's clip planes, ClipPlane0<<1 the second, and so on.
	ClipPlane0
)

// Processing names the vertices that ProcessVertices reads, and where they go.
type Processing struct {
	// First and Count are a range of the streams' vertices.
	First, Count int
	// Dst gets them from its vertex DstFirst on, laid out by Layout: one stream of float or ARGB elements.
	Dst      *VertexBuffer
	DstFirst int
	Layout   *vertex.Declaration
	// NoClip takes even the vertices outside the frustum to the screen, and finds no clip codes.
	NoClip bool
}

// ProcessVertices runs vertex processing in software, with the current pass and state, and stores the results. Nothing is
// assembled or drawn. Call it between Begin and End.
//
// In the layout, Position gets clip coordinates. PositionT gets screen coordinates, except that a vertex outside the
// frustum keeps its clip coordinates, and [VertexBuffer.ClipCodes] says so; the buffer can be drawn all the same. Color 0
// gets diffuse, Color 1 specular with fog in its alpha, TexCoord the stages' outputs and PointSize the size. Anything else
// is copied from the input.
//
// After an error the destination is as it was. The errors are those of [Device.Draw], and [ErrPure].
func (d *Device) ProcessVertices(p Processing) error {
	if err := d.refusePure("ProcessVertices"); err != nil {
		return err
	}
	return named("ProcessVertices", d.direct3D.process(&p))
}

func (door *direct3D) process(p *Processing) error {
	d, err := door.recorder.draft(StateBlock{}, drawlist.Software)
	if err != nil {
		return err
	}
	output := streams.Output{Buffer: p.Dst.inside(), First: p.DstFirst, Layout: p.Layout, NoClip: p.NoClip}
	if err := door.checkProcessing(p, &output); err != nil || p.Count == 0 {
		return err
	}
	if d.Mesh, err = door.reader.Points(p.First, p.Count, d.State.Blend); err != nil {
		return err
	}
	if err := door.pose(d, d.Mesh.Skin.Joints); err != nil {
		return err
	}
	if err := door.paths.Check(d, feature.GeometryShaders); err != nil {
		return err
	}
	if err := d.CheckClipPlanes(); err != nil && !p.NoClip {
		return err
	}
	door.writer.Write(d, output)
	return nil
}

func (door *direct3D) checkProcessing(p *Processing, output *streams.Output) error {
	if p.Dst == nil || p.Layout == nil || len(p.Layout.Elements()) == 0 {
		return fmt.Errorf("%w: Dst and Layout are needed", ErrInvalid)
	}
	if err := output.CheckLayout(); err != nil {
		return err
	}
	if min(p.First, p.Count, p.DstFirst) < 0 || p.Count > streams.MaxVertices || p.First > math.MaxInt32-p.Count {
		return fmt.Errorf("%w: First %d, Count %d and DstFirst %d", ErrRange, p.First, p.Count, p.DstFirst)
	}
	if room := len(p.Dst.Bytes()) / p.Layout.Stride(0); p.DstFirst > room-p.Count {
		return fmt.Errorf("%w: %d vertices from %d on, in a destination of %d", ErrRange, p.Count, p.DstFirst, room)
	}
	if err := door.reader.Check(&door.recorder.state.Vertex, true); err != nil {
		return err
	}
	if streams.IsTransformed(door.reader.Declaration) {
		return fmt.Errorf("%w: the vertices are already transformed", ErrInvalid)
	}
	return streams.CheckPatches(door.reader.Declaration, patchmodel.Layout{})
}
