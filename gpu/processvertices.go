package gpu

import (
	"fmt"
	"math"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/codec"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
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

	// unprojected is the planes outside which a vertex is left in clip space.
	unprojected = ClipPlane0 - 1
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

type processing struct {
	Processing
	job  pool.Job
	item *item
}

// ProcessVertices runs vertex processing in software, with the current pass and state, and stores the results. Nothing is
// assembled or drawn. Call it between Begin and End.
//
// In the layout, Position gets clip coordinates. PositionT gets screen coordinates, except that a vertex outside the
// frustum keeps its clip coordinates, and [VertexBuffer.ClipCodes] says so; the buffer can be drawn all the same. Color 0
// gets diffuse, Color 1 specular with fog in its alpha, TexCoord the stages' outputs and PointSize the size. Anything else
// is copied from the input.
func (d *Device) ProcessVertices(p Processing) error {
	if err := d.refusePure("ProcessVertices"); err != nil {
		return err
	}
	return named("ProcessVertices", d.process(&p))
}

func (d *Device) process(p *Processing) error {
	it, err := d.newItem(StateBlock{})
	if err != nil {
		return err
	}
	if err := d.checkProcessing(p); err != nil || p.Count == 0 {
		return err
	}
	f := &d.fetcher
	it.mesh, it.wish = &f.staging.mesh, wishSoftware
	if err := d.fetch(it.mesh, window{first: p.First, count: p.Count, rows: 1, instances: 1}); err != nil {
		return err
	}
	f.corners = topology.AppendRange(f.corners[:0], topology.PointList, p.Count)
	it.mesh.Build(topology.PointList, f.corners, mesh.Blend{Blend: d.state.Vertex.Blend}, &f.scratch)
	if err := d.poseFromState(it, it.mesh.Skin.Joints); err != nil {
		return err
	}
	d.place(it)
	if it.missing&^GeometryShaders != 0 {
		return it.refusal(it.missing &^ GeometryShaders)
	}
	if it.cannotClip() && !p.NoClip {
		return errClipPlanes
	}
	if stride := p.Layout.Stride(0); stride != p.Dst.codeStride {
		p.Dst.codeStride, p.Dst.codes = stride, reuse.Resize(p.Dst.codes, len(p.Dst.data)/stride)
		clear(p.Dst.codes)
	}
	p.Dst.version++
	d.processing.Processing, d.processing.item = *p, it
	d.pool.Run(&d.processing.job, len(it.mesh.Chunks))
	return nil
}

func (d *Device) checkProcessing(p *Processing) error {
	if p.Dst == nil || p.Layout == nil || len(p.Layout.Elements()) == 0 {
		return fmt.Errorf("%w: Dst and Layout are needed", ErrInvalid)
	}
	for _, e := range p.Layout.Elements() {
		if e.Stream != 0 || e.Method != vertex.Interpolate || !codec.Writable(e.Type) {
			return fmt.Errorf("%w: %v %d of the layout must be floats or ARGB in stream 0, and not generated", ErrInvalid, e.Usage, e.Index)
		}
	}
	if min(p.First, p.Count, p.DstFirst) < 0 || p.Count > maxFetched || p.First > math.MaxInt32-p.Count {
		return fmt.Errorf("%w: First %d, Count %d and DstFirst %d", ErrRange, p.First, p.Count, p.DstFirst)
	}
	if room := len(p.Dst.data) / p.Layout.Stride(0); p.DstFirst > room-p.Count {
		return fmt.Errorf("%w: %d vertices from %d on, in a destination of %d", ErrRange, p.Count, p.DstFirst, room)
	}
	if err := d.checkStreams(true); err != nil {
		return err
	}
	if components(d.declaration, vertex.PositionT, 0) > 0 {
		return fmt.Errorf("%w: the vertices are already transformed", ErrInvalid)
	}
	return (&generation{d.declaration}).check(topology.PointList)
}

func (d *Device) processChunk(worker, task int) {
	w, p := d.workers[worker], &d.processing
	it, c := p.item, &p.item.mesh.Chunks[task]
	w.reset()
	w.take(it)
	w.processor.Illuminate(nil)
	w.processor.Load(it.mesh, c.First, c.Len, true)
	run := w.processor.Outputs()

	codes, stride := p.Dst.codes[p.DstFirst+c.First:][:c.Len], p.Dst.codeStride
	w.configure(&style{pass: it.scene.pass}, 0, 0)
	w.addClipPlanes()
	for i, code := range w.assembler.Classify(&w.processor.Out, c.Len)[:c.Len] {
		codes[i] = ClipCode(code)&unprojected | ClipCode(code>>len(assemble.Frustum))*ClipPlane0
		if p.NoClip {
			codes[i] = 0
		}
	}
	if !it.isFogged() {
		copy(run.Fog, run.Input(vertex.Color, 1)[3])
	}
	dst := p.Dst.data[(p.DstFirst+c.First)*stride:]
	for _, e := range p.Layout.Elements() {
		channels := w.output(run, e, codes)
		for component := range e.Type.Components() {
			codec.Encode(dst[e.Offset:], stride, codec.TypeOf(e), component, channels[component])
		}
	}
}

func (w *worker) output(run *vertex.Run, e vertex.Element, codes []ClipCode) [4][]float32 {
	channels := run.Input(e.Usage, e.Index)
	switch {
	case e.Usage == vertex.Position && e.Index == 0:
		return run.Clip
	case e.Usage == vertex.PositionT:
		return w.toScreen(run, codes)
	case e.Usage == vertex.Color && e.Index == 0:
		return run.Diffuse
	case e.Usage == vertex.Color && e.Index == 1:
		return [4][]float32{run.Specular[0], run.Specular[1], run.Specular[2], run.Fog}
	case e.Usage == vertex.TexCoord && e.Index < vertex.MaxStages:
		return run.TexCoord(e.Index)
	case e.Usage == vertex.PointSize:
		channels[0] = run.PointSize
	}
	return channels
}

func (w *worker) toScreen(run *vertex.Run, codes []ClipCode) (screen [4][]float32) {
	view, depths := w.item.scene.Viewport, w.item.scene.pass.DepthRange
	for c := range screen {
		screen[c] = kernel.Channel(w.planes[c], len(codes))
		copy(screen[c], run.Clip[c])
	}
	for i, code := range codes {
		q := 1 / screen[3][i]
		if code&unprojected == 0 {
			screen[0][i] = view[0] + (1+screen[0][i]*q)*view[2]/2
			screen[1][i] = view[1] + (1-screen[1][i]*q)*view[3]/2
			screen[2][i], screen[3][i] = depths[0]+(1+screen[2][i]*q)/2*(depths[1]-depths[0]), q
		}
	}
	return screen
}
