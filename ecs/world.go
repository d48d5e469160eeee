package ecs

import (
	"reflect"
	"sync"
	"sync/atomic"

	"github.com/camber3d/camber/internal/pool"
)

// Options configure a world.
type Options struct {
	// Workers is how many goroutines run systems and parallel queries. Zero means GOMAXPROCS.
	Workers int
}

// A World holds entities, components and resources. The *World that a system or a parallel query receives is a view of
// the same data.
type World struct {
	store   *store
	queue   *queue
	system  *scheduled // nil outside systems
	queries []*Query
	// delegated is set while other goroutines work on this view's behalf, through views of their own.
	delegated bool
	task      bool // the view serves one task of a parallel query
}

// store is what all views of a world share.
type store struct {
	directory
	rows    *rowStore
	root    *World
	workers *pool.Pool

	links       []links // by entity id
	parents     *pages[Parent]
	attachments uint64 // counts the times that a child joined a parent

	registering sync.Mutex
	tables      atomic.Pointer[map[reflect.Type]*table] // copied on write
	listed      []*table                                // the same, to range over in a commit
	hooked      []*table                                // in the order of their first hook

	derived sync.Map // from a type to its value

	// holds counts the queries, batches and stages under way. Changes of structure queue until it is zero.
	holds          atomic.Int32
	queueErrors    []error
	pendingDeletes []uint32 // rows that the current commit will delete
}

// NewWorld returns an empty world. The options may be nil.
func NewWorld(options *Options) *World {
	if options == nil {
		options = &Options{}
	}
	s := &store{rows: newRowStore(), workers: pool.New(options.Workers)}
	s.root = &World{store: s, queue: &queue{}}
	s.tables.Store(&map[reflect.Type]*table{})
	s.parents = pagesOf[Parent](s)
	return s.root
}

// Close ends the world's goroutines. The world stays usable, but then does all its work on the calling goroutine. Close
// panics if it is called from a parallel query, or from a system that is not Exclusive.
func (w *World) Close() {
	if w.store.root.delegated {
		panic("ecs: Close from inside a system or parallel query, which it would wait for; call it afterwards")
	}
	w.store.workers.Close()
}

// Len returns the number of live entities.
func (w *World) Len() int { return w.store.rows.count() }

// Alive reports whether e exists. An entity exists from when its spawn takes effect until its despawn takes effect.
func (w *World) Alive(e Entity) bool { return w.store.rowOf(e) != noRow }

// Batch calls do, queues the changes of structure that do makes, and then applies them together. A batch is many times
// faster than spawning or despawning entities one by one.
func (w *World) Batch(do func()) {
	w.store.holds.Add(1)
	defer w.store.release()
	do()
}

// release ends a query or a batch, and applies what queued up behind the last one.
func (s *store) release() {
	if s.holds.Add(-1) == 0 {
		s.commit()
	}
}
