package ecs

import "bytes"

// watcher collects, for one term of one query or watch, the rows of a table that were added or changed.
type watcher struct {
	rows          bitset
	additionsOnly bool
	// removals makes it collect those too. touched is set whenever it gets a row.
	removals, touched bool
	// reported is set from when the query runs until its rows are forgotten. An exclusive system can add rows in between,
	// which are kept in unseen.
	reported bool
	unseen   []uint32
}

func (w *watcher) add(row uint32) {
	w.rows.add(row)
	w.touched = true
	if w.reported {
		w.unseen = append(w.unseen, row)
	}
}

// forget drops the rows that the query has reported.
func (w *watcher) forget() {
	if w.reported {
		clear(w.rows)
		for _, row := range w.unseen {
			w.rows.add(row)
		}
	}
	w.reported = false
}

// watch returns a watcher to which everything that the table holds is new.
func (t *table) watch(additionsOnly bool) *watcher {
	t.store.registering.Lock()
	defer t.store.registering.Unlock()
	w := &watcher{rows: append(bitset(nil), t.present...), additionsOnly: additionsOnly, touched: true}
	t.watchers = append(t.watchers, w)
	return w
}

// publish tells the watchers which rows were written. Nothing else may use the table meanwhile.
func (t *table) publish() {
	if len(t.watchers) == 0 {
		return
	}
	for word := 0; word < len(t.present); word++ {
		skip := bytes.IndexByte(t.state[word*64:], written)
		if skip < 0 {
			return
		}
		word += skip / 64
		var changed uint64
		states := (*[64]byte)(t.state[word*64:])
		for i, state := range states {
			if state == written {
				changed |= 1 << i
				states[i] = present
			}
		}
		for _, w := range t.watchers {
			if !w.additionsOnly {
				w.rows[word] |= changed
				w.touched = true
			}
		}
	}
}
