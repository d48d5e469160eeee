package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/camber3d/camber/bench/internal/measure"
)

// The chart's layout, in pixels.
const (
	chartWidth, chartTop, rowHeight = 860, 64, 26
	plotLeft, plotRight             = 280, 770
)

// chart draws each goal's ratio as a bar from 1, on a logarithmic scale.
func chart(figures measure.Figures) string {
	var shown []goal
	low, high := 0.0, 0.0 // powers of ten
	for _, g := range goals() {
		if f, measured := figures.Find(g.name); measured && !g.ceiling {
			shown = append(shown, g)
			low, high = min(low, math.Floor(math.Log10(min(f.Low, g.least)))), max(high, math.Ceil(math.Log10(max(f.High, g.least, g.aim))))
		}
	}
	x := func(ratio float64) float64 { return plotLeft + (math.Log10(ratio)-low)/(high-low)*(plotRight-plotLeft) }
	bottom := float64(chartTop + rowHeight*len(shown))

	var b strings.Builder
	text := func(x, y float64, anchor, words string) {
		fmt.Fprintf(&b, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y+4.5, anchor, words)
	}
	line := func(x1, y1, x2, y2 float64, color string, width int) {
		fmt.Fprintf(&b, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%d"/>`+"\n", x1, y1, x2, y2, color, width)
	}
	const ink, grid, ahead, behind, aim = "#24292f", "#d8dee4", "#6cb0e0", "#eda36b", "#8c959f"
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %.0f" font-family="sans-serif" font-size="13" fill="%s">`+"\n",
		chartWidth, bottom+36, ink)
	b.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	text(16, 20, "start", `<tspan font-weight="bold" font-size="15">Camber over the other side: right of 1× is better</tspan>`)
	line(plotLeft, 44, plotLeft+16, 44, ink, 1)
	text(plotLeft+22, 44, "start", "middle half")
	line(plotLeft+130, 35, plotLeft+130, 53, ink, 2)
	text(plotLeft+138, 44, "start", "at least")
	line(plotLeft+215, 35, plotLeft+215, 53, aim, 2)
	text(plotLeft+223, 44, "start", "aim")
	for power := low; power <= high; power++ {
		at := math.Pow(10, power)
		line(x(at), chartTop, x(at), bottom, grid, 1)
		text(x(at), bottom+14, "middle", fmt.Sprintf("%g×", at))
	}
	for i, g := range shown {
		f, _ := figures.Find(g.name)
		y, color := chartTop+rowHeight*(float64(i)+0.5), ahead
		if f.Median < 1 {
			color = behind
		}
		text(plotLeft-14, y, "end", g.name)
		line(x(1), y, x(f.Median), y, color, 14)
		line(x(f.Low), y, x(f.High), y, ink, 1)
		if g.aim > 0 {
			line(x(g.aim), y-9, x(g.aim), y+9, aim, 2)
		}
		line(x(g.least), y-9, x(g.least), y+9, ink, 2)
		text(chartWidth-24, y, "end", measure.Format(f.Median)+"×")
	}
	return b.String() + "</svg>\n"
}
