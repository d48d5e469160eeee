package gpu

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/internal/codec"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// maxFetched bounds the vertices, and the corners, of one draw with all its instances.
const maxFetched = 1 << 26

// fetcher is the scratch memory for reading streams. They are read when a draw is made, which both checks them and frees
// the game to change them.
type fetcher struct {
	corners []uint32
	scratch mesh.Scratch
	staging source // control points, and the input of ProcessVertices
}

// A window is the vertices that a draw reads: rows of count, each pitch after the last, for each instance.
type window struct{ first, count, rows, pitch, instances int }

func (w window) len() int { return w.count * w.rows * w.instances }

// fetch decodes a window of the streams into an unbuilt mesh.
func (d *Device) fetch(m *mesh.Mesh, w window) error {
	if err := d.checkWindow(w); err != nil {
		return err
	}
	m.Reset(w.len())
	for _, e := range d.declaration.Elements() {
		if e.Method == vertex.GenerateUV {
			continue
		}
		s := d.streamOf(e)
		for c, channel := range m.Add(e.Usage, e.Index, e.Type.Components()) {
			decode(channel, s, e, c, w)
			if bad := slices.IndexFunc(channel, func(x float32) bool { return !geom.Finite(x) }); bad >= 0 {
				return fmt.Errorf("%w: %v %d of vertex %d is NaN or infinite", ErrInvalid, e.Usage, e.Index, w.first+bad/w.count%w.rows*w.pitch+bad%w.count)
			}
		}
		if b := s.Buffer; e.Usage == vertex.PositionT && len(b.codes) > 0 && s.Stride == b.codeStride && s.Divisor == 0 && w.rows == 1 {
			for i, channel := 0, m.Add(mesh.Unprojected, 0, 1)[0]; i < len(channel); i++ {
				channel[i] = float32(b.codes[min(s.Offset/s.Stride+w.first+i%w.count, len(b.codes)-1)] & unprojected)
			}
		}
	}
	return nil
}

func (d *Device) streamOf(e vertex.Element) Stream {
	s := d.streams[e.Stream]
	s.Stride = cmp.Or(s.Stride, d.declaration.Stride(e.Stream))
	return s
}

// checkWindow makes sure that every stream is long enough, before memory is spent on a count that may be absurd.
func (d *Device) checkWindow(w window) error {
	for _, e := range d.declaration.Elements() {
		if e.Method == vertex.GenerateUV {
			continue
		}
		if err := checkReach(d.streamOf(e), e, w); err != nil {
			return err
		}
	}
	return nil
}

func checkReach(s Stream, e vertex.Element, w window) error {
	last, what := w.first+(w.rows-1)*w.pitch+w.count-1, "vertex"
	if s.Divisor > 0 {
		last, what = (w.instances-1)/s.Divisor, "instance value"
	}
	// Dividing, where multiplying could overflow.
	if room := len(s.Buffer.data) - e.Offset - e.Type.Size(); room < s.Offset || last > (room-s.Offset)/s.Stride {
		return fmt.Errorf("%w: stream %d is too short: its %d bytes end before the %v of %s %d", ErrRange, e.Stream, len(s.Buffer.data), e.Usage, what, last)
	}
	return nil
}

func decode(channel []float32, s Stream, e vertex.Element, component int, w window) {
	data, each := s.Buffer.data[s.Offset+e.Offset:], w.count*w.rows
	for instance := range w.instances {
		dst := channel[instance*each:][:each]
		switch {
		case s.Divisor > 0:
			codec.Decode(dst[:1], codec.TypeOf(e), component, data[instance/s.Divisor*s.Stride:], 0)
			kernel.Fill(dst, dst[0])
		case instance > 0:
			copy(dst, channel)
		default:
			for row := range w.rows {
				codec.Decode(dst[row*w.count:][:w.count], codec.TypeOf(e), component, data[(w.first+row*w.pitch)*s.Stride:], s.Stride)
			}
		}
	}
}

// checkStreams makes sure that the declaration's streams can be read, and that it has what the state needs.
func (d *Device) checkStreams(software bool) error {
	if d.declaration == nil {
		return fmt.Errorf("%w: there is no declaration; call SetDeclaration", ErrInvalid)
	}
	for _, e := range d.declaration.Elements() {
		switch buffer := d.streams[e.Stream].Buffer; {
		case e.Method == vertex.GenerateUV:
		case buffer == nil:
			return fmt.Errorf("%w: stream %d has no buffer; call SetStream", ErrInvalid, e.Stream)
		case software && !buffer.inSystemMemory:
			return fmt.Errorf("%w: software processing reads system memory, but the buffer of stream %d is not in it", ErrMemory, e.Stream)
		}
	}
	return checkDeclaration(d.declaration, &d.state.Vertex)
}

// components returns how many a declaration reads of an attribute.
func components(declaration *vertex.Declaration, usage vertex.Usage, index int) int {
	for _, e := range declaration.Elements() {
		if e.Usage == usage && e.Index == index && e.Method == vertex.Interpolate {
			return e.Type.Components()
		}
	}
	return 0
}

func checkDeclaration(declaration *vertex.Declaration, s *vertex.State) error {
	switch {
	case components(declaration, vertex.PositionT, 0) > 0:
		return nil
	case components(declaration, vertex.Position, 0) == 0:
		return fmt.Errorf("%w: the declaration has no position", ErrInvalid)
	case components(declaration, vertex.BlendWeight, 0) < s.Blend.Matrices-1:
		return fmt.Errorf("%w: blending %d matrices needs %d weights in the declaration", ErrInvalid, s.Blend.Matrices, s.Blend.Matrices-1)
	case s.Blend.Indexed && components(declaration, vertex.BlendIndices, 0) < s.Blend.Matrices:
		return fmt.Errorf("%w: indexed blending needs %d indices in the declaration", ErrInvalid, s.Blend.Matrices)
	case s.Tween && components(declaration, vertex.Position, 1)+components(declaration, vertex.Normal, 1) == 0:
		return fmt.Errorf("%w: tweening needs a position or a normal of index 1 in the declaration", ErrInvalid)
	}
	return nil
}

// assembleDraw leaves a draw's corners in the fetcher, counted from the window that it returns.
func (d *Device) assembleDraw(draw *Draw) (w window, err error) {
	f := &d.fetcher
	w = window{first: draw.First, count: draw.Count, rows: 1, instances: max(draw.Instances, 1)}
	switch {
	case draw.Count == 0:
		return window{}, nil
	case draw.Indexed:
		err = d.assembleIndices(draw, &w)
	default:
		if err = d.checkWindow(w); err == nil {
			f.corners = topology.AppendRange(f.corners[:0], draw.Topology, draw.Count)
		}
	}
	if err != nil || len(f.corners) == 0 {
		return window{}, err
	}
	each := len(f.corners)
	if max(w.count, each) > maxFetched/w.instances {
		return w, fmt.Errorf("%w: indices or instances reach more than %d vertices", ErrRange, maxFetched)
	}
	for instance := 1; instance < w.instances; instance++ {
		for _, corner := range f.corners[:each] {
			f.corners = append(f.corners, corner+uint32(instance*w.count))
		}
	}
	return w, nil
}

// assembleIndices narrows the window to the vertices that the corners reach.
func (d *Device) assembleIndices(draw *Draw, w *window) error {
	f := &d.fetcher
	f.corners = topology.Append(f.corners[:0], draw.Topology, d.indices.indices[draw.First:][:draw.Count])
	if len(f.corners) == 0 {
		return nil
	}
	low, high, base := slices.Min(f.corners), slices.Max(f.corners), int64(draw.BaseVertex)
	if base < -int64(low) || base >= math.MaxInt32-int64(high) {
		return fmt.Errorf("%w: indices %d to %d with a base vertex of %d", ErrRange, low, high, base)
	}
	w.first, w.count = int(base+int64(low)), int(high-low)+1
	if err := d.checkWindow(*w); err != nil {
		return fmt.Errorf("the indices reach vertices %d to %d: %w", w.first, w.first+w.count-1, err)
	}
	for i := range f.corners {
		f.corners[i] -= low
	}
	return nil
}
