// Glversion prints the version of the OpenGL context that Ebitengine gets here, such as "OpenGL ES 3.2 Mesa 22.3.6". Ebitengine
// itself does not tell OpenGL from OpenGL ES, or one driver from another.
package main

import (
	"fmt"
	"log"

	"github.com/ebitengine/purego"
	"github.com/hajimehoshi/ebiten/v2"
)

const glVersion = 0x1F02

// A probe is a game that asks for the version and ends.
type probe struct {
	getString func(name uint32) string
	version   string
}

func (p *probe) Update() error {
	// Reading from the GPU makes Ebitengine's context current on this thread.
	ebiten.NewImage(1, 1).ReadPixels(make([]byte, 4))
	p.version = p.getString(glVersion)
	return ebiten.Termination
}

func (*probe) Draw(*ebiten.Image)         {}
func (*probe) Layout(int, int) (int, int) { return 1, 1 }

func main() {
	// This library passes each call on to the current context, whether that is OpenGL or OpenGL ES.
	library, err := purego.Dlopen("libGL.so.1", purego.RTLD_LAZY)
	if err != nil {
		log.Fatal(err)
	}
	var p probe
	purego.RegisterLibFunc(&p.getString, library, "glGetString")

	// A context belongs to one thread, so Update must run on the one that draws.
	err = ebiten.RunGameWithOptions(&p, &ebiten.RunGameOptions{SingleThread: true, InitUnfocused: true})
	if err != nil {
		log.Fatal(err)
	}
	if p.version == "" {
		log.Fatal("no OpenGL context is current")
	}
	fmt.Println(p.version)
}
