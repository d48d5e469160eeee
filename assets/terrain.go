package assets

import (
	"errors"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// Terrain returns smooth ground that is centred on the origin and passes through a grid of heights. The heights are laid out
// as on a map: each row runs toward +x, and the first row lies at -z. A texture covers the ground once, and is laid out in
// the same way.
//
// The height at (x, z) is the y of the position that Surface.At(0, 0.5+x/width, 0.5-z/depth) returns.
//
// The width and the depth must be positive and finite. The grid must be at least 2 by 2, with rows of equal length and
// finite heights. Otherwise Terrain returns nil and an error.
func Terrain(width, depth float32, heights [][]float32) (*tessellate.Surface, error) {
	if err := checkTerrain(width, depth, heights); err != nil {
		return nil, fmt.Errorf("assets: Terrain: %w", err)
	}
	rows, columns := len(heights), len(heights[0])
	r := tessellate.Rect{Basis: tessellate.CatmullRom, Width: columns + 2, Height: rows + 2}
	for row := rows; row >= -1; row-- {
		for column := -1; column <= columns; column++ {
			u, v := float64(column)/float64(columns-1), float64(row)/float64(rows-1)
			y := extended(row, rows, func(row int) float64 {
				return extended(column, columns, func(column int) float64 { return float64(heights[row][column]) })
			})
			r.Points = append(r.Points, geom.Vec{X: (u - 0.5) * float64(width), Y: y, Z: (v - 0.5) * float64(depth)}.Narrow())
			r.Attributes.UVs = append(r.Attributes.UVs, mgl32.Vec2{float32(u), float32(v)})
		}
	}
	return surfaceOf(r)
}

// extended continues n values in a straight line, one step beyond each end.
func extended(i, n int, value func(int) float64) float64 {
	switch i {
	case -1:
		return 2*value(0) - value(1)
	case n:
		return 2*value(n-1) - value(n-2)
	}
	return value(i)
}

func checkTerrain(width, depth float32, heights [][]float32) error {
	if !geom.Finite(width, depth) || width <= 0 || depth <= 0 {
		return fmt.Errorf("a size of %v by %v is not positive and finite", width, depth)
	}
	if len(heights) < 2 || len(heights[0]) < 2 {
		return errors.New("it needs at least 2 rows of 2 heights")
	}
	for row, values := range heights {
		if len(values) != len(heights[0]) {
			return fmt.Errorf("row %d has %d heights, but the first has %d", row, len(values), len(heights[0]))
		}
		for column, h := range values {
			if !geom.Finite(h) {
				return fmt.Errorf("the height in row %d, column %d is %v", row, column, h)
			}
		}
	}
	return nil
}
