package main

import (
	"strconv"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/tessellate"
)

// A goal is what a figure must reach, and what it is tuned toward, if anything. A ceiling is one to stay under.
type goal struct {
	name       string
	least, aim float64
	ceiling    bool
}

func goals() []goal {
	opensubdiv, writeLimit := 25.0, 0.6
	if tessellate.Fastest.String() != "avx512" {
		opensubdiv, writeLimit = 18, 0.4
	}
	list := []goal{
		{name: "tessellate.vs_opensubdiv", least: opensubdiv, aim: 45},
		{name: "tessellate.portable_vs_opensubdiv", least: 3, aim: 4},
		{name: "tessellate.vs_write_limit", least: writeLimit, aim: 0.9},
		{name: "vertex.vs_llvmpipe", least: 3, aim: 7},
	}
	eachScene := func(stem, end string, least, aim float64) {
		for _, scene := range []string{"mesh", "objects", "cubes"} {
			list = append(list, goal{name: stem + scene + end, least: least, aim: aim})
		}
	}
	eachScene("cpu.", ".vs_tetra3d", 10, 15)
	eachScene("cpu.", ".vs_tetra3d_batched", 6, 10)
	eachScene("frame.", ".vs_tetra3d_batched", 1.2, 2)
	for _, scene := range []string{"mesh", "objects", "cubes"} {
		list = append(list, goal{name: "cpu." + scene + ".culling_cost", least: 1.1, ceiling: true})
	}
	large := func(scene string, fewer, quicker, aim float64) {
		list = append(list, goal{name: "scene." + scene + ".fewer", least: fewer}, goal{name: "scene." + scene + ".quicker", least: quicker, aim: aim})
	}
	large("statues", 50, 30, 100)
	large("crowd", 9, 6, 15)
	large("teapots", 7, 3, 8)
	large("town", 25, 6, 20)
	large("level", 70, 20, 50)
	return append(list,
		goal{name: "scene.world.growth_100x", least: 2, ceiling: true},
		goal{name: "scene.world.entity.bytes", least: 500, ceiling: true},
		goal{name: "simplify.vs_meshoptimizer", least: 0.6},
		goal{name: "simplify.error_vs_meshoptimizer", least: 1.15, ceiling: true},
		goal{name: "stages.two_workers", least: 1.6, aim: 1.9},
		goal{name: "adaptive.triangles_saved", least: 5, aim: 20},
		goal{name: "ecs.iterate.vs_ark", least: 0.95, aim: 1},
		goal{name: "ecs.random.vs_ark", least: 1.3, aim: 2},
		goal{name: "ecs.spawn.vs_ark", least: 0.1, aim: 0.25},
		goal{name: "stages.allocs", least: 0, ceiling: true},
		goal{name: "stages.growth_10x", least: 12, ceiling: true},
	)
}

func (g goal) holds(x float64) bool { return g.ceiling && x <= g.least || !g.ceiling && x >= g.least }

// goalTable lists the goals that were measured, or is empty if none was.
func goalTable(figures measure.Figures) string {
	rows := [][]string{{"Name", "Median", "Middle half", "At least", "Aim", "Holds"}}
	for _, g := range goals() {
		f, measured := figures.Find(g.name)
		if !measured {
			continue
		}
		least, aim, holds := strconv.FormatFloat(g.least, 'f', -1, 64), strconv.FormatFloat(g.aim, 'f', -1, 64), "yes"
		switch {
		case !g.holds(f.Median):
			holds = "NO"
		case g.aim > 0 && f.Median >= g.aim:
			holds = "yes, and the aim"
		}
		if g.ceiling {
			least = "at most " + least
		}
		if g.aim == 0 {
			aim = ""
		}
		rows = append(rows, []string{"`" + g.name + "`", measure.Format(f.Median), f.Spread(), least, aim, holds})
	}
	if len(rows) == 1 {
		return ""
	}
	return measure.Table(rows)
}
