package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/bake"
)

var renderCommand = command{
	name: "render", arguments: "[FILE] -o OUT.png", summary: "Draw one frame to a picture", outputs: []string{".png"}, run: render,
	details: `The background is transparent, and edges are not antialiased unless --samples asks for that.
The ebiten device draws as a game does, in a hidden window. The reference device needs no display,
and auto takes it where none can be opened.

Examples:
  camber render -o teaset.png --samples 3
  camber render hero.glb -o hero.png --clip Run --time 0.4 --smooth 4
  camber render level.map -o hall.png --eye 0,256,64 --at 512,256,64 --fov 75`,
	flags: func(f *flags) {
		f.pictureFlags()
		f.device = "auto"
		f.choice(&f.device, "device", "the `DEVICE` that draws", "auto", "ebiten", "reference")
		f.BoolVar(&f.stats, "stats", false, "print triangles, draw_calls and kernel as JSON")
	},
}

// mostSimplified is the size of the largest model that gets levels of detail for one picture. They take far longer to build
// than the picture does to draw.
const mostSimplified = 1_000_000

func render(o *options) error {
	s, err := o.stage(nil)
	if err != nil {
		return err
	}
	defer s.Close()
	return s.render(o)
}

func (s *scene) render(o *options) error {
	s.aim(o, s.viewpoint(o, o.size), 2)
	if !o.exact && bake.Check(s.World(), bake.Options{Segments: 1, Limit: mostSimplified}) == nil {
		s.buildMeshLevels()
	}
	picture := image.NewRGBA(image.Rectangle{Max: o.size})
	drawCalls, err := s.drawOn(picture, o.device)
	if err != nil {
		return err
	}
	if len(s.proxy.parts) == 0 {
		warn(o.title() + ": it has nothing to draw")
	}
	for _, problem := range s.problems() {
		warn(o.title() + ": " + problem)
	}
	if err := replaceFile(o.output, func(w io.Writer) error { return png.Encode(w, picture) }); err != nil || !o.stats {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(struct {
		Triangles int    `json:"triangles"`
		DrawCalls int    `json:"draw_calls"`
		Kernel    string `json:"kernel"`
	}{s.Stats().Triangles, drawCalls, s.Stats().Kernel})
}

// buildMeshLevels leaves out the surfaces, which adapt to the picture without levels.
func (s *scene) buildMeshLevels() {
	var geometries []*gpu.Geometry
	meshes := ecs.Read[components.Mesh](s.World())
	for _, row := range s.World().Query(meshes).All() {
		geometries = append(geometries, meshes.At(row).Geometry)
	}
	s.Device().BuildLevels(geometries, nil)
}

func (s *scene) drawOn(picture *image.RGBA, device string) (drawCalls int, err error) {
	if device != "reference" {
		err := runHidden(func() {
			target := ebiten.NewImageWithOptions(picture.Rect, &ebiten.NewImageOptions{Unmanaged: true})
			s.Draw(target)
			target.ReadPixels(picture.Pix)
		})
		switch {
		case err == nil:
			return s.Stats().DrawCalls, nil
		case device == "ebiten":
			return 0, fmt.Errorf("--device ebiten cannot draw: %w; --device reference needs no display", err)
		case !errors.Is(err, errNoDisplay):
			warn(fmt.Sprintf("the reference device draws, since Ebitengine cannot: %v", err))
		}
		clear(picture.Pix)
	}
	s.Render(picture)
	return s.Stats().Batches, nil
}
