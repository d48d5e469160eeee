package ecs

import (
	"reflect"
	"slices"

	"github.com/camber3d/camber/ecs/internal/savefile"
)

// A Catalog lists the game's types for [World.Save] and [World.Load], with the name that each type has in a file. A catalog
// is a plain slice: join catalogs with append. An entry may be repeated.
//
// A type or a value may have several names. Save writes the first name, and Load accepts any of them. To rename a type, list
// the new name before the old name.
type Catalog []Entry

// An Entry is one element of a [Catalog]. [Saved], [SavedAs], [Unsaved] and [Named] make entries.
type Entry struct {
	rule  savefile.Rule
	table func(*store) *table
}

// Saved lists a type that is saved field by field: a component, a resource, or a concrete type that an interface holds. The
// types of its fields need no entry. Load matches fields by name. The tag `save:"name"` changes a field's name in the file,
// and `save:"-"` leaves the field out.
//
// Unexported fields are saved too. If an unexported field holds a pointer, a slice, a map or an interface, the catalog must
// have a Saved type from the field's package. Otherwise Save returns an error.
func Saved[T any](name string) Entry {
	return Entry{savefile.Rule{Name: name, Type: reflect.TypeFor[T]()}, tableOf[T]}
}

// SavedAs lists a type T that is saved as a description of type D, wherever T occurs. Save calls describe, and Load calls
// rebuild. If T is a pointer type, each value pointed to is described once and rebuilt once, and so stays shared.
//
// The rebuild function must check its input, which comes from a file. If rebuild returns an error, Load fails. Neither
// function may use the world.
func SavedAs[T, D any](name string, describe func(T) D, rebuild func(D) (T, error)) Entry {
	return Entry{savefile.Describe(name, describe, rebuild), tableOf[T]}
}

// Unsaved lists a type T that is left out of saves on purpose. After a load, no entity has a component of type T, and fields
// of type T are zero. A resource of type T keeps the value that it had before the load.
func Unsaved[T any]() Entry {
	return Entry{rule: savefile.Rule{Treatment: savefile.Skipped, Type: reflect.TypeFor[T]()}}
}

// Named lists one pointer, function, channel, slice or map that is saved as its name alone. Load replaces the name with the
// value that has that name in the catalog given to Load.
//
// A closure or a method value matches only its own copies. Make it once, and use that value both in the world and in the
// catalog.
func Named[T any](name string, value T) Entry {
	v := reflect.ValueOf(&value).Elem()
	if v.Kind() == reflect.Interface && !v.IsNil() {
		concrete := reflect.New(v.Elem().Type()).Elem()
		concrete.Set(v.Elem())
		v = concrete
	}
	return Entry{rule: savefile.Rule{Treatment: savefile.Named, Name: name, Type: v.Type(), Value: v}}
}

// Types returns each type that is listed with [Saved], [SavedAs] or [Unsaved]. A test can use the list to find types that
// the catalog lacks.
func (c Catalog) Types() []reflect.Type {
	var types []reflect.Type
	for _, entry := range c {
		if entry.rule.Treatment != savefile.Named && !slices.Contains(types, entry.rule.Type) {
			types = append(types, entry.rule.Type)
		}
	}
	return types
}

func (c Catalog) rules() []savefile.Rule {
	rules := make([]savefile.Rule, len(c))
	for i, entry := range c {
		rules[i] = entry.rule
	}
	return rules
}

// stored returns the entry under which typ can be a component or a resource, or nil.
func (c Catalog) stored(typ reflect.Type) *Entry {
	at := slices.IndexFunc(c, func(entry Entry) bool { return entry.table != nil && entry.rule.Type == typ })
	if at < 0 || typ.Kind() == reflect.Pointer || typ == reflect.TypeFor[Parent]() {
		return nil
	}
	return &c[at]
}
