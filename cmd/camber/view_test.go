package main

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"testing"
	"time"
)

// The size of the dense display, in real pixels.
const denseWidth, denseHeight = 1600, 1000

// withDenseDisplay gives the desk an X server of its own, with a device scale factor of 2.
func (d *desk) withDenseDisplay() *desk {
	for _, program := range []string{"Xvfb", "xprop"} {
		if _, err := exec.LookPath(program); err != nil {
			d.Skip(err)
		}
	}
	needNoDisplay(d.T) // elsewhere, Ebitengine does not use X
	server := exec.Command("Xvfb", "-displayfd", "1", "-fbdir", d.folder, "-nolisten", "tcp", "-nocursor", "-noreset",
		"-screen", "0", fmt.Sprintf("%dx%dx24", denseWidth, denseHeight))
	out, err := server.StdoutPipe()
	d.must(err)
	d.must(server.Start())
	d.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt) // unlike Kill, it lets the server remove its socket
		_ = server.Wait()
	})
	var number int
	_, err = fmt.Fscan(out, &number)
	d.must(err)
	display := fmt.Sprint(":", number)
	// Ebitengine takes the scale to be Xft.dpi over 96.
	d.must(exec.Command("xprop", "-display", display, "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192").Run())
	d.env = append(d.env, "DISPLAY="+display)
	return d
}

// screenshot reads the dense display. The server's file ends with the pixels, as blue, green, red and a spare byte.
func (d *desk) screenshot() *image.RGBA {
	file := d.read("Xvfb_screen0")
	picture := image.NewRGBA(image.Rect(0, 0, denseWidth, denseHeight))
	pixels := file[len(file)-len(picture.Pix):]
	for i := 0; i < len(pixels); i += 4 {
		copy(picture.Pix[i:], []byte{pixels[i+2], pixels[i+1], pixels[i], 255})
	}
	return picture
}

// wirePixels counts those of the wireframe. One is fine if the picture would not have it when doubled from half the size.
func wirePixels(picture image.Image) (all, fine int) {
	isWire := func(x, y int) bool {
		return color.RGBAModel.Convert(picture.At(x, y)) == color.RGBA{0x4a, 0x9b, 0xe0, 0xff}
	}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if !isWire(x, y) {
				continue
			}
			all++
			if !isWire(x&^1, y&^1) {
				fine++
			}
		}
	}
	return all, fine
}

func TestViewUsesRealPixelsAndKeepsApparentSizes(t *testing.T) {
	d := newDesk(t, "a.obj", square)
	usual, _ := wirePixels(d.render("a.obj --size 800x500 --shade wire --eye 2,3,12 --device reference"))

	c := d.withDenseDisplay().command("view", "a.obj", "--size", "800x500", "--shade", "wire", "--eye", "2,3,12")
	d.must(c.Start())
	defer func() { _, _ = c.Process.Kill(), c.Wait() }()
	background := color.RGBA{0x2a, 0x2e, 0x36, 0xff}
	deadline := time.Now().Add(time.Minute)
	for d.screenshot().RGBAAt(denseWidth-1, denseHeight-1) != background {
		if time.Now().After(deadline) {
			t.Fatal("the window never filled the display")
		}
		time.Sleep(100 * time.Millisecond)
	}

	screen := d.screenshot()
	all, fine := wirePixels(screen)
	if fine < all/10 {
		t.Errorf("only %d of the wireframe's %d pixels are finer than half the resolution", fine, all)
	}
	if all < usual*36/10 || all > usual*44/10 {
		t.Errorf("the wireframe has %d pixels, want about four times the %d at scale 1", all, usual)
	}
	if screen.RGBAAt(19, 19) != background || screen.RGBAAt(20, 20) == background {
		t.Error("the panel does not begin 10 device-independent pixels from the corner")
	}
}

func TestViewDropsSamplesOnlyWhereADenseMonitorHasNoRoom(t *testing.T) {
	for _, c := range []struct {
		width       int // in real pixels
		scale       float32
		asked, want int
	}{{3840, 1, 4, 4}, {2048, 2, 4, 4}, {2560, 2, 4, 3}, {5120, 2, 4, 2}, {9000, 2, 1, 1}} {
		w := window{options: options{size: image.Pt(c.width, 100), samples: c.asked}, scale: c.scale}
		if got := w.samplesThatFit(); got != c.want {
			t.Errorf("%+v: got %d samples", c, got)
		}
	}
}
