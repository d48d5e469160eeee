// Package ecs stores a game's state as entities with components, and runs systems over it in parallel.
// It knows nothing of graphics.
//
// # Terms
//
// An [Entity] identifies one thing in a world. A component is a value that is attached to an entity, usually a struct. A tag
// is a component that is an empty struct. A resource is a value that belongs to the whole world, which holds one of each
// type. Types need no registration.
//
// Each entity owns a row, and each component type owns a column. [Read] and [Write] return a column. A column finds a
// component by entity, by [Row] or by [Span], in constant time. A [Query] selects the rows that have some components and
// lack others, over any number of columns:
//
//	position, velocity := ecs.Write[Position](w), ecs.Read[Velocity](w)
//	for _, row := range w.Query(position, velocity).All() {
//		position.At(row).X += velocity.At(row).X
//	}
//
// [Query.Spans] gives the same rows as slices, which is fastest when many neighbouring rows match. [Query.Parallel] spreads
// the rows over all cores.
//
// # Changes of structure
//
// A change of structure is a call of [World.Spawn], [World.SpawnMany], [World.Despawn], [World.SetParent], [Set] or
// [Remove]. The same calls work everywhere. A change takes effect at once where that is safe, and is queued where it is not:
//
//	called                       takes effect
//	outside queries and systems  at once
//	in a query, or World.Batch   when the outermost one ends
//	in a system                  when its stage ends, in the order of Schedule.String
//	in Query.Parallel            with the caller's changes, in the order of the rows
//	in a hook                    when the hooks of that change have run
//
// A queued spawn returns its entity at once. Later changes can refer to that entity, and components can hold it. A change to
// an entity that has been despawned does nothing.
//
// # Lifetimes
//
// An Entity is always safe to use. After the entity is despawned, look-ups find nothing, even when its row has been reused.
// Columns and queries are valid for as long as their world. A system or a parallel function must get its queries from the
// World that it is passed. A Row, a Span, and the pointers and slices from a column are valid until the next change of
// structure takes effect.
//
// # Saves
//
// [World.Save] writes a world, and [World.Load] replaces a world with a saved one. Both take a [Catalog] of the game's
// types. Entity fields, the hierarchy and shared pointers come back intact. A value that cannot be saved, such as a
// function, must be listed with [Named] or [Unsaved]. Otherwise Save returns an error.
//
// # Concurrency
//
// Use a world from one goroutine at a time. A [Schedule] runs systems at the same time when their declared access allows it.
// Each system gets its own view of the world. The view checks the system's access, and queues the system's changes of
// structure. The rows that entities get never depend on the timing of goroutines, so neither does the order of iteration.
package ecs
