package savefile

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// value reads into v, which is addressable.
func (d *decoder[E]) value(r *reader, p *plan, v reflect.Value) (err error) {
	if d.depth == maxDepth {
		return errTooDeep
	}
	d.depth++
	reference := isReference(p.kind)
	switch next := r.peek(); {
	case p.rule.Treatment == Skipped:
		d.skip(r)
	case next == tagNil && (reference || p.kind == reflect.Interface || p.rule.Treatment != Described):
		r.tag()
	case next == tagNamed && (reference || p.kind == reflect.Interface && p.rule.Treatment != Described):
		r.tag()
		err = d.named(d.name(r), v)
	case reference:
		err = d.reference(r, p, v)
	default:
		err = d.contents(r, p, v, nil)
	}
	d.depth--
	return r.blame(err)
}

// fresh reads a value into new memory.
func (d *decoder[E]) fresh(r *reader, p *plan) (reflect.Value, error) {
	if err := d.claim(p.typ, 1); err != nil {
		return reflect.Value{}, err
	}
	v := reflect.New(p.typ).Elem()
	return v, d.value(r, p, v)
}

func mismatch(saved any, p *plan) error {
	return fmt.Errorf("saved as %v, which does not fit %v", saved, p.typ)
}

func (d *decoder[E]) named(name string, v reflect.Value) error {
	rule := d.byName[name]
	switch {
	case rule == nil || rule.Treatment != Named:
		return fmt.Errorf("the catalog has no value named %q", name)
	case rule.Type.AssignableTo(v.Type()), v.Kind() == reflect.Func && rule.Type.ConvertibleTo(v.Type()):
		v.Set(rule.Value.Convert(v.Type()))
		return nil
	}
	return fmt.Errorf("the value named %q is a %v, which does not fit %v", name, rule.Type, v.Type())
}

func (d *decoder[E]) reference(r *reader, p *plan, v reflect.Value) error {
	if t := r.tag(); t != tagObject {
		return mismatch(t, p)
	}
	number, ok := r.below(len(d.objects), "object")
	if !ok {
		return r.err
	}
	o := &d.objects[number]
	switch {
	case !o.begun:
		o.begun = true
		encoded := &reader{rest: o.encoded}
		if err := d.contents(encoded, p, v, o); err != nil {
			return encoded.blame(err)
		}
		return encoded.finish()
	case !o.value.IsValid():
		return fmt.Errorf("%w: the description of a %v leads back to it", ErrDamaged, p.typ)
	case o.value.Type() != p.typ:
		return mismatch(fmt.Sprint("one with a ", o.value.Type()), p)
	}
	v.Set(o.value)
	return nil
}

// share makes v the object's value, as early as it can so that cycles find it. The object may be nil.
func (o *object) share(v reflect.Value) {
	if o != nil {
		o.value = addressable(v)
	}
}

// contents reads what v holds, or for a reference the object that it leads to.
func (d *decoder[E]) contents(r *reader, p *plan, v reflect.Value, o *object) error {
	switch {
	case p.rule.Treatment == Described:
		description, err := d.fresh(r, p.elem)
		if err == nil {
			err = p.rule.rebuild(v, description)
			o.share(v)
		}
		return err
	case p.refusal != nil:
		return p.refusal
	case p.kind == reflect.Pointer:
		if err := d.claim(p.elem.typ, 1); err != nil {
			return err
		}
		v.Set(reflect.New(p.elem.typ))
		o.share(v)
		return d.value(r, p.elem, v.Elem())
	}
	switch t := r.tag(); {
	case t == tagEntity && p.entity:
		*v.Addr().Interface().(*E) = d.entityOf(r)
		return nil
	case t == tagStruct && p.kind == reflect.Struct && !p.entity:
		return d.fields(r, p, v)
	case (t == tagList || t == tagPacked) && (p.kind == reflect.Slice || p.kind == reflect.Array):
		return d.list(r, t, p, v, o)
	case t == tagMap && p.kind == reflect.Map:
		return d.entries(r, p, v, o)
	case t == tagTyped && p.kind == reflect.Interface:
		return d.typed(r, p, v)
	default:
		return r.basic(t, p, v)
	}
}

func (d *decoder[E]) entityOf(r *reader) (entity E) {
	switch number, live := r.number(), uint64(len(d.entities)); {
	case number > math.MaxUint32:
		r.fail("there is no entity %d", number)
	case number > live:
		entity = d.namer.Stale(uint32(number - live - 1))
	case number > 0:
		entity = d.entities[number-1]
	}
	return entity
}

func (d *decoder[E]) fields(r *reader, p *plan, v reflect.Value) error {
	layout, ok := r.below(len(d.layouts), "layout")
	if !ok {
		return r.err
	}
	fields, known := d.matches[match{layout, p}]
	if !known {
		fields = make([]*field, len(d.layouts[layout]))
		for i, name := range d.layouts[layout] {
			if at := slices.IndexFunc(p.fields, func(f field) bool { return f.name == d.names[name] }); at >= 0 {
				fields[i] = &p.fields[at]
			}
		}
		d.matches[match{layout, p}] = fields
	}
	for _, f := range fields {
		if f == nil {
			d.skip(r)
		} else if err := d.value(r, f.plan, f.of(v)); err != nil {
			return within(f.step, err)
		}
	}
	return nil
}

func (d *decoder[E]) list(r *reader, t tag, p *plan, v reflect.Value, o *object) error {
	var saved packing
	var n int
	var numbers []byte
	if t == tagList {
		n = r.count(1)
	} else {
		saved, n, numbers = r.packed()
		if saved != p.elem.packing {
			return mismatch(fmt.Sprint("elements of ", saved), p)
		}
	}
	if p.kind == reflect.Slice {
		if err := d.claim(p.elem.typ, n); err != nil {
			return err
		}
		v.Set(reflect.MakeSlice(p.typ, n, n))
		o.share(v)
	} else if n != v.Len() {
		return mismatch(fmt.Sprint(n, " elements"), p)
	}
	if len(numbers) > 0 {
		saved.unpack(v.Index(0), numbers)
		return nil
	}
	for i := range n {
		if err := d.value(r, p.elem, v.Index(i)); err != nil {
			return within(index(i), err)
		}
	}
	return nil
}

func (d *decoder[E]) entries(r *reader, p *plan, v reflect.Value, o *object) error {
	n := r.count(2)
	v.Set(reflect.MakeMap(p.typ))
	o.share(v)
	for i := range n {
		key, err := d.fresh(r, p.key)
		if err != nil {
			return within("[key]", err)
		}
		value, err := d.fresh(r, p.elem)
		if err == nil {
			v.SetMapIndex(key, value)
			if v.Len() == i {
				err = errors.New("two entries have this key")
			}
		}
		if err != nil {
			return within(fmt.Sprintf("[%v]", key), err)
		}
	}
	return nil
}

func (d *decoder[E]) typed(r *reader, p *plan, v reflect.Value) error {
	concrete, err := d.typeNamed(d.name(r))
	if err != nil {
		return err
	}
	if !concrete.typ.Implements(p.typ) {
		return mismatch(concrete.typ, p)
	}
	value, err := d.fresh(r, concrete)
	if err == nil {
		v.Set(value)
	}
	return err
}
