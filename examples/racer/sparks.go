package main

import (
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

var sparkColor = components.Hex(0xffc060)

// A spark flies, shrinks and is gone. It is only for show, so its chance has no bearing on a race.
type spark struct {
	velocity mgl32.Vec3
	life     float32
}

// burst throws sparks from something that moves. It reads nothing, so any system can call it.
func burst(w *ecs.World, from, velocity mgl32.Vec3, color components.Color, count int) {
	for range count {
		scatter := mgl32.Vec3{rand.Float32() - 0.5, rand.Float32() - 0.2, rand.Float32() - 0.5}.Mul(18)
		w.Spawn(ecs.Value(spark{velocity.Mul(0.9).Add(scatter), 0.3 + 0.35*rand.Float32()}),
			ecs.Value(components.Transform{Position: from}), ecs.Value(components.Material{Tint: color}))
	}
}

// sparkSystem gives new sparks their look, moves them all, and despawns those that are spent.
func sparkSystem() ecs.System {
	return ecs.System{
		Name: "sparks",
		Access: []ecs.Access{
			ecs.Reads[components.Clock](), ecs.Reads[workshop](),
			ecs.Writes[spark](), ecs.Writes[components.Transform](), ecs.Writes[components.Material](),
		},
		Run: func(w *ecs.World) {
			shop, seconds := ecs.ReadResource[workshop](w), ecs.ReadResource[components.Clock](w).Delta
			sparks, transforms, materials := ecs.Write[spark](w), ecs.Write[components.Transform](w), ecs.Write[components.Material](w)
			for e, row := range w.Query(ecs.Added[spark](), materials).All() {
				materials.At(row).Look = shop.glow
				ecs.Set(w, e, components.Mesh{Geometry: shop.card})
			}
			for e, row := range w.Query(sparks, transforms).All() {
				s, at := sparks.At(row), transforms.At(row)
				s.life -= seconds
				if s.life <= 0 {
					w.Despawn(e)
					continue
				}
				s.velocity = s.velocity.Sub(up.Mul(14 * seconds))
				at.Position, at.Scale = at.Position.Add(s.velocity.Mul(seconds)), components.Uniform(0.9*s.life)
			}
		},
	}
}
