package main

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/internal/check"
)

var checkCommand = command{
	name: "check", summary: "Test that this machine's GPU draws correctly", run: runCheck,
	details: `It draws scenes that strain depth, clipping, textures, transparency and shadows, on the GPU and
on the reference device, and compares them. For each scene that differs it leaves a picture in a
temporary folder: the GPU's on the left, the reference in the middle, and the difference on the right.
The exit code is 1 if any scene differs, or if there is no display.`,
}

func runCheck(*options) error {
	c := checker{scenes: check.Scenes(), out: os.Stdout}
	if err := runHidden(c.run); err != nil {
		return fmt.Errorf("the GPU cannot be checked: %w", err)
	}
	return c.verdict()
}

type checker struct {
	scenes []check.Scene
	out    io.Writer
	failed int
	folder string // made for the first picture
}

func (c *checker) run() {
	var info ebiten.DebugInfo
	ebiten.ReadDebugInfo(&info)
	fmt.Fprintf(c.out, "Graphics library: %v, on %s/%s, with images up to %d\n", info.GraphicsLibrary, runtime.GOOS, runtime.GOARCH, ebiten.MaxImageSize())
	for i, scene := range c.scenes {
		result := scene.Run()
		if result.Passed() {
			fmt.Fprintf(c.out, "ok    %-46s %v\n", scene.Name, &result)
			continue
		}
		c.failed++
		fmt.Fprintf(c.out, "FAIL  %-46s %v\n", scene.Name, &result)
		path, err := c.keep(fmt.Sprintf("scene-%02d.png", i+1), result.Picture)
		if err != nil {
			warn(fmt.Sprintf("its picture cannot be kept: %v", err))
			continue
		}
		fmt.Fprintf(c.out, "      see %s\n", path)
	}
}

func (c *checker) keep(name string, picture image.Image) (path string, err error) {
	if c.folder == "" {
		c.folder, err = os.MkdirTemp("", "camber-check-")
		if err != nil {
			return "", err
		}
	}
	path = filepath.Join(c.folder, name)
	return path, replaceFile(path, func(w io.Writer) error { return png.Encode(w, picture) })
}

func (c *checker) verdict() error {
	if c.failed > 0 {
		return fmt.Errorf("%d of %d scenes differ; please report this output and the pictures, with the name of your GPU and driver", c.failed, len(c.scenes))
	}
	fmt.Fprintf(c.out, "All %d scenes agree with the reference device.\n", len(c.scenes))
	return nil
}
