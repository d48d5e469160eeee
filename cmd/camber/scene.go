package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/bake"
)

// A scene is a model, spawned and posed in an engine of its own.
type scene struct {
	*camber.Engine
	model *assets.Model
	root  ecs.Entity
	// clip is the index of the one that plays, or -1.
	clip int

	// The rest is for pictures.
	camera ecs.Entity
	proxy  proxy
	// origin is the point of the file that lies at the world's origin.
	origin mgl32.Vec3
	looks  map[ecs.Entity]*components.Look // as the model has them
}

// open loads, spawns and poses the model. The caller closes the scene.
func (o *options) open(seen stamps) (*scene, error) {
	m, err := o.load(seen)
	if err != nil {
		return nil, err
	}
	s := &scene{Engine: camber.New(nil), model: m, clip: -1}
	s.root = s.Spawn(m)
	if err := s.pose(o); err != nil {
		s.Close()
		return nil, o.blame(err)
	}
	return s, nil
}

// stage opens a scene, and readies it to be drawn.
func (o *options) stage(seen stamps) (*scene, error) {
	s, err := o.open(seen)
	if err != nil {
		return nil, err
	}
	err = s.divide(o)
	if err == nil {
		err = s.measure(o)
	}
	if err != nil {
		s.Close()
		return nil, o.blame(err)
	}
	s.camera = s.World().Spawn()
	s.shade(o.shade)
	return s, nil
}

func (s *scene) pose(o *options) error {
	if o.clip != nil || o.time != nil {
		clip, err := findClip(s.model.Clips, o.clip)
		if err != nil {
			return err
		}
		// A time past the end holds the last pose.
		if err := s.play(clip, &components.PlayOptions{Once: o.time != nil}); err != nil {
			return err
		}
		if o.time != nil {
			s.animator().Seek(*o.time)
		}
	}
	return s.Advance(0)
}

func (s *scene) animator() *components.Animator {
	return ecs.Edit[components.Animator](s.World(), s.root)
}

func (s *scene) play(clip int, how *components.PlayOptions) error {
	s.clip = clip
	return s.animator().Play(s.model.Clips[clip].Name, how)
}

// findClip takes a name before an index, and nil for the first.
func findClip(clips []components.Clip, wanted *string) (int, error) {
	if len(clips) == 0 {
		return 0, errors.New("it has no animation for --clip or --time")
	}
	if wanted == nil {
		return 0, nil
	}
	names := clipNames(clips)
	if i := slices.Index(names, *wanted); i >= 0 {
		return i, nil
	}
	if i, err := strconv.Atoi(*wanted); err == nil && i >= 0 && i < len(clips) {
		return i, nil
	}
	return 0, fmt.Errorf("it has no clip %q; those from 0 to %d are %q", *wanted, len(clips)-1, names)
}

func clipNames(clips []components.Clip) []string {
	names := make([]string, len(clips))
	for i := range clips {
		names[i] = clips[i].Name
	}
	return names
}

// divide sets how finely patches and meshes are drawn. Past the limit, it changes nothing.
func (s *scene) divide(o *options) error {
	w := s.World()
	// Adaptive patches count at their coarsest, and the budget sees to the rest.
	if err := bake.Check(w, bake.Options{Segments: max(o.segments, 1), Smooth: o.smooth, Limit: o.maxTriangles}); err != nil {
		return withLimitHint(err)
	}
	environment := ecs.WriteResource[components.Environment](w)
	environment.Detail, environment.Exact = gpu.Detail{Tolerance: o.tolerance, Budget: o.maxTriangles}, o.exact
	patches, meshes := ecs.Write[components.Patch](w), ecs.Write[components.Mesh](w)
	for _, row := range w.Query(patches).All() {
		patches.At(row).Segments = o.segments
	}
	for _, row := range w.Query(meshes).All() {
		m := meshes.At(row)
		m.Smooth, m.Segments = o.smooth > 1, o.smooth
	}
	return nil
}

func withLimitHint(err error) error {
	if errors.Is(err, bake.ErrLimit) {
		return fmt.Errorf("%w; ask for less detail, or raise --max-triangles", err)
	}
	return err
}

// problems says what the last frame left out, by the names of nodes.
func (s *scene) problems() (texts []string) {
	for _, p := range s.Problems() {
		text := p.Err.Error()
		if name := ecs.Get[components.Name](s.World(), p.Entity); name != nil {
			text = fmt.Sprintf("node %q: %s", *name, text)
		}
		if !slices.Contains(texts, text) && len(texts) < 20 {
			texts = append(texts, text)
		}
	}
	return texts
}
