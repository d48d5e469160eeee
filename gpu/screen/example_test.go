package screen_test

import (
	"errors"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/screen"
	"github.com/camber3d/camber/gpu/vertex"
)

type game struct {
	device   *gpu.Device
	renderer screen.Renderer
	triangle *gpu.Geometry
	shader   *gpu.PixelShader
	err      error
}

func (g *game) Update() error {
	g.shader.Uniforms["Time"][0] += 1.0 / ebiten.DefaultTPS
	return g.err
}

func (g *game) Draw(dst *ebiten.Image) {
	g.device.Begin(dst.Bounds().Dx(), dst.Bounds().Dy())
	g.err = errors.Join(
		g.device.SetState(&gpu.State{Vertex: vertex.State{Unlit: true}, PixelShader: g.shader}),
		g.device.DrawObject(&gpu.Object{Geometry: g.triangle}),
		g.renderer.Draw(dst, g.device.End()),
	)
}

func (g *game) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

func (g *game) LayoutF(width, height float64) (float64, float64) {
	scale := ebiten.Monitor().DeviceScaleFactor() // for the monitor's real pixels
	return max(width*scale, 1), max(height*scale, 1)
}

// A game that uses a device without the ECS, and colours a triangle with its own Kage.
func Example() {
	scanlines := &gpu.PixelShader{Uniforms: map[string][]float32{"Time": {0}}, Source: `
		var Time float

		func Shade(color vec4, uv vec2, pixel vec2) vec4 {
			return vec4(color.rgb*(0.8+0.2*sin(pixel.y+9*Time)), color.a)
		}`}

	g := &game{shader: scanlines}
	defer g.renderer.Close()
	g.device, _ = gpu.NewDevice(gpu.Mixed, &gpu.Options{Backend: &g.renderer})
	defer g.device.Close()
	g.triangle, _ = gpu.NewGeometry(gpu.MeshData{Positions: []mgl32.Vec3{{-1, -1, 0}, {1, -1, 0}, {0, 1, 0}}})
	if err := ebiten.RunGame(g); err != nil {
		panic(err)
	}
}
