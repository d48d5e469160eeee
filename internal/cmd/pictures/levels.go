package main

import (
	"image"
	"image/color"
	"image/draw"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/scenery"
	"github.com/camber3d/camber/systems"
)

// drawLevels draws one strip of the statues three times: exactly, as usual, and coloured by level.
func drawLevels(file string) error {
	const gap = 6
	strip := image.Rect(660, 150, 1040, 700)
	w := ecs.NewWorld(nil)
	defer w.Close()
	device, err := gpu.NewDevice(gpu.Mixed, nil)
	if err != nil {
		return err
	}
	defer device.Close()
	pipeline := systems.NewPipeline(w, device)
	camera := scenery.Statues().Spawn(w)
	ecs.Edit[components.Camera](w, camera).Background = components.Hex(0x2a2e36)
	pipeline.BuildLevels()

	sheet := image.NewRGBA(image.Rect(0, 0, 3*strip.Dx()+2*gap, strip.Dy()))
	draw.Draw(sheet, sheet.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	picture := image.NewRGBA(image.Rect(0, 0, scenery.Width, scenery.Height))
	for i := range 3 {
		ecs.WriteResource[components.Environment](w).Exact = i == 0
		ecs.WriteResource[components.Debug](w).ShowLevels = i == 2
		if err := new(reference.Renderer).Draw(picture, pipeline.Frame(scenery.Width, scenery.Height)); err != nil {
			return err
		}
		draw.Draw(sheet, strip.Sub(strip.Min).Add(image.Pt(i*(strip.Dx()+gap), 0)), picture, strip.Min, draw.Src)
	}
	return writeJPEG(file, sheet)
}
