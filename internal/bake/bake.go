// Package bake turns what a world draws into plain triangles, lines and points, and writes them as OBJ or GLB.
//
// [World] gives a [Part] for each mesh and surface that is not hidden, posed and in world space. It reads world transforms,
// so update the world first. Parts belong to the caller, but for their looks, which they share with the world.
package bake

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// DefaultSegments is for options that set neither Segments nor Error.
const DefaultSegments = 8

// Options say how finely to divide. They replace what the Mesh and Patch components ask for.
type Options struct {
	// Segments is how many even segments go along each side of each span.
	Segments int
	// Error, without Segments, is the farthest that a triangle may be from its patch, in world units.
	Error float32
	// Smooth, above 1, turns the triangles of meshes into stitched N-patches with so many segments a side.
	Smooth int
	// Limit is the most triangles, counting a line or a point as one. Zero means no limit.
	Limit int
	// Progress may be nil.
	Progress Progress
}

// Progress is told the share of some work that is done, from 0 to 1.
type Progress func(share float64)

func (p Progress) report(done, total int64) {
	if p != nil {
		p(float64(done) / float64(max(total, 1)))
	}
}

// The causes when options ask for too much.
var (
	ErrLimit   = errors.New("too many triangles")
	ErrTooFine = fmt.Errorf("so small an error needs over %d segments along a span", tessellate.MaxSegments-1)
)

// A Part is an indexed list of triangles, lines or points, with UVs. Triangles also have normals of length 1.
type Part struct {
	Name string
	gpu.MeshData
	// Look is nil for the default. Its texture transform is already in the UVs.
	Look *components.Look

	// parametric says that the UVs are the parameters of patches, and map no texture.
	parametric bool
	// offsets, if not nil, are the positions counted from origin. The writers use them where the part is so far out that float32
	// distorts its Positions.
	offsets []mgl32.Vec3
	origin  mgl32.Vec3
}

// A piece is an entity that becomes a part.
type piece struct {
	entity  ecs.Entity
	name    string
	world   mgl32.Mat4
	mesh    *gpu.Geometry
	surface *tessellate.Surface
	count   int64
}

type baker struct {
	Options
	w           *ecs.World
	pieces      []piece
	total       int64
	remote      bool
	counts      map[*gpu.Geometry]int64
	plan        tessellate.Plan
	tessellator tessellate.Tessellator
	scratch     tessellate.Mesh
}

// Check returns the error that World would for the options, without making a triangle.
func Check(w *ecs.World, options Options) error {
	return (&baker{Options: options, w: w}).survey()
}

// World bakes a world. It counts first, and refuses a count past the limit before it makes anything.
func World(w *ecs.World, options Options) ([]Part, error) {
	b := &baker{Options: options, w: w}
	if err := b.survey(); err != nil {
		return nil, err
	}
	b.remote = b.isRemote()
	parts, done := make([]Part, len(b.pieces)), int64(0)
	for i := range b.pieces {
		p := &b.pieces[i]
		if err := b.make(&parts[i], p); err != nil {
			return nil, p.blame(err)
		}
		done += p.count
		b.Progress.report(done, b.total)
	}
	keepNeededOffsets(parts)
	return parts, nil
}

func (p *piece) blame(err error) error {
	if p.name == "" {
		return err
	}
	return fmt.Errorf("node %q: %w", p.name, err)
}

// survey lists and counts the pieces.
func (b *baker) survey() error {
	b.counts = map[*gpu.Geometry]int64{}
	meshes, patches := ecs.Read[components.Mesh](b.w), ecs.Read[components.Patch](b.w)
	for e, row := range b.w.Query(meshes).All() {
		if err := b.add(piece{entity: e, mesh: meshes.At(row).Geometry}); err != nil {
			return err
		}
	}
	for e, row := range b.w.Query(patches).All() {
		if err := b.add(piece{entity: e, surface: patches.At(row).Surface}); err != nil {
			return err
		}
	}
	if b.Limit > 0 && b.total > int64(b.Limit) {
		return fmt.Errorf("%w: %d, where the limit is %d", ErrLimit, b.total, b.Limit)
	}
	return nil
}

func (b *baker) add(p piece) (err error) {
	for e := p.entity; !e.IsZero(); e = b.w.Parent(e) {
		if ecs.Has[components.Hidden](b.w, e) {
			return nil
		}
		if name := ecs.Get[components.Name](b.w, e); name != nil && p.name == "" {
			p.name = string(*name)
		}
	}
	p.world = worldMatrix(b.w, p.entity)
	switch {
	case p.mesh != nil:
		p.count = b.countMesh(p.mesh)
	case p.surface != nil:
		p.count, err = b.countSurface(&p)
		if err != nil {
			return p.blame(err)
		}
	}
	if p.count > 0 {
		b.pieces, b.total = append(b.pieces, p), b.total+p.count
	}
	return nil
}

func worldMatrix(w *ecs.World, e ecs.Entity) mgl32.Mat4 {
	if world := ecs.Get[components.WorldTransform](w, e); world != nil {
		return world.Matrix
	}
	return mgl32.Ident4()
}

func (b *baker) countMesh(g *gpu.Geometry) int64 {
	count, known := b.counts[g]
	if !known {
		data := g.Data()
		count = int64(Primitives(&data))
		if data.Topology.Kind() == topology.Triangles && b.Smooth > 1 {
			count *= int64(b.Smooth) * int64(b.Smooth)
		}
		b.counts[g] = count
	}
	return count
}

// Primitives returns how many triangles, lines or points a mesh draws.
func Primitives(data *gpu.MeshData) (count int) {
	if len(data.Indices) == 0 {
		return data.Topology.Count(len(data.Positions))
	}
	start := 0
	for i, index := range data.Indices {
		if index == topology.Cut {
			count, start = count+data.Topology.Count(i-start), i+1
		}
	}
	return count + data.Topology.Count(len(data.Indices)-start)
}

// detail returns the options in a surface's own units.
func (b *baker) detail(world *mgl32.Mat4) tessellate.Detail {
	if b.Segments > 0 || b.Error == 0 {
		return tessellate.Detail{Segments: cmp.Or(b.Segments, DefaultSegments)}
	}
	_, stretch := geom.Stretch(world)
	return tessellate.Detail{Tolerance: min(max(b.Error/stretch, 1e-37), 1e37)}
}

func (b *baker) countSurface(p *piece) (int64, error) {
	if !geom.Finite(p.world[:]...) {
		return 0, errOverflow
	}
	detail := b.detail(&p.world)
	if err := detail.Check(); err != nil {
		return 0, err
	}
	snapshot := p.surface.Snapshot()
	defer snapshot.Release()
	count := func(most int) int64 {
		detail.Most = most
		snapshot.Plan(&b.plan, tessellate.Whole, &detail)
		return int64(b.plan.Triangles())
	}
	// If a lower ceiling changes the count, then some span has reached the ceiling, and would miss the bound.
	triangles := count(tessellate.MaxSegments)
	if detail.Tolerance > 0 && count(tessellate.MaxSegments-1) != triangles {
		return 0, ErrTooFine
	}
	return triangles, nil
}
