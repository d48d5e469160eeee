package savefile

import (
	"errors"
	"fmt"
	"io"
	"reflect"
)

// A Namer makes the entities that decoded values hold.
type Namer[E comparable] interface {
	// Fresh returns the file's n entities.
	Fresh(n int) []E
	// Stale returns an entity that is never alive, a different one for each number.
	Stale(number uint32) E
}

type decoder[E comparable] struct {
	*rulebook
	namer    Namer[E]
	entities []E

	names   []string
	layouts [][]int // of names
	objects []object
	matches map[match][]*field

	depth  int
	memory uint64 // what is left of the allowance
}

// An object is decoded when a value first refers to it. That may be never, if the fields that did are gone.
type object struct {
	encoded []byte
	value   reflect.Value // valid once it exists, which may be before it is filled
	begun   bool
}

// match is a layout of the file, read into a struct of the program.
type match struct {
	layout int
	plan   *plan
}

// Decode reads one file.
func Decode[E comparable](src io.Reader, rules []Rule, namer Namer[E]) (*Contents[E], error) {
	book, err := newRulebook(rules, reflect.TypeFor[E]())
	if err != nil {
		return nil, err
	}
	body, err := unseal(src)
	if err != nil {
		return nil, err
	}
	d := &decoder[E]{rulebook: book, namer: namer, matches: map[match][]*field{}, memory: allowance(len(body))}
	r, contents := &reader{rest: body}, &Contents[E]{}
	d.tables(r)
	d.hierarchy(r, contents)
	if err := d.columns(r, contents); err != nil {
		return nil, err
	}
	if err := d.resources(r, contents); err != nil {
		return nil, err
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	return contents, nil
}

func (d *decoder[E]) tables(r *reader) {
	d.names = make([]string, r.count(1))
	for i := range d.names {
		d.names[i] = string(r.bytes())
	}
	d.layouts = make([][]int, r.count(1))
	for i := range d.layouts {
		d.layouts[i] = make([]int, r.count(1))
		for j := range d.layouts[i] {
			d.layouts[i][j], _ = r.below(len(d.names), "name")
		}
	}
	lengths := make([]uint64, r.count(2))
	for i := range lengths {
		lengths[i] = r.number()
	}
	d.objects = make([]object, len(lengths))
	for i, length := range lengths {
		if length > uint64(len(r.rest)) {
			r.fail("an object of %d bytes with only %d left", length, len(r.rest))
			return
		}
		d.objects[i].encoded = r.take(int(length))
	}
}

func (d *decoder[E]) hierarchy(r *reader, contents *Contents[E]) {
	n := r.count(1)
	d.entities = d.namer.Fresh(n)
	contents.Entities, contents.Children = d.entities, make([][]int, n)
	claimed := make([]bool, n)
	for parent := range n {
		for range r.count(1) {
			child, ok := r.below(n, "entity")
			if !ok || claimed[child] {
				r.fail("entity %d has two parents", child)
				return
			}
			claimed[child], contents.Children[parent] = true, append(contents.Children[parent], child)
		}
	}
	if len(contents.TopDown()) < n {
		r.fail("the hierarchy has a cycle")
	}
}

func (d *decoder[E]) columns(r *reader, contents *Contents[E]) error {
	var unknown []error
	seen := map[*plan]bool{}
	for range r.count(2) {
		name, n := d.name(r), r.count(2)
		if r.err != nil {
			return r.err
		}
		p, err := d.storedType(name, seen)
		if err != nil {
			unknown = append(unknown, fmt.Errorf("a component: %w", err))
			if len(unknown) == 20 {
				break
			}
			for range n {
				r.number()
				d.skip(r)
			}
			continue
		}
		column, err := d.column(r, p, n)
		if err != nil {
			return errors.Join(append(unknown, err)...)
		}
		contents.Columns = append(contents.Columns, column)
	}
	return errors.Join(unknown...)
}

func (d *decoder[E]) column(r *reader, p *plan, n int) (Column, error) {
	if err := d.claim(p.typ, n); err != nil {
		return Column{}, within(p.typ.String(), err)
	}
	c := Column{make([]int, n), reflect.MakeSlice(reflect.SliceOf(p.typ), n, n)}
	next := 0
	for i := range n {
		gap, _ := r.below(len(d.entities)-next, "a gap between entities of")
		c.Owners[i], next = next+gap, next+gap+1
		if err := d.value(r, p, c.Values.Index(i)); err != nil {
			return c, within(fmt.Sprintf("saved entity %d, %v", c.Owners[i], p.typ), err)
		}
	}
	return c, nil
}

func (d *decoder[E]) resources(r *reader, contents *Contents[E]) error {
	seen := map[*plan]bool{}
	for range r.count(2) {
		name := d.name(r)
		if r.err != nil {
			return r.err
		}
		p, err := d.storedType(name, seen)
		if err != nil {
			return fmt.Errorf("a resource: %w", err)
		}
		v, err := d.fresh(r, p)
		if err != nil {
			return within(fmt.Sprint("resource ", p.typ), err)
		}
		contents.Resources = append(contents.Resources, v)
	}
	return nil
}

// storedType returns the plan of a column or resource, which the file may have only once.
func (d *decoder[E]) storedType(name string, seen map[*plan]bool) (*plan, error) {
	p, err := d.typeNamed(name)
	if err == nil && seen[p] {
		return nil, fmt.Errorf("%q is a second name in the save for %v", name, p.typ)
	}
	seen[p] = true
	return p, err
}

func (d *decoder[E]) name(r *reader) string {
	if i, ok := r.below(len(d.names), "name"); ok {
		return d.names[i]
	}
	return ""
}

// claim takes n values from the allowance.
func (d *decoder[E]) claim(typ reflect.Type, n int) error {
	if size := uint64(typ.Size()); size > 0 && uint64(n) > d.memory/size {
		return fmt.Errorf("%w: %d of %v would take far more memory than its size accounts for", ErrDamaged, n, typ)
	}
	d.memory -= uint64(typ.Size()) * uint64(n)
	return nil
}

// skip passes over one value.
func (d *decoder[E]) skip(r *reader) {
	for pending := uint64(1); pending > 0 && r.err == nil; pending-- {
		switch t := r.tag(); t {
		case tagNil:
		case tagBool, tagInt, tagUint, tagEntity, tagObject, tagNamed:
			r.number()
		case tagFloat32:
			r.fixed(4)
		case tagFloat64:
			r.fixed(8)
		case tagString:
			r.bytes()
		case tagPacked:
			r.packed()
		case tagList:
			pending += uint64(r.count(1))
		case tagMap:
			pending += 2 * uint64(r.count(2))
		case tagStruct:
			if layout, ok := r.below(len(d.layouts), "layout"); ok {
				pending += uint64(len(d.layouts[layout]))
			}
		case tagTyped:
			r.number()
			pending++
		default:
			r.fail("there is no %v", t)
		}
	}
}
