package ecs

import "fmt"

// A Row is where an entity's components are stored.
type Row struct{ index uint32 }

// A Span is a run of neighbouring rows. A column gives the components of a span as one slice.
type Span struct{ start, end uint32 }

// Len returns the number of rows.
func (s Span) Len() int { return int(s.end - s.start) }

// A Reader gives read access to the column of components of type T. Do not modify the components that it returns. As a term
// of a query, a Reader selects the rows that have a T.
type Reader[T any] struct{ p *pages[T] }

// A Writer gives write access to the column of components of type T. Every component that it returns counts as [Changed],
// whether or not the caller modifies the component. As a term of a query, a Writer selects the rows that have a T.
type Writer[T any] struct{ p *pages[T] }

// Read returns T's column for reading. Read panics in a system that declared no access to T.
func Read[T any](w *World) Reader[T] {
	p := pagesOf[T](w.store)
	w.check(&p.table, false)
	return Reader[T]{p}
}

// Write returns T's column for writing. Write panics in a system that did not declare Writes[T]. It also panics if T is
// [Parent].
func Write[T any](w *World) Writer[T] {
	p := pagesOf[T](w.store)
	w.check(&p.table, true)
	p.refuseParent()
	return Writer[T]{p}
}

// Get returns e's component for reading. It returns nil if e has no T or is not alive. Get panics where [Read] does. In a
// loop, it is faster to call Read once and keep the column.
func Get[T any](w *World, e Entity) *T { return Read[T](w).Get(e) }

// Edit returns e's component for writing. It returns nil if e has no T or is not alive. Edit panics where [Write] does. In a
// loop, it is faster to call Write once and keep the column.
func Edit[T any](w *World, e Entity) *T { return Write[T](w).Get(e) }

// Has reports whether e has a T. It needs no declared access.
func Has[T any](w *World, e Entity) bool { return pagesOf[T](w.store).has(w.store.rowOf(e)) }

// Get returns e's component, or nil if e has none or is not alive.
func (r Reader[T]) Get(e Entity) *T {
	if page := uint(e.id / shortcutsPerPage); page < uint(len(r.p.shortcuts)) {
		if s := &r.p.shortcuts[page][e.id%shortcutsPerPage]; s.generation == e.generation {
			return s.value
		}
	}
	return nil
}

// Get returns e's component, or nil if e has none or is not alive.
func (w Writer[T]) Get(e Entity) *T {
	if page := uint(e.id / shortcutsPerPage); page < uint(len(w.p.shortcuts)) {
		if s := &w.p.shortcuts[page][e.id%shortcutsPerPage]; s.generation == e.generation && s.value != nil {
			w.p.state[s.row] = written
			return s.value
		}
	}
	return nil
}

// At returns a row's component, or nil if it has none.
func (r Reader[T]) At(row Row) *T {
	p, i := r.p, uint(row.index)
	if i >= uint(len(p.state)) || p.state[i] == absent {
		return nil
	}
	return &p.pages[i>>(p.shift&31)][i&uint(p.mask)]
}

// At returns a row's component, or nil if it has none.
func (w Writer[T]) At(row Row) *T {
	p, i := w.p, uint(row.index)
	if i >= uint(len(p.state)) || p.state[i] == absent {
		return nil
	}
	p.state[i] = written
	return &p.pages[i>>(p.shift&31)][i&uint(p.mask)]
}

// Span returns the components of a span. It returns nil if T is [Optional] in the query and these rows have no T. The span
// must come from a query that names T; with any other span, Span may panic.
func (r Reader[T]) Span(s Span) []T { return r.p.span(s) }

// Span returns the components of a span. It returns nil if T is [Optional] in the query and these rows have no T. The span
// must come from a query that names T; with any other span, Span may panic.
func (w Writer[T]) Span(s Span) []T {
	values := w.p.span(s)
	if values != nil && len(w.p.watchers) > 0 {
		states := w.p.state[s.start:s.end]
		states[0] = written
		for done := 1; done < len(states); done *= 2 { // Go has no fast fill but for zeros
			copy(states[done:], states[:done])
		}
	}
	return values
}

func (p *pages[T]) span(s Span) []T {
	if s.Len() == 0 {
		return nil
	}
	has := p.has(s.start)
	if p.present.seek(s.start, s.end, !has) != s.end || has && s.start>>p.shift != (s.end-1)>>p.shift {
		panic(fmt.Sprintf("ecs: a span of %v from a query that does not name it; add its column or ecs.Optional[%[1]v]()", p.typ))
	}
	if !has {
		return nil
	}
	return p.pages[s.start>>p.shift][s.start&p.mask:][:s.Len():s.Len()]
}

// ReadResource returns the world's resource of type T, for reading. The resource starts as the zero value, so the result is
// never nil. Do not modify the resource through this pointer. A system declares access to a resource as it does to a
// component.
func ReadResource[T any](w *World) *T { return Read[T](w).p.theResource() }

// WriteResource returns the world's resource of type T, for writing. The resource starts as the zero value, so the result is
// never nil.
func WriteResource[T any](w *World) *T { return Write[T](w).p.theResource() }

func (p *pages[T]) theResource() *T {
	if p.resource.Load() == nil {
		p.resource.CompareAndSwap(nil, new(T))
	}
	return p.resource.Load()
}
