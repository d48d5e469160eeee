package streams

import (
	"errors"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
)

// readerOf has four points bound, whose x is 10 times their number.
func readerOf(t *testing.T) (*Reader, *Buffer) {
	declaration, err := vertex.NewDeclaration(vertex.Element{Type: vertex.Float3, Usage: vertex.Position})
	if err != nil {
		t.Fatal(err)
	}
	r, b := &Reader{}, &Buffer{Data: vertex.Bytes([]mgl32.Vec3{{0, 0, -2}, {10, 0, -2}, {20, 0, -2}, {30, 0, -2}})}
	r.Declaration, r.Streams[0].Buffer = declaration, b
	return r, b
}

func TestADrawIsDecodedAgainOnlyAfterAWrite(t *testing.T) {
	r, b := readerOf(t)
	r.Indices = new(NewIndices([]uint16{2, 0}))
	decode := func(want ...float32) *mesh.Mesh {
		m, err := r.Decode(&Draw{Topology: topology.LineList, Count: 2, Indexed: true, BaseVertex: 1}, &vertex.State{}, false)
		if err != nil {
			t.Fatal(err)
		}
		for i, corner := range m.AppendCorners(nil) {
			if x := m.Position.Channels[0][corner]; x != want[i] {
				t.Errorf("corner %d has x = %v, want %v", i, x, want[i])
			}
		}
		return m
	}
	first := decode(30, 10)
	if again := decode(30, 10); again != first {
		t.Error("an equal draw was decoded again")
	}
	if err := b.Write(12, vertex.Bytes([]float32{7})); err != nil {
		t.Fatal(err)
	}
	decode(30, 7)
	if first.Bounds.Min[0] != 10 {
		t.Error("a write changed a draw that was made before it")
	}
}

func TestBadDrawsNameTheirCause(t *testing.T) {
	r, _ := readerOf(t)
	for _, c := range []struct {
		draw     Draw
		software bool
		want     error
	}{{Draw{First: 2, Count: 3}, false, cause.ErrRange}, {Draw{Count: 3, Indexed: true}, false, cause.ErrInvalid}, {Draw{Count: 3}, true, cause.ErrMemory}} {
		if _, err := r.Decode(&c.draw, &vertex.State{}, c.software); !errors.Is(err, c.want) {
			t.Errorf("%+v: %v, want %v", c.draw, err, c.want)
		}
	}
}

func TestAWriterProjectsWhatIsInViewAndCodesTheRest(t *testing.T) {
	r, _ := readerOf(t)
	points, err := r.Points(0, 2, vertex.Blend{})
	if err != nil {
		t.Fatal(err)
	}
	layout, err := vertex.NewDeclaration(vertex.Element{Type: vertex.Float4, Usage: vertex.PositionT})
	if err != nil {
		t.Fatal(err)
	}
	got := make([]mgl32.Vec4, 2)
	b := &Buffer{Data: vertex.Bytes(got)}
	NewWriter(fixture.Pool(t, 1), fixture.Kernels).Write(fixture.New(fixture.Perspective).Add(points, 1, 0, 0), Output{Buffer: b, Layout: layout})
	const right = 1 << 3
	if geom.Abs(got[0][0]-75) > 1e-4 || got[0][3] != 0.5 || geom.Abs(got[1][0]-11) > 1e-4 || !slices.Equal(b.Codes, []uint16{0, right}) {
		t.Errorf("vertices %v, codes %v", got, b.Codes)
	}
}
