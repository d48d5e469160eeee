package main

import (
	"image"
	"os"
	"strings"
	"testing"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/internal/testkit"
)

func TestProgramIsShortAndPublic(t *testing.T) {
	source, err := os.ReadFile("main.go")
	if err != nil {
		t.Fatal(err)
	}
	if lines := strings.Count(string(source), "\n"); lines > 38 {
		t.Errorf("main.go has %d lines, and should have at most 38", lines)
	}
	if strings.Contains(string(source), "/internal/") {
		t.Error("main.go imports a package that games cannot")
	}
}

func TestTeaSetTurns(t *testing.T) {
	engine := camber.New(nil)
	defer engine.Close()
	g := game{engine, engine.Spawn(assets.TeaSet())}
	var pictures [2]*image.RGBA
	for i := range pictures {
		for range 60 {
			if err := g.Update(); err != nil {
				t.Fatal(err)
			}
		}
		pictures[i] = image.NewRGBA(image.Rect(0, 0, 160, 120))
		engine.Render(pictures[i])
	}
	if changed := testkit.Differ(t, pictures[0], pictures[1], 8); !(changed > 0.2) || len(engine.Problems()) > 0 {
		t.Errorf("%.0f%% of the picture changed in a second; problems: %v", 100*changed, engine.Problems())
	}
}
