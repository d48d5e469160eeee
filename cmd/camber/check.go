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
	c := checker{out: os.Stdout}
	if err := runHidden(c.run); err != nil {
		return fmt.Errorf("the GPU cannot be checked: %w", err)
	}
	return c.verdict()
}

type checker struct {
	out          io.Writer
	seen, failed int
	folder       string // made for the first picture
}

func (c *checker) run() {
	var info ebiten.DebugInfo
	ebiten.ReadDebugInfo(&info)
	fmt.Fprintf(c.out, "Graphics library: %v, on %s/%s, with images up to %d\n", info.GraphicsLibrary, runtime.GOOS, runtime.GOARCH, ebiten.MaxImageSize())
	for _, scene := range check.Scenes() {
		result := scene.Run()
		c.report(scene.Name, &result)
	}
}

func (c *checker) report(scene string, result *check.Result) {
	c.seen++
	if result.Passed() {
		fmt.Fprintf(c.out, "ok    %-46s %v\n", scene, result)
		return
	}
	c.failed++
	fmt.Fprintf(c.out, "FAIL  %-46s %v\n", scene, result)
	path, err := c.keep(fmt.Sprintf("scene-%02d.png", c.seen), result.Picture)
	if err != nil {
		warn(fmt.Sprintf("its picture cannot be kept: %v", err))
		return
	}
	fmt.Fprintf(c.out, "      see %s\n", path)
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
		return fmt.Errorf("%d of %d scenes differ; please report this output and the pictures, with the name of your GPU and driver", c.failed, c.seen)
	}
	fmt.Fprintf(c.out, "All %d scenes agree with the reference device.\n", c.seen)
	return nil
}
