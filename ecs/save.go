package ecs

import (
	"fmt"
	"io"
	"reflect"

	"github.com/camber3d/camber/ecs/internal/savefile"
)

// Save writes every entity, component and resource, and the hierarchy. The same world gives the same bytes.
//
// If a value cannot be saved with the catalog, Save writes nothing and returns an error. The error gives the entity, the
// type and the field of the first fault in each type. Save also returns an error if writing to dst fails.
//
// Call Save between frames or from an exclusive system. Save panics inside a query, a batch, a hook or any other system.
func (w *World) Save(dst io.Writer, catalog Catalog) error {
	w.store.requireIdle("Save")
	if err := savefile.Encode(dst, catalog.rules(), w.store.contents()); err != nil {
		return fmt.Errorf("ecs: cannot save: %w", err)
	}
	return nil
}

func (s *store) requireIdle(what string) {
	if s.holds.Load() != 0 {
		panic("ecs: " + what + " while changes may be queued; call it between frames or from an Exclusive system, outside queries, batches and hooks")
	}
}

// living returns all entities, in the order of their rows.
func (s *store) living() []Entity {
	entities := make([]Entity, 0, s.rows.count())
	for e := range s.root.Query().All() {
		entities = append(entities, e)
	}
	return entities
}

// contents numbers entities by row, since their ids depend on the timing of goroutines.
func (s *store) contents() *savefile.Contents[Entity] {
	c := &savefile.Contents[Entity]{Entities: s.living()}
	numbers := make([]int, len(s.entities)) // by row
	for i, e := range c.Entities {
		numbers[s.rowOf(e)] = i
	}
	c.Children = make([][]int, len(c.Entities))
	for i, e := range c.Entities {
		for child := range s.root.Children(e) {
			c.Children[i] = append(c.Children[i], numbers[s.rowOf(child)])
		}
	}
	for _, t := range *s.tables.Load() {
		if t.count > 0 && t != &s.parents.table {
			c.Columns = append(c.Columns, t.values.column(numbers))
		}
		// A zero resource cannot be told from one that was never written.
		if resource := t.values.resourceValue(false); resource.IsValid() && !resource.IsZero() {
			c.Resources = append(c.Resources, resource)
		}
	}
	return c
}

func (p *pages[T]) column(numbers []int) savefile.Column {
	owners, values := make([]int, 0, p.count), make([]T, 0, p.count)
	for row := range uint32(len(p.state)) {
		if value := (Reader[T]{p}).At(Row{row}); value != nil {
			owners, values = append(owners, numbers[row]), append(values, *value)
		}
	}
	return savefile.Column{Owners: owners, Values: reflect.ValueOf(values)}
}

func (p *pages[T]) resourceValue(create bool) reflect.Value {
	if create {
		p.theResource()
	}
	return reflect.ValueOf(p.resource.Load()).Elem()
}
