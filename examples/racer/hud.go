package main

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

var keys = [][2]string{
	{"Up, W", "thrust"}, {"Left, Right", "steer"}, {"Down, S", "brake, turn tighter"}, {"Space", "boost"}, {"R", "restart"},
}

var white, gold, shade = components.Gray(1), components.Hex(0xffd23c), components.RGBA(0.05, 0.07, 0.16, 0.7)

// hud is the 2D overlay. It measures in units of which the screen has at least 800 by 600.
type hud struct {
	letters lettering

	screen              *ebiten.Image
	scale               float32 // screen pixels to a device-independent pixel
	unit, width, height float32
}

func (h *hud) draw(screen *ebiten.Image, scale float32, w *ecs.World) {
	h.scale = scale
	h.letters.setGlyphSize(96 * scale)
	size := screen.Bounds().Size()
	h.screen, h.unit = screen, min(float32(size.X)/800, float32(size.Y)/600)
	h.width, h.height = float32(size.X)/h.unit, float32(size.Y)/h.unit

	r := ecs.ReadResource[race](w)
	switch r.phase {
	case waiting:
		h.drawTitle()
	case finished:
		h.drawResults(w, r)
	default:
		c, e := ecs.Get[craft](w, r.player), ecs.Get[entrant](w, r.player)
		h.drawStanding(r, e, w.Query(ecs.With[entrant]()).Count())
		h.drawGauges(c)
		h.drawMap(w, r)
		h.drawCall(r, c, e)
	}
	h.drawKeys()
}

// drawKeys keeps its letters 11 device-independent pixels high in a small window, until they would hide the craft.
func (h *hud) drawKeys() {
	const columns = 16.2 // the plate's width, in letter heights
	size := mgl32.Clamp(11*h.scale/h.unit, 14, (h.width/2-125)/columns)
	line := 1.3 * size
	height := line*float32(len(keys)) + 0.8*size
	top := h.height - 14 - height
	h.box(14, top, columns*size, height, shade)
	for i, key := range keys {
		y := top + line*float32(i+1)
		h.text(key[0], 14+0.6*size, y, size, alignLeft, gold)
		h.text(key[1], 14+6.6*size, y, size, alignLeft, white)
	}
}

func (h *hud) drawTitle() {
	h.text("LAGOON EIGHT", h.width/2, 115, 84, alignCenter, gold)
	h.box(h.width/2-290, 138, 580, 96, shade)
	h.text("Orange arrows boost you. Red mines spin you.", h.width/2, 164, 18, alignCenter, white)
	h.text("Green rings and rivals' slipstreams charge your own boost.", h.width/2, 188, 18, alignCenter, white)
	h.text("Press Enter to race", h.width/2, 221, 26, alignCenter, gold)
}

func (h *hud) drawStanding(r *race, e *entrant, field int) {
	h.text(ordinal(e.place), 20, 68, 64, alignLeft, gold)
	h.text(fmt.Sprint("of ", field), 144, 68, 24, alignLeft, white)
	h.text(fmt.Sprintf("LAP %d/%d", e.laps+1, laps), 22, 102, 26, alignLeft, white)

	h.text(clockTime(max(r.time, 0)), h.width-22, 52, 40, alignRight, white)
	for lap := 1; lap <= e.laps; lap++ {
		h.text(fmt.Sprintf("LAP %d  %s", lap, clockTime(e.lapTime(lap))), h.width-22, 56+24*float32(lap), 19, alignRight, white)
	}
	if r.record > 0 {
		h.text("BEST  "+clockTime(r.record), h.width-22, 80+24*float32(e.laps), 19, alignRight, gold)
	}
}

func (h *hud) drawGauges(c *craft) {
	x, y, label, fill := h.width-22, h.height-22, "BOOST", ringColor
	h.text(fmt.Sprintf("%.0f", 3.6*c.velocity.Len()), x-56, y-32, 56, alignRight, white)
	h.text("km/h", x, y-32, 20, alignRight, white)
	if c.towed {
		label = "SLIPSTREAM"
	}
	if c.boost > 0 {
		fill = boostColor
	}
	h.box(x-180, y-22, 180, 22, shade)
	h.box(x-177, y-19, 174*c.charge, 16, fill)
	h.text(label, x-188, y-5, 17, alignRight, white)
}

// drawMap shows the track from above, with a square for each craft.
func (h *hud) drawMap(w *ecs.World, r *race) {
	dot := func(p mgl32.Vec3, size float32, c components.Color) {
		h.box(h.width-104+0.3*p[0]-size/2, h.height-200+0.3*p[2]-size/2, size, size, c)
	}
	for layer, c := range []components.Color{shade.WithAlpha(0.4), white} {
		for _, post := range ecs.ReadResource[track](w).posts {
			dot(post, float32(6-3*layer), c)
		}
	}
	crafts, entrants := ecs.Read[craft](w), ecs.Read[entrant](w)
	for e, row := range w.Query(crafts, entrants).All() {
		size := float32(7)
		if e == r.player {
			size = 11
		}
		dot(crafts.At(row).ground.Position, size+3, shade)
		dot(crafts.At(row).ground.Position, size, entrants.At(row).color)
	}
}

// drawCall shouts whatever the player must know now.
func (h *hud) drawCall(r *race, c *craft, e *entrant) {
	call, size := "", float32(56)
	switch {
	case r.time < 0:
		call, size = fmt.Sprint(math.Ceil(float64(-r.time))), 150-50*wrap(r.time, 1)
	case r.time < 0.8:
		call, size = "GO!", 130
	case c.heading.Dot(c.ground.TangentV) < 0:
		call = "WRONG WAY"
	case e.laps == laps-1 && r.time < e.crossed[e.laps]+2:
		call = "FINAL LAP"
	}
	h.text(call, h.width/2, 210, size, alignCenter, gold)
}

func (h *hud) drawResults(w *ecs.World, r *race) {
	x, entrants := h.width/2, ecs.Read[entrant](w)
	headline := "YOU WIN!"
	if place := entrants.Get(r.player).place; place > 1 {
		headline = "YOU CAME " + ordinal(place)
	}
	h.text(headline, x, 82, 64, alignCenter, gold)
	h.box(x-190, 102, 380, 246, shade)
	for entity, row := range w.Query(entrants).All() {
		e, ink, time := entrants.At(row), white, "racing"
		if entity == r.player {
			ink = gold
		}
		if e.laps == laps {
			time = clockTime(e.crossed[laps])
		}
		y := 106 + 28*float32(e.place)
		h.text(ordinal(e.place), x-170, y, 22, alignLeft, ink)
		h.box(x-116, y-15, 14, 14, e.color)
		h.text(e.name, x-90, y, 22, alignLeft, ink)
		h.text(time, x+170, y, 22, alignRight, ink)
	}
	h.text("Best lap "+clockTime(r.record), x, 306, 19, alignCenter, white)
	h.text("Press Enter to race again", x, 334, 22, alignCenter, gold)
}

func (h *hud) text(text string, x, y, size, align float32, c components.Color) {
	h.letters.draw(h.screen, text, x*h.unit, y*h.unit, size*h.unit, align, c)
}

func (h *hud) box(x, y, width, height float32, c components.Color) {
	vector.FillRect(h.screen, x*h.unit, y*h.unit, width*h.unit, height*h.unit, c, false)
}

func ordinal(place int) string {
	return fmt.Sprint(place, []string{"st", "nd", "rd", "th"}[min(place, 4)-1])
}

func clockTime(seconds float32) string {
	hundredths := int(seconds * 100)
	return fmt.Sprintf("%d:%02d.%02d", hundredths/6000, hundredths/100%60, hundredths%100)
}
