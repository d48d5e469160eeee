package main

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
)

// segments go along each side of an N-patch. A posed mesh is tessellated in every frame, so a crowd wants few.
const segments = 3

// A crowd is figures on a spiral. They share a few models, which all have the same clips.
type crowd struct {
	world   *ecs.World
	models  []*assets.Model
	fit     components.Transform // stands a model on the origin, at the size of a sprout
	shade   [2]ecs.Component
	figures []figure
	random  *rand.Rand

	// clip is the one that all play, or -1 while each does as it likes.
	clip        int
	speed, fade float32
	smooth      bool
}

type figure struct {
	spot, root ecs.Entity
	wait       float32 // seconds until it next picks a clip
}

// newCrowd returns an empty one: of sprouts, or of the model in a file.
func newCrowd(w *ecs.World, file string) (*crowd, error) {
	c := &crowd{world: w, random: rand.New(rand.NewPCG(1, 2)), clip: -1, speed: 1, fade: 0.5, smooth: file == ""}
	shade, err := disc(0.6, components.RGBA(0.05, 0.15, 0.1, 0.55), components.RGBA(0.05, 0.15, 0.1, 0))
	if err != nil {
		return nil, err
	}
	c.shade = [...]ecs.Component{
		ecs.Value(components.Mesh{Geometry: shade}), ecs.Value(components.Material{Look: &components.Look{Unlit: true, Blend: gpu.Alpha}}),
	}
	if file != "" {
		return c, c.load(file)
	}
	for _, peel := range [...]uint32{0xf0466e, 0xa55bd6, 0xff8f33, 0xe8384a, 0xf7c93e} {
		m, err := newSprout(components.Hex(peel))
		if err != nil {
			return nil, err
		}
		c.models = append(c.models, m)
	}
	return c, nil
}

func (c *crowd) load(file string) error {
	m, err := assets.Load(os.DirFS(filepath.Dir(file)), filepath.Base(file))
	if err != nil {
		return err
	}
	for i := range m.Nodes {
		m.Nodes[i].Light = nil // a crowd's worth would dazzle
	}
	c.models = append(c.models, m)
	trial := camber.New(nil)
	defer trial.Close()
	if lower, upper, _ := trial.Bounds(trial.Spawn(m)); lower != upper {
		scale, middle := 2.2/upper.Sub(lower).Len(), lower.Add(upper).Mul(0.5)
		c.fit = components.At(-scale*middle.X(), -scale*lower.Y(), -scale*middle.Z()).Scaled(scale)
	}
	return nil
}

func (c *crowd) clips() []components.Clip { return c.models[0].Clips }

func (c *crowd) resize(count int) {
	for ; len(c.figures) > count; c.figures = c.figures[:len(c.figures)-1] {
		c.world.Despawn(c.figures[len(c.figures)-1].spot)
	}
	for i := len(c.figures); i < count; i++ {
		const goldenTurn = 0.381966
		radius, angle := 1.05*float32(math.Sqrt(float64(i))), goldenTurn*float32(i)
		place := components.At(radius*sin(angle), 0.01, radius*cos(angle))
		place.Turn(mgl32.Vec3{0, 1, 0}, c.random.Float32()-0.5)
		f := figure{spot: c.world.Spawn(ecs.Value(place), c.shade[0], c.shade[1]), root: c.models[i%len(c.models)].Spawn(c.world)}
		ecs.Set(c.world, f.root, c.fit)
		_ = c.world.SetParent(f.root, f.spot) // new entities cannot make a cycle
		c.figures = append(c.figures, f)
	}
	c.setSmooth(c.smooth)
}

func (c *crowd) setSmooth(on bool) {
	c.smooth = on
	meshes := ecs.Write[components.Mesh](c.world)
	for _, row := range c.world.Query(meshes, ecs.With[ecs.Parent]()).All() { // not the ground, or the shades
		mesh := meshes.At(row)
		mesh.Smooth, mesh.Segments = on, segments
	}
}

// order has all play one clip, or -1 for any. The news spreads from the middle.
func (c *crowd) order(clip int) {
	c.clip = clip
	for i := range c.figures {
		c.figures[i].wait = 0.08 * float32(math.Sqrt(float64(i)))
	}
}

func (c *crowd) update(seconds float32) error {
	clips := c.clips()
	for i := 0; i < len(c.figures) && len(clips) > 0; i++ {
		f := &c.figures[i]
		animator := ecs.Edit[components.Animator](c.world, f.root)
		animator.SetSpeed(c.speed)
		f.wait -= seconds * mgl32.Abs(c.speed)
		if f.wait > 0 {
			continue
		}
		clip := c.clip
		f.wait = 1.5 + 4*c.random.Float32()
		if clip < 0 {
			clip = c.random.IntN(len(clips))
		}
		isNew := animator.Playing() == ""
		if err := animator.Play(clips[clip].Name, &components.PlayOptions{Fade: c.fade}); err != nil {
			return err
		}
		if isNew { // out of step with the others
			animator.Seek(clips[clip].Duration() * c.random.Float32())
		}
	}
	return nil
}

// disc returns a level one, whose colour changes from its middle to its rim.
func disc(radius float32, middle, rim components.Color) (*gpu.Geometry, error) {
	const sides = 24
	d := gpu.MeshData{Topology: topology.TriangleFan, Positions: []mgl32.Vec3{{}}, Colors: []mgl32.Vec4{middle.Vec4()}}
	for i := range sides + 1 {
		turn := float32(i%sides) / sides
		d.Positions, d.Colors = append(d.Positions, mgl32.Vec3{radius * sin(turn), 0, radius * cos(turn)}), append(d.Colors, rim.Vec4())
	}
	return gpu.NewGeometry(d)
}
