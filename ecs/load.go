package ecs

import (
	"fmt"
	"io"
	"reflect"

	"github.com/camber3d/camber/ecs/internal/savefile"
)

// These errors are the causes when [World.Load] is given a file that it cannot read with any catalog. ErrDamagedSave means
// that the file is not an intact save. ErrNewerSave means that the file has a newer format.
var (
	ErrDamagedSave = savefile.ErrDamaged
	ErrNewerSave   = savefile.ErrNewer
)

// Load replaces all the world's entities with the entities of a save. Each resource that the catalog lists as saved gets its
// value from the save, or becomes zero if the save lacks it. Other resources stay as they are, and so do systems, queries
// and hooks. Load reads no further than the end of the save. If Load returns an error, the world is unchanged.
//
// Every Entity from before the load becomes stale. Entity fields inside the loaded values refer to the new entities. To find
// an entity again, keep it in a saved resource, or query for a tag. Hooks run once everything is in place.
//
// Call Load only where [World.Save] may be called. Load panics where Save does.
func (w *World) Load(src io.Reader, catalog Catalog) error {
	s := w.store
	s.requireIdle("Load")
	contents, err := s.decode(src, catalog)
	if err != nil {
		return fmt.Errorf("ecs: cannot load: %w", err)
	}
	s.replace(contents, catalog)
	return nil
}

// decode changes nothing but the directory's supply of names, and that only if it succeeds.
func (s *store) decode(src io.Reader, catalog Catalog) (contents *savefile.Contents[Entity], err error) {
	free, lastID := s.free, s.lastID
	defer func() {
		if contents == nil {
			s.free, s.lastID = free, lastID
		}
	}()
	decoded, err := savefile.Decode(src, catalog.rules(), namer{&s.directory})
	if err != nil {
		return nil, err
	}
	var types []reflect.Type
	for _, column := range decoded.Columns {
		types = append(types, column.Values.Type().Elem())
	}
	for _, resource := range decoded.Resources {
		types = append(types, resource.Type())
	}
	for _, typ := range types {
		if catalog.stored(typ) == nil {
			return nil, fmt.Errorf("the catalog has no component or resource %v", typ)
		}
	}
	return decoded, nil
}

type namer struct{ directory *directory }

func (n namer) Fresh(count int) []Entity {
	entities := make([]Entity, count)
	n.directory.name(entities)
	return entities
}

// Stale borrows the id of the zero Entity, which never has a row.
func (namer) Stale(number uint32) Entity { return Entity{generation: number + 1} }

// replace frees every row before it takes any, so that the new rows are in the order of the file.
func (s *store) replace(contents *savefile.Contents[Entity], catalog Catalog) {
	for _, e := range s.living() {
		s.despawnTree(e)
	}
	s.deletePending()
	s.rows.insert(contents.Entities, &s.directory)
	for _, parent := range contents.TopDown() { // so each child is still a leaf, which needs no search for a cycle
		for _, child := range contents.Children[parent] {
			s.reparent(contents.Entities[child], contents.Entities[parent])
		}
	}
	for _, column := range contents.Columns {
		catalog.stored(column.Values.Type().Elem()).table(s).values.putColumn(column, contents.Entities)
	}
	for typ, t := range *s.tables.Load() {
		if resource := t.values.resourceValue(false); resource.IsValid() && catalog.stored(typ) != nil {
			resource.SetZero()
		}
	}
	for _, resource := range contents.Resources {
		catalog.stored(resource.Type()).table(s).values.resourceValue(true).Set(resource)
	}
	s.runHooks()
	s.commit()
}

func (p *pages[T]) putColumn(column savefile.Column, entities []Entity) {
	values := column.Values.Interface().([]T)
	for i, owner := range column.Owners {
		p.put(p.store.rowOf(entities[owner]), &values[i])
	}
}
