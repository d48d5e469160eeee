package systems

import (
	"cmp"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/geom"
)

// Pick returns what shows at a pixel of the screen. It asks the cameras of the last frame, from the topmost down, and counts
// only entities in the given layers; zero means all. It returns the zero Hit and false if only a background or a sky shows there.
// Call it between updates, not from a system.
//
// Where a cut-out has an *ebiten.Image for its texture, the GPU makes the mipmaps. A pixel whose alpha is within rounding of the
// cutoff may then count either way.
func (p *Pipeline) Pick(pixel image.Point, layers components.Layers) (Hit, bool) {
	const all = ^components.Layers(0)
	p.Settle()
	viewers := p.Viewers()
	for i := len(viewers) - 1; i >= 0; i-- {
		v := viewers[i]
		if v.Camera.Target != nil || !pixel.In(v.Viewport) {
			continue
		}
		v.Camera.Layers = cmp.Or(layers, all) & cmp.Or(v.Camera.Layers, all)
		if v.Camera.Layers != 0 {
			if p.picker == nil {
				p.picker = newPicker(p.collector.device.Options())
			}
			if hit, ok := p.picker.pick(p, &v, pixel); ok {
				return hit, true
			}
		}
		if v.Camera.Background != (components.Color{}) || v.Camera.Sky != (components.Sky{}) { // it covers those below
			break
		}
	}
	return Hit{}, false
}

// A picker draws the world again for one pixel, so that nothing which changes the picture is left out of account. It has a
// device of its own, since the last frame must stay as it is.
type picker struct {
	entityRecorder
	lights   lightFinder
	renderer reference.Renderer
}

func newPicker(options gpu.Options) *picker {
	options.Workers, options.CacheBytes = 1, 8<<20  // one worker starts no goroutine, so there is nothing to close
	device, _ := gpu.NewDevice(gpu.Mixed, &options) // only a mode can be refused
	return &picker{entityRecorder: entityRecorder{device: device, log: &problemLog{}}}
}

// follow makes the picker draw as a pipeline's last frame did.
func (p *picker) follow(last *Pipeline) {
	// The budget is for the whole picture, so its outcome stands in for it.
	detail, coarsening := p.looks.environment.Detail, max(last.coarsening, 1)
	detail.Tolerance, detail.LongestEdge, detail.Budget = coarsening*cmp.Or(detail.Tolerance, 0.5), coarsening*detail.LongestEdge, 0
	p.log.note(ecs.Entity{}, p.device.SetDetail(detail))
	p.looks.unread = p.looks.unread[:0]
	for _, v := range last.Viewers() {
		if _, live := v.Camera.Target.(interface{ ReadPixels([]byte) }); v.Camera.Target != nil && !live {
			p.looks.unread = append(p.looks.unread, v.Camera.Target)
		}
	}
}

func (p *picker) pick(last *Pipeline, v *Viewer, pixel image.Point) (Hit, bool) {
	sample := pixel.Sub(v.Viewport.Min)
	p.log.reset() // the frame has listed the same problems
	p.device.Begin(v.Viewport.Dx(), v.Viewport.Dy())
	p.open(last.world)
	p.follow(last)
	focus := image.Rectangle{Min: sample, Max: sample.Add(image.Pt(1, 1))}
	if p.device.BeginPass(gpu.Pass{View: v.View.View, Projection: v.Projection, Focus: focus}) != nil {
		return Hit{}, false
	}
	lights := p.lights.find(&p.scene, v, p.log) // unlit, what is additive may add nothing
	p.log.note(ecs.Entity{}, p.device.SetLights(lights...))
	tree := p.openTree(false)
	p.drawAll(v, tree)
	tree.close()
	shown, ok := p.renderer.Probe(&p.device.End().Passes[0], sample.X, sample.Y)
	if !ok {
		return Hit{}, false
	}
	d := p.drawn[shown.Batch.ID-1]
	look := p.looks.prepare(p.materialAt(d.row).Look).Look
	ray := v.Ray(mgl32.Vec2{float32(pixel.X) + 0.5, float32(pixel.Y) + 0.5})
	hit := drawnHit(&v.View, ray, &shown, look.Depth.Bias)
	hit = p.refine(hit, v, ray, d, look)
	hit.Entity, hit.Camera = d.entity, v.Entity
	return hit, true
}

// drawnHit returns where a pixel's ray meets the triangle that shows there.
func drawnHit(v *components.View, ray components.Ray, shown *reference.Sample, bias float32) Hit {
	var corners [3]geom.Vec
	for i, c := range shown.Corners {
		corners[i] = unproject(v, geom.Widen(c), bias)
	}
	normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Unit().Narrow()
	z, start := unproject(v, geom.Vec{Z: shown.Depth}, bias).Z, geom.Apply(&v.View, geom.Widen(ray.Origin)).Z
	distance := max(float32(z-start)/v.View.Row(2).Vec3().Dot(ray.Direction), 0)
	return Hit{Position: ray.At(distance), Distance: distance, Normal: against(ray.Direction, v.View.Mat3().Transpose().Mul3x1(normal))}
}

// unproject takes a vertex's x, y and depth back to camera space, for the projections that a Camera makes.
func unproject(v *components.View, p geom.Vec, bias float32) geom.Vec {
	m := &v.Projection
	x, y := (2*p.X/float64(v.Viewport.Dx())-1)/float64(m[0]), (1-2*p.Y/float64(v.Viewport.Dy()))/float64(m[5])
	if orthographic := m[11] == 0; orthographic {
		return geom.Vec{X: x, Y: y, Z: (1 - 2*(p.Z-float64(bias)) - float64(m[14])) / float64(m[10])}
	}
	return geom.Vec{X: x, Y: y, Z: -1}.Scale(1 / (p.Z * float64(1-bias)))
}

// refine moves a hit from what is drawn to the true shape, which is exact, unless the look or smoothing takes the two apart.
// On a surface, it finds the patch and its parameters either way.
func (p *picker) refine(drawn Hit, v *Viewer, ray components.Ray, d drawable, look *components.Look) Hit {
	// At a glancing angle, a tessellation's half a pixel of error is many pixels along the ray.
	const pixels = 32
	faithful := look.VertexShader == nil && look.GeometryShader == nil && look.Fill == gpu.FillSolid
	world := *p.matrixAt(d.row)
	turnToward(&world, &v.View.View, look.Billboard)
	t := shape{world: &world}
	if d.patch {
		t.surface = p.patches.At(d.row).Surface
	} else if faithful && !p.meshes.At(d.row).Smooth {
		t.geometry, _ = p.posed(d.row)
		if p.isSkinned(d.row) {
			world = identity
		}
	}
	if t.surface == nil && t.geometry == nil {
		return drawn
	}
	clip := v.Projection.Mul4x1(geom.Apply(&v.View.View, geom.Widen(drawn.Position)).Narrow().Vec4(1))
	pixel := 2 * clip[3] / (v.Projection[5] * float32(v.Viewport.Dy())) // in world units
	exact, ok := t.strikeNear(ray, drawn.Distance, pixel/64)
	if ok && faithful && geom.Abs(exact.Distance-drawn.Distance) <= pixels*pixel {
		return exact
	}
	if t.surface != nil {
		across := components.Ray{Origin: drawn.Position.Add(drawn.Normal.Mul(pixels * pixel)), Direction: drawn.Normal.Mul(-1)}
		if beside, ok := t.strikeNear(across, pixels*pixel, pixel/64); ok {
			exact = beside
		}
		drawn.Patch, drawn.U, drawn.V = exact.Patch, exact.U, exact.V
	}
	return drawn
}

// strikeNear returns the hit along a ray that is nearest to some distance. After each hit, it goes on from a step beyond.
func (t *shape) strikeNear(ray components.Ray, distance, step float32) (best Hit, found bool) {
	const mostLayers = 16
	passed := float32(0)
	for range mostLayers {
		hit, ok := t.strike(components.Ray{Origin: ray.At(passed), Direction: ray.Direction})
		if !ok {
			break
		}
		hit.Distance += passed
		if !found || geom.Abs(hit.Distance-distance) < geom.Abs(best.Distance-distance) {
			best, found = hit, true
		}
		passed = hit.Distance + step
		if passed > distance {
			break
		}
	}
	return best, found
}
