package main

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/viewer"
	"github.com/camber3d/camber/tessellate"
)

func (w *window) readKeys() {
	viewer.Toggle(ebiten.KeyH, &w.bare)
	viewer.Toggle(ebiten.KeySpace, &w.paused)
	viewer.Toggle(ebiten.KeyL, &w.levels)
	viewer.Toggle(ebiten.KeyK, &w.frozen)
	if viewer.Toggle(ebiten.KeyW, &w.wireframe) {
		w.applyShade()
	}
	switch clips := len(w.scene.model.Clips); {
	case viewer.Pressed(ebiten.KeyS):
		w.shade, w.wireframe = shades[(slices.Index(shades, w.shade)+1)%slices.Index(shades, "wire")], false
		w.applyShade()
	case viewer.Pressed(ebiten.KeyU):
		w.up = map[string]string{"y": "z", "z": "y"}[w.scene.upAxis(&w.options)]
		w.frame()
	case viewer.Pressed(ebiten.KeyF):
		w.eye, w.at = nil, nil
		w.frame()
	case viewer.Pressed(ebiten.KeyC) && clips > 0:
		w.play((w.scene.clip + 1) % clips)
		w.paused = false
	case viewer.Pressed(ebiten.KeySpace) && w.scene.clip >= 0:
		w.play(w.scene.clip) // --time plays it only once
	}
	w.readDetailKeys()
}

func (w *window) readDetailKeys() {
	next := w.options
	viewer.Toggle(ebiten.KeyX, &next.exact)
	switch step := viewer.Step(ebiten.KeyArrowDown, ebiten.KeyArrowUp); {
	case step != 0 && w.segments > 0:
		next.segments = min(max(w.segments+step*max(w.segments/8, 1), 1), tessellate.MaxSegments)
	case step > 0 && w.tolerance > 1.0/32:
		next.tolerance /= 2
	case step < 0 && w.tolerance < 64:
		next.tolerance *= 2
	case viewer.Pressed(ebiten.KeyA) && w.segments > 0:
		next.segments = 0
	case viewer.Pressed(ebiten.KeyA):
		next.segments = 8
	}
	if step := viewer.Step(ebiten.KeyArrowLeft, ebiten.KeyArrowRight); step != 0 {
		next.smooth = min(max(max(w.smooth, 1)+step, 1), tessellate.MaxSegments)
	}
	if next == w.options {
		return
	}
	if err := w.scene.divide(&next); err != nil {
		w.tell(err.Error())
		return
	}
	w.options = next
}

func (w *window) applyShade() {
	if w.wireframe {
		w.scene.shade("wire")
	} else {
		w.scene.shade(w.shade)
	}
	w.scaleLinesAndPoints()
}

// scaleLinesAndPoints keeps their apparent size on a dense monitor. It changes the shade's copies of the model's looks.
func (w *window) scaleLinesAndPoints() {
	for e, own := range w.scene.looks {
		own = cmp.Or(own, &components.Look{})
		shaded := ecs.Edit[components.Material](w.scene.World(), e).Look
		shaded.LineWidth = cmp.Or(own.LineWidth, 1) * w.scale
		shaded.Points.Size = cmp.Or(own.Points.Size, 1) * w.scale
	}
}

func (w *window) play(clip int) {
	if err := w.scene.play(clip, nil); err != nil {
		w.tell(err.Error())
	}
}

func (w *window) Draw(screen *ebiten.Image) {
	screen.Fill(color.RGBA{0x2a, 0x2e, 0x36, 0xff})
	w.scene.Draw(screen)
	if !w.bare {
		w.panel.Draw(screen, viewer.TopLeft, w.keys())
		w.panel.Draw(screen, viewer.TopRight, w.statistics())
	}
	messages := w.scene.problems()
	for i := range messages {
		messages[i] = "Not drawn\t" + printable(messages[i])
	}
	if w.failure != "" {
		messages = append(messages, "Not reloaded\t"+w.failure)
	} else if time.Now().Before(w.noticeEnds) {
		messages = append(messages, w.notice)
	}
	w.panel.Draw(screen, viewer.BottomLeft, strings.Join(messages, "\n"))
}

func (w *window) keys() string {
	detail := fmt.Sprintf("within %g px", w.tolerance)
	if w.segments > 0 {
		detail = fmt.Sprintf("%d segments", w.segments)
	}
	text := fmt.Sprintf("Drag\torbit\nRight drag\tpan\nWheel\tzoom\nF\tframe the model\nU\tup: %s\nW\twireframe: %s\nS\tshade: %s\n"+
		"A\tadaptive patches: %s\nDown, Up\tdetail: %s\nLeft, Right\tsmooth meshes: %d\n",
		w.scene.upAxis(&w.options), viewer.OnOff(w.wireframe), w.shade, viewer.OnOff(w.segments == 0), detail, max(w.smooth, 1))
	text += fmt.Sprintf("X\texact: %s\nL\tcolour by level: %s\nK\tfreeze culling: %s\n", viewer.OnOff(w.exact), viewer.OnOff(w.levels), viewer.OnOff(w.frozen))
	if s := w.scene; s.clip >= 0 {
		text += fmt.Sprintf("C\tclip: %s\nSpace\tpause: %s, at %.2f s\n",
			printable(s.model.Clips[s.clip].Name), viewer.OnOff(w.paused), s.animator().Time())
	} else if len(s.model.Clips) > 0 {
		text += "C\tclip: none\n"
	}
	return text + "H\thide this\nEsc\tquit"
}

func (w *window) statistics() string {
	stats := w.scene.Stats()
	var took time.Duration
	for stage := range gpu.AssembleStage + 1 {
		took += stats.Time(stage)
	}
	text := fmt.Sprintf("Frames/s\t%.0f\nStages\t%.2f ms\nTriangles\t%d\nSimplified\t%d\nOccluded\t%d\nEmpty\t%d\nTessellated\t%d\nDraw calls\t%d\nKernel\t%s",
		ebiten.ActualFPS(), took.Seconds()*1000, stats.Triangles, stats.Saved.Simplified, stats.Saved.Occluded, stats.Saved.Empty,
		stats.Tessellated, stats.DrawCalls, stats.Kernel)
	if n := len(w.scene.model.Warnings); n > 0 {
		text += fmt.Sprintf("\nWarnings\t%d", n)
	}
	return text
}
