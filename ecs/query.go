package ecs

import (
	"iter"
	"slices"
)

// A Query selects the rows that meet a list of terms. It caches the rows until the next change of structure. Running a query
// allocates nothing.
type Query struct {
	world         *World
	terms         []term
	with, without []string
	watchers      []*watcher

	version  uint64 // of the structure that matches was made from
	matches  bitset
	fresh    bitset // matches, narrowed by the watchers
	spans    []Span
	running  int // loops under way
	parallel parallelRun
}

// Query returns the query for the rows that meet every term. The same terms give the same query, so the caller need not keep
// the result.
func (w *World) Query(terms ...Term) *Query {
	w.refuseOuterQuery()
	resolved := make([]term, 0, 16)
	for _, t := range terms {
		resolved = append(resolved, t.resolve(w))
	}
	for _, q := range w.queries {
		if slices.Equal(q.terms, resolved) {
			return q
		}
	}
	q := &Query{world: w, terms: append([]term(nil), resolved...)}
	for _, t := range q.terms {
		switch t.kind {
		case added, changed:
			q.watchers = append(q.watchers, t.table.watch(t.kind == added))
			fallthrough
		case with:
			q.with = append(q.with, t.table.key)
		case without:
			q.without = append(q.without, t.table.key)
		case optional:
		}
	}
	w.queries = append(w.queries, q)
	return q
}

func (w *World) refuseOuterQuery() {
	if w.delegated {
		panic("ecs: a query through an outer World; use the one passed to the system or parallel function")
	}
}

// All yields each matching entity and its row, in the order of the rows.
func (q *Query) All() iter.Seq2[Entity, Row] {
	return func(yield func(Entity, Row) bool) { q.eachRow(yield) } // a method value would make the loop's body escape
}

// Spans yields the matching rows as runs of neighbouring rows. Each column that the query names can give a span's components
// as one slice.
func (q *Query) Spans() iter.Seq[Span] {
	return func(yield func(Span) bool) { q.eachSpan(yield) }
}

// Entities returns the entities of a span. The slice must not be modified.
func (q *Query) Entities(s Span) []Entity { return q.world.store.entities[s.start:s.end:s.end] }

// Count returns the number of matching rows. Calling Count is not a run of the query, so [Added] and [Changed] still report
// the same rows afterwards.
func (q *Query) Count() int {
	q.refresh()
	count := 0
	for _, s := range q.spans {
		count += s.Len()
	}
	return count
}

func (q *Query) eachRow(yield func(Entity, Row) bool) {
	q.begin()
	defer q.end()
	entities := q.world.store.entities
	for _, s := range q.spans {
		for row := s.start; row < s.end; row++ {
			if !yield(entities[row], Row{row}) {
				return
			}
		}
	}
}

func (q *Query) eachSpan(yield func(Span) bool) {
	q.begin()
	defer q.end()
	for _, s := range q.spans {
		if !yield(s) {
			return
		}
	}
}

func (q *Query) begin() {
	q.world.refuseOuterQuery()
	q.refresh()
	if q.running == 0 {
		for _, w := range q.watchers {
			w.reported, w.unseen = true, w.unseen[:0]
		}
		if q.world.system == nil {
			q.forgetChanges()
		}
	}
	q.running++
	q.world.store.holds.Add(1)
}

func (q *Query) end() {
	q.running--
	q.world.store.release()
}

func (q *Query) forgetChanges() {
	for _, w := range q.watchers {
		w.forget()
	}
}

// refresh brings the spans up to date, unless an outer loop is walking them.
func (q *Query) refresh() {
	if q.running > 0 {
		return
	}
	q.world.refuseOuterQuery()
	s := q.world.store
	var version uint64 // a sum of counters that only grow
	if len(q.with) == 0 {
		version = s.rows.version
	}
	for _, t := range q.terms {
		version += t.table.version
	}
	stale := version != q.version
	if stale {
		q.version, q.matches = version, s.rows.filter(q.matches, q.with, q.without)
	}
	if len(q.watchers) == 0 {
		if stale {
			q.findSpans(q.matches)
		}
		return
	}
	if !s.root.delegated { // otherwise the schedule has done it
		for _, t := range q.terms {
			t.table.publish()
		}
	}
	q.fresh = append(q.fresh[:0], q.matches...)
	for _, w := range q.watchers {
		q.fresh.intersect(w.rows)
	}
	q.findSpans(q.fresh)
}

// findSpans cuts rows into runs that stay within one page of every term, and on one side of every optional one.
func (q *Query) findSpans(rows bitset) {
	q.spans = q.spans[:0]
	mask := uint32(chunkRows - 1)
	for _, t := range q.terms {
		if t.kind != without {
			mask &= t.table.mask
		}
	}
	limit := uint32(len(rows) * 64)
	for start := rows.seek(0, limit, true); start < limit; {
		end := rows.seek(start, start|mask+1, false)
		for _, t := range q.terms {
			if t.kind == optional {
				end = t.table.present.seek(start, end, !t.table.present.has(start))
			}
		}
		q.spans = append(q.spans, Span{start, end})
		start = rows.seek(end, limit, true)
	}
}
