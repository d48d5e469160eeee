package ecs

import "fmt"

// A Term is one condition of a query: a column from [Read] or [Write], or the result of [With], [Without], [Optional],
// [Added] or [Changed].
type Term interface {
	resolve(w *World) term
}

type termKind uint8

const (
	with termKind = iota
	without
	optional
	added
	changed
)

type term struct {
	kind  termKind
	table *table
}

// filter is a term that names its type alone. It is one byte, so making a Term of it allocates nothing.
type filter[T any] termKind

// With selects the rows that have a T. It needs no declared access.
func With[T any]() Term { return filter[T](with) }

// Without selects the rows that have no T. It needs no declared access.
func Without[T any]() Term { return filter[T](without) }

// Optional matches every row, whether or not the row has a T. It splits the query's spans so that either all the rows of a
// span have a T or none has. T's column can then be used with those spans.
func Optional[T any]() Term { return filter[T](optional) }

// Added selects the rows that have gained a T since the query last ran. [Changed] says what that means in a system.
func Added[T any]() Term { return filter[T](added) }

// Changed selects the rows whose T was added, set or returned for writing since the query last ran. On the query's first
// run, Changed selects every row that has a T.
//
// In a system, changes count from the last run of that system in which it used the query. Components that the system itself
// wrote in place during that run are left out. A system must declare access to T. A query with Added or Changed panics if it
// is made inside [Query.Parallel].
func Changed[T any]() Term { return filter[T](changed) }

func (f filter[T]) resolve(w *World) term {
	t := term{termKind(f), &pagesOf[T](w.store).table}
	if t.kind == added || t.kind == changed {
		w.check(t.table, false)
		if w.task {
			panic("ecs: Added or Changed inside Query.Parallel, where it has no last run; put the term on the outer query")
		}
	}
	return t
}

func (r Reader[T]) resolve(view *World) term { return view.columnTerm(&r.p.table, false) }
func (w Writer[T]) resolve(view *World) term { return view.columnTerm(&w.p.table, true) }

// columnTerm checks a column again, since it may have been kept from elsewhere.
func (w *World) columnTerm(t *table, write bool) term {
	if t.store != w.store {
		panic(fmt.Sprintf("ecs: a query with another world's column of %v; get it from this world", t.typ))
	}
	w.check(t, write)
	return term{with, t}
}
