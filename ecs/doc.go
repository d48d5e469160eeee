// Package ecs stores a game's state as entities with components, and runs systems over it in parallel.
// It knows nothing of graphics.
//
// # Terms
//
// An [Entity] is a name for a thing. A component is a value attached to it, mostly a struct; an empty struct is a
// tag. A resource is a value of which the world holds one. Types need no registration.
//
// Each entity owns a row, and each component type a column. [Read] and [Write] return a column, which finds a value by
// entity, by [Row] or by [Span] in constant time. A [Query] selects the rows that have some components and lack others,
// over any number of columns:
//
//	position, velocity := ecs.Write[Position](w), ecs.Read[Velocity](w)
//	for _, row := range w.Query(position, velocity).All() {
//		position.At(row).X += velocity.At(row).X
//	}
//
// [Query.Spans] gives the same rows as slices, which is fastest over long runs, and [Query.Parallel] spreads them over
// all cores.
//
// # Changes of structure
//
// [World.Spawn], [World.SpawnMany], [World.Despawn], [World.SetParent], [Set] and [Remove] each have one form. They act
// at once where that is safe, and queue where it is not:
//
//	called                       takes effect
//	outside queries and systems  at once
//	in a query, or World.Batch   when the outermost one ends
//	in a system                  when its stage ends, in the order of the plan
//	in Query.Parallel            with the caller's changes, in the order of the rows
//	in a hook                    when the hooks of that change have run
//
// A queued spawn returns an entity that later changes can name and components can hold. Changes to an entity that has
// been despawned do nothing.
//
// # Lifetimes
//
// An Entity stays safe for ever: once despawned it finds nothing, even when its row is reused. Columns and queries last
// as long as their world, but a system or parallel function gets its queries from the World that it is passed. A Row, a
// Span, and the pointers and slices got from a column are good until the next change of structure takes effect.
//
// # Saves
//
// [World.Save] writes a world and [World.Load] replaces it, given a [Catalog] of the game's types. Entity fields, the
// hierarchy and shared pointers come back intact. What cannot be saved is named, left out on purpose, or reported.
//
// # Concurrency
//
// Use a world from one goroutine at a time. A [Schedule] runs systems together when their declared access allows it,
// and hands each its own view of the world, which checks that access and holds its queue. Rows, and with them the order
// of iteration, never depend on the timing of goroutines.
package ecs
