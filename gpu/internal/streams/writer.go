package streams

import (
	"fmt"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/codec"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

// A clip code has a bit for each of the frustum's planes, and then one for each of the state's.
const (
	frustumPlanes = 6
	// unprojected is the planes outside which a vertex is left in clip space.
	unprojected = 1<<frustumPlanes - 1
)

// An Output says where processed vertices go. Its fields are as in gpu.Processing.
type Output struct {
	Buffer *Buffer
	First  int
	Layout *vertex.Declaration
	NoClip bool
}

// CheckLayout makes sure that every element can be written.
func (o *Output) CheckLayout() error {
	for _, e := range o.Layout.Elements() {
		if e.Stream != 0 || e.Method != vertex.Interpolate || !codec.Writable(e.Type) {
			return fmt.Errorf("%w: %v %d of the layout must be floats or ARGB in stream 0, and not generated", cause.ErrInvalid, e.Usage, e.Index)
		}
	}
	return nil
}

// A Writer runs vertex processing alone, and stores the results in a buffer.
type Writer struct {
	pool    *pool.Pool
	job     pool.Job
	kernels kernel.Set
	workers []*worker // made when they are first needed

	draw   *drawlist.Draw
	output Output
	planes [][4]float32 // in the order of a clip code's bits
}

// A worker is one goroutine's scratch memory.
type worker struct {
	processor *process.Processor
	codes     [kernel.MaxRun + kernel.Lanes]uint32
	screen    [4]kernel.RunChannel
}

// NewWriter returns one that uses a resolved set of kernels.
func NewWriter(workers *pool.Pool, kernels kernel.Set) *Writer {
	w := &Writer{pool: workers, kernels: kernels}
	w.job.Do = w.writeChunk
	return w
}

// Write processes all the vertices of a draw, whose mesh is from [Reader.Points]. They must fit the output.
func (w *Writer) Write(d *drawlist.Draw, output Output) {
	for len(w.workers) < w.pool.Size() {
		w.workers = append(w.workers, &worker{processor: process.New(w.kernels)})
	}
	b := output.Buffer
	if stride := output.Layout.Stride(0); stride != b.codeStride {
		b.codeStride, b.Codes = stride, reuse.Resize(b.Codes, len(b.Data)/stride)
		clear(b.Codes)
	}
	b.version++
	w.draw, w.output = d, output
	w.planes = d.AppendClipPlanes(reuse.Copy(w.planes, assemble.Frustum[:frustumPlanes]))
	w.pool.Run(&w.job, len(d.Mesh.Chunks))
}

func (w *Writer) writeChunk(worker, task int) {
	scratch, d, out := w.workers[worker], w.draw, &w.output
	p, c := scratch.processor, &d.Mesh.Chunks[task]
	p.Forget()
	p.Begin(d.ForProcessor())
	p.Illuminate(nil)
	p.Load(d.Mesh, c.First, c.Len, true)
	run := p.Outputs()
	if !d.State.IsFogged() {
		copy(run.Fog, run.Input(vertex.Color, 1)[3])
	}

	codes := out.Buffer.Codes[out.First+c.First:][:c.Len]
	clear(codes)
	if !out.NoClip {
		w.kernels.Outcodes(&kernel.Outcodes{Codes: scratch.codes[:], Points: run.Clip, Planes: w.planes, N: c.Len})
		for i := range codes {
			codes[i] = uint16(scratch.codes[i])
		}
	}

	stride := out.Buffer.codeStride
	dst := out.Buffer.Data[(out.First+c.First)*stride:]
	for _, e := range out.Layout.Elements() {
		channels := channelsOf(run, e)
		if e.Usage == vertex.PositionT {
			channels = scratch.toScreen(d.Scene, run, codes)
		}
		for component := range e.Type.Components() {
			codec.Encode(dst[e.Offset:], stride, codec.TypeOf(e), component, channels[component])
		}
	}
}

// channelsOf returns what an element of a layout gets.
func channelsOf(run *vertex.Run, e vertex.Element) [4][]float32 {
	channels := run.Input(e.Usage, e.Index)
	switch {
	case e.Usage == vertex.Position && e.Index == 0:
		return run.Clip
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

// toScreen returns x and y in pixels of the target, window depth and 1/w, for the vertices within the frustum.
func (w *worker) toScreen(scene *drawlist.Scene, run *vertex.Run, codes []uint16) (screen [4][]float32) {
	view, depths := scene.Viewport, scene.Pass.DepthRange
	for c := range screen {
		screen[c] = w.screen[c][:len(codes)]
		copy(screen[c], run.Clip[c])
	}
	for i, code := range codes {
		if code&unprojected != 0 {
			continue
		}
		q := 1 / screen[3][i]
		screen[0][i] = view[0] + (1+screen[0][i]*q)*view[2]/2
		screen[1][i] = view[1] + (1-screen[1][i]*q)*view[3]/2
		screen[2][i] = depths[0] + (1+screen[2][i]*q)/2*(depths[1]-depths[0])
		screen[3][i] = q
	}
	return screen
}
