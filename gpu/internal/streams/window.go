package streams

import (
	"fmt"
	"slices"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/codec"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// MaxVertices bounds the vertices, and the corners, of one draw with all its instances.
const MaxVertices = 1 << 26

// A Window is the vertices that a draw reads: Rows of Count, each Pitch after the last, for each instance.
type Window struct{ First, Count, Rows, Pitch, Instances int }

// Row returns the window of some consecutive vertices.
func Row(first, count int) Window { return Window{First: first, Count: count, Rows: 1, Instances: 1} }

func (w Window) len() int { return w.Count * w.Rows * w.Instances }

// fetch decodes a window into an unbuilt mesh.
func (b *Bindings) fetch(m *mesh.Mesh, w Window) error {
	if err := b.checkWindow(w); err != nil {
		return err
	}
	m.Reset(w.len())
	for _, e := range b.Declaration.Elements() {
		if e.Method == vertex.GenerateUV {
			continue
		}
		s := b.streamOf(e)
		for c, channel := range m.Add(e.Usage, e.Index, e.Type.Components()) {
			s.decode(channel, e, c, w)
			if bad := slices.IndexFunc(channel, func(x float32) bool { return !geom.Finite(x) }); bad >= 0 {
				number := w.First + bad/w.Count%w.Rows*w.Pitch + bad%w.Count
				return fmt.Errorf("%w: %v %d of vertex %d is NaN or infinite", cause.ErrInvalid, e.Usage, e.Index, number)
			}
		}
		if e.Usage == vertex.PositionT {
			s.markUnprojected(m, w)
		}
	}
	return nil
}

// checkWindow makes sure that every stream is long enough, before memory is spent on a count that may be absurd.
func (b *Bindings) checkWindow(w Window) error {
	for _, e := range b.Declaration.Elements() {
		if e.Method == vertex.GenerateUV {
			continue
		}
		if err := b.streamOf(e).checkReach(e, w); err != nil {
			return err
		}
	}
	return nil
}

func (s Stream) checkReach(e vertex.Element, w Window) error {
	last, what := w.First+(w.Rows-1)*w.Pitch+w.Count-1, "vertex"
	if s.Divisor > 0 {
		last, what = (w.Instances-1)/s.Divisor, "instance value"
	}
	// Dividing, where multiplying could overflow.
	if room := len(s.Buffer.Data) - e.Offset - e.Type.Size(); room < s.Offset || last > (room-s.Offset)/s.Stride {
		return fmt.Errorf("%w: stream %d is too short: its %d bytes end before the %v of %s %d", cause.ErrRange, e.Stream, len(s.Buffer.Data), e.Usage, what, last)
	}
	return nil
}

func (s Stream) decode(channel []float32, e vertex.Element, component int, w Window) {
	data, each := s.Buffer.Data[s.Offset+e.Offset:], w.Count*w.Rows
	for instance := range w.Instances {
		dst := channel[instance*each:][:each]
		switch {
		case s.Divisor > 0:
			codec.Decode(dst[:1], codec.TypeOf(e), component, data[instance/s.Divisor*s.Stride:], 0)
			kernel.Fill(dst, dst[0])
		case instance > 0:
			copy(dst, channel)
		default:
			for row := range w.Rows {
				codec.Decode(dst[row*w.Count:][:w.Count], codec.TypeOf(e), component, data[(w.First+row*w.Pitch)*s.Stride:], s.Stride)
			}
		}
	}
}

// markUnprojected tells a mesh which of its transformed vertices a [Writer] has left in clip space.
func (s Stream) markUnprojected(m *mesh.Mesh, w Window) {
	codes := s.Buffer.Codes
	if len(codes) == 0 || s.Stride != s.Buffer.codeStride || s.Divisor != 0 || w.Rows != 1 {
		return
	}
	channel, first := m.Add(mesh.Unprojected, 0, 1)[0], s.Offset/s.Stride+w.First
	for i := range channel {
		channel[i] = float32(codes[min(first+i%w.Count, len(codes)-1)] & unprojected)
	}
}
