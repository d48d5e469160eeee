package main

import (
	"errors"
	"os"
	"runtime"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

var errNoDisplay = errors.New("there is no display")

func runGame(game ebiten.Game, options *ebiten.RunGameOptions) error {
	if !slices.Contains([]string{"windows", "darwin", "js"}, runtime.GOOS) && os.Getenv("DISPLAY") == "" {
		return errNoDisplay
	}
	return ebiten.RunGameWithOptions(game, options)
}

// runHidden calls draw in the first tick of a game with a hidden window, and ends that game.
func runHidden(draw func()) error {
	ebiten.SetWindowVisible(false)
	ebiten.SetWindowSize(64, 64)
	return runGame(oneTick(draw), &ebiten.RunGameOptions{InitUnfocused: true, SkipTaskbar: true})
}

type oneTick func()

func (g oneTick) Update() error {
	g()
	return ebiten.Termination
}

func (oneTick) Draw(*ebiten.Image)         {}
func (oneTick) Layout(int, int) (int, int) { return 1, 1 }
