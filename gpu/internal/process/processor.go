package process

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// input is the attributes that the fixed function reads.
type input struct {
	mesh.Vertices
	colors [2][4][]float32
	uv     [4][]float32
	size   []float32
	n      int
}

// format says which of them a mesh has, and a state needs.
type format struct {
	colors  [2]bool
	uvSize  int
	size    bool
	sources vertex.Sources
}

// A Processor serves one goroutine. For each draw, call Begin. For each of its chunks, call Load, and then either Run, or
// Pose, Keep and Shade so as to spend nothing on hidden vertices.
type Processor struct {
	// Out holds the results.
	Out kernel.Run
	// MVP takes posed positions to clip space.
	MVP mgl32.Mat4

	set      kernel.Set
	draw     Draw
	origin   mgl32.Vec3 // is subtracted from posed positions, if shifted
	shifted  bool
	viewing  kernel.Viewing
	material kernel.Material
	shading  kernel.Shade
	tile     kernel.Tile

	loaded      loaded
	format      format
	whole, kept input
	in          *input // one of the two
	from, to    [][]float32
	posed       mesh.Vertices
	given       mesh.Vertices // a shader's own copy
	zeros, ones []float32

	coords [vertex.MaxStages][4][]float32
	shader shaderRun
}

// loaded identifies the contents of whole, which the next object often shares.
type loaded struct {
	mesh     *mesh.Mesh
	first    int
	setup    *Setup
	sized    bool
	pristine bool // whole still points into the mesh
}

// New returns a processor that uses a resolved set of kernels.
func New(set kernel.Set) *Processor {
	p := &Processor{set: set}
	p.shading = kernel.Shade{Run: &p.Out, Tile: &p.tile, ToClip: &p.MVP, Viewing: &p.viewing, Material: &p.material}
	channel := func() []float32 { return kernel.Channel(nil, kernel.MaxRun) }
	p.zeros, p.ones, p.kept.size = channel(), channel(), channel()
	kernel.Fill(p.ones, 1)
	p.kept.Resize(kernel.MaxRun)
	p.posed.Resize(kernel.MaxRun)
	p.given.Resize(kernel.MaxRun)
	for c := range 4 {
		p.kept.colors[0][c], p.kept.colors[1][c], p.kept.uv[c] = channel(), channel(), channel()
	}
	return p
}

// Forget drops what is remembered of the last mesh and setup, whose memory may be reused.
func (p *Processor) Forget() { p.loaded = loaded{} }

// Begin starts on a draw.
func (p *Processor) Begin(d Draw) {
	p.draw, p.origin, p.shifted = d, mgl32.Vec3{}, false
	scene, world := d.Scene, &d.World
	if len(d.Pose.Joints) > 0 { // they lead into world space
		world = &identity
	}
	var modelView mgl32.Mat4
	if (scene.Remote || scene.IsRemote(world)) && geom.Affine(world) && geom.Affine(&scene.View) {
		modelView = p.remoteModelView(world)
		p.set.Product(&kernel.Product{Dst: &p.MVP, A: &scene.Projection, B: &modelView})
	} else {
		p.set.Product(&kernel.Product{Dst: &p.MVP, A: &scene.ViewProjection, B: world})
		p.set.Product(&kernel.Product{Dst: &modelView, A: &scene.View, B: world})
	}
	if !mesh.SetJoint(&p.viewing.Matrix, &modelView) { // a flattened object keeps its normals in the world, not on the screen
		var view kernel.Joint
		mesh.SetJoint(&view, &scene.View)
		p.viewing.Matrix.Normal = view.Normal
	}
}

var identity = mgl32.Ident4() // never written

// Moves reports whether Pose changes the draw's positions.
func (p *Processor) Moves() bool { return p.shifted || p.draw.Pose.Moves() }

// Illuminate chooses the lights that reach a box in world space, or all if it is nil.
func (p *Processor) Illuminate(box *geom.Box) {
	scene, k := p.draw.Scene, &p.shading
	k.Lights, k.HasCaster = k.Lights[:0], false
	for i := range scene.Lights {
		if l := &scene.Lights[i]; box == nil || l.Reaches(box, scene.Stretch) {
			k.Lights, k.HasCaster = append(k.Lights, &l.Kernel), scene.HasCaster && i == len(scene.Lights)-1
		}
	}
}

// Load takes n vertices from first on. Sized asks for the size of points too.
func (p *Processor) Load(m *mesh.Mesh, first, n int, sized bool) {
	setup, w := p.draw.Setup, &p.whole
	p.in = w
	now := loaded{m, first, setup, sized, true}
	if now == p.loaded && n == w.n {
		return
	}
	p.loaded, w.n, p.format = now, n, format{sources: setup.SourcesFor(m.Colors)}
	p.from, p.to = p.from[:0], p.to[:0]
	take := func(whole, kept [][]float32, a *mesh.Attribute) {
		for c := range whole {
			whole[c] = p.zeros[:n]
			if a != nil {
				whole[c] = a.Channels[c][first:][:n]
			}
			p.from, p.to = append(p.from, whole[c]), append(p.to, kept[c])
		}
	}
	take(w.Position[:], p.kept.Position[:], m.Position)
	take(w.Normal[:], p.kept.Normal[:], m.Normal)
	for i := range w.colors {
		if a := m.Find(vertex.Color, i); a != nil {
			take(w.colors[i][:], p.kept.colors[i][:], a)
			p.format.colors[i] = true
		}
	}
	if a := p.coordinateSet(0); a != nil && setup.NeedsUV {
		take(w.uv[:a.Size], p.kept.uv[:], a)
		p.format.uvSize = a.Size
	}
	if a := m.Find(vertex.PointSize, 0); a != nil && sized {
		w.size, p.format.size = a.Channels[0][first:][:n], true
		p.from, p.to = append(p.from, w.size), append(p.to, p.kept.size)
	}
}

// Pose applies the draw's pose to the loaded vertices, and returns their positions.
func (p *Processor) Pose() *[3][]float32 {
	if p.Moves() {
		p.posed.CopyFrom(p.loaded.mesh, p.loaded.first, p.whole.n)
		p.applyPose()
	}
	return &p.whole.Position
}

func (p *Processor) applyPose() {
	p.draw.Pose.Apply(p.set, &p.posed, p.loaded.mesh, p.loaded.first)
	if p.shifted {
		p.shift()
	}
	p.whole.Vertices, p.loaded.pristine = p.posed, false
	copy(p.from, p.posed.Position[:])
	copy(p.from[3:], p.posed.Normal[:])
}

// Keep narrows the work to the n loaded vertices that have their bit set.
func (p *Processor) Keep(bits []uint64, n int) {
	p.in = &p.whole
	if n < p.whole.n {
		p.set.Compress(&kernel.Compress{Dst: p.to, Src: p.from, Keep: bits, N: p.whole.n})
		p.in, p.kept.n = &p.kept, n
	}
}

// Project writes clip positions alone.
func (p *Processor) Project() {
	clip := &p.Out.Clip
	p.set.Transform(&kernel.Transform{
		Dst: [4][]float32{clip[0][:], clip[1][:], clip[2][:], clip[3][:]}, Src: p.in.Position, Matrix: (*[16]float32)(&p.MVP), N: p.in.n,
	})
}

// Run processes all the loaded vertices, by whatever means the draw calls for. Back reverses their normals.
func (p *Processor) Run(back bool) {
	p.in = &p.whole
	switch {
	case p.loaded.mesh.Transformed():
		p.passThrough()
	case p.draw.Setup.Shader != nil:
		p.runShader(back)
	default:
		p.Pose()
		p.Shade(back)
	}
}

// Locate writes the clip positions of all the loaded vertices, and nothing else that it can avoid.
func (p *Processor) Locate() {
	if p.draw.Setup.Shader != nil || p.loaded.mesh.Transformed() {
		p.Run(false)
		return
	}
	p.Pose()
	p.Project()
}

// InWorld returns a vertex of the last Run in world space.
func (p *Processor) InWorld(i int, world *kernel.Joint) (position, normal mgl32.Vec3) {
	at, n := geom.At(&p.whole.Position, i), geom.At(&p.whole.Normal, i)
	if &p.whole.Position[0][0] == &p.posed.Position[0][0] {
		at = at.Add(geom.Widen(p.origin))
	}
	for c := range 3 {
		position[c] = float32(at.Dot(geom.Widen(mgl32.Vec3(world.Position[c][:3])))) + world.Position[c][3]
		normal[c] = float32(n.Dot(geom.Widen(world.Normal[c])))
	}
	return position, geom.Widen(normal).Unit().Narrow()
}

// passThrough takes transformed vertices back to clip space, where they are clipped like any others.
func (p *Processor) passThrough() {
	m, first, out, view := p.loaded.mesh, p.loaded.first, &p.Out, p.draw.Scene.Viewport
	at, unprojected := &m.Position.Channels, m.Find(mesh.Unprojected, 0)
	for i := range p.in.n {
		x, y, z, w := at[0][first+i], at[1][first+i], at[2][first+i], at[3][first+i]
		if unprojected == nil || unprojected.Channels[0][first+i] == 0 {
			w = 1 / w
			if w <= 0 || !geom.Finite(w) {
				w = 1
			}
			x, y, z = (2*(x-view[0])/view[2]-1)*w, (1-2*(y-view[1])/view[3])*w, (2*z-1)*w
		}
		out.Clip[0][i], out.Clip[1][i], out.Clip[2][i], out.Clip[3][i] = x, y, z, w
	}
	p.paint()
	p.copyToShadow()
	p.giveFog()
	p.giveSizes()
	p.clampSizes()
	p.giveUV(&p.in.uv, p.format.uvSize, &plainStage)
}
