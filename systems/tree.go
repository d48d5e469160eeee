package systems

import (
	"sync"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// A sceneTree keeps the boxes of a world's drawable entities from frame to frame, so that a frame or a ray only visits those
// that it may meet. A world has one, which its frames and rays share.
//
// Change detection keeps it current. What changes through a pointer has to be looked at instead: each distinct geometry,
// surface and look at every use, and the entities themselves a few at a time.
type sceneTree struct {
	// mu is locked to bring the tree up to date, and locked for reading to search it.
	mu sync.RWMutex
	// These watch what places an entity, what else a frame must know of it, and what its descendants inherit. Rays only drain
	// the first, since they may not read the other components.
	places, looks, inherited *ecs.Watch

	items []item // by row
	count int
	shelves
	kinds
	// draws counts the meshes and patches that are not hidden, by their layers.
	draws map[components.Layers]int

	// These are the rows at which the audits of frames and of rays go on.
	nextAudit, nextRayAudit int
}

// An item is an entity with a mesh, a patch or both. There is one for each row, so it is kept small.
type item struct {
	entity ecs.Entity // zero if the row has none
	row    ecs.Row
	// kind is its index among the tree's. previous and next link the items of one kind, by their rows.
	kind, previous, next int32
	// place is where it is on its shelf.
	place  int32
	layers components.Layers
	shelf  shelf
	// draws is its share of the tree's.
	draws uint8
	marks marks
}

// marks are what an entity has, or inherits.
type marks uint8

const (
	hiddenMark marks = 1 << iota
	outlineMark
	exactMark
)

const none = -1

// frameColumns are those that frames read, and rays do not.
type frameColumns struct {
	materials ecs.Reader[components.Material]
	outlines  inherited[components.Outline]
	exact     inherited[components.Exact]
	// keepsBlended says that blended entities must not be left out when they are hidden.
	keepsBlended bool
}

// openTree returns the world's tree for a ray or for bounds: up to date, and locked for reading.
func (s *scene) openTree() *sceneTree {
	t := ecs.Derived[sceneTree](s.w)
	t.update(s, nil)
	t.mu.RLock()
	return t
}

func (t *sceneTree) close() { t.mu.RUnlock() }

func (t *sceneTree) update(s *scene, frame *frameColumns) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.watch(s.w, frame != nil)
	t.tick++
	t.pollKinds(s, frame)
	refresh := func(e ecs.Entity, row ecs.Row) { t.refresh(s, frame, e, row) }
	t.places.Each(s.w, refresh)
	if frame != nil {
		t.looks.Each(s.w, refresh)
		t.inherited.Each(s.w, func(e ecs.Entity, _ ecs.Row) { s.eachBelow(e, refresh) })
		t.rankKinds()
	} else {
		t.refreshNext(s, nil, auditedByRays, func(int32) {})
	}
	t.settle()
}

func (t *sceneTree) watch(w *ecs.World, forFrame bool) {
	mesh, patch := ecs.Reads[components.Mesh](), ecs.Reads[components.Patch]()
	if t.places == nil {
		t.places = ecs.NewWatch(w, mesh, patch, ecs.Reads[components.WorldTransform](), ecs.Reads[components.Skin](), ecs.Reads[components.Morph]())
		t.draws, t.byKey = map[components.Layers]int{}, map[kindKey]int32{}
	}
	if t.looks == nil && forFrame {
		t.looks = ecs.NewWatch(w, mesh, patch, ecs.Reads[components.Material]())
		t.inherited = ecs.NewWatch(w,
			ecs.Reads[ecs.Parent](), ecs.Reads[components.Hidden](), ecs.Reads[components.Layers](), ecs.Reads[components.Outline](), ecs.Reads[components.Exact](),
		)
	}
}

// refresh makes a row's item agree with its components. The entity is zero if the row is vacant.
func (t *sceneTree) refresh(s *scene, frame *frameColumns, e ecs.Entity, row ecs.Row) {
	index, mesh, patch := int32(row.Index()), s.meshes.At(row), s.patches.At(row)
	if int(index) < len(t.items) && !t.items[index].entity.IsZero() && (t.items[index].entity != e || mesh == nil && patch == nil) {
		t.drop(index)
	}
	if mesh == nil && patch == nil {
		return
	}
	if int(index) >= len(t.items) {
		t.items = append(t.items, make([]item, int(index)+1-len(t.items))...)
	}
	it := &t.items[index]
	if it.entity.IsZero() {
		*it = item{entity: e, row: row, kind: none, shelf: noShelf}
		t.count++
	}

	var key kindKey
	var draws uint8
	if mesh != nil {
		key.geometry, key.smooth, draws = mesh.Geometry, mesh.Smooth, 1
	}
	if patch != nil {
		key.surface, draws = patch.Surface, draws+1
	}
	key.incomplete = mesh != nil && mesh.Geometry == nil || patch != nil && patch.Surface == nil
	if frame != nil {
		if material := frame.materials.At(row); material != nil {
			key.look = material.Look
		}
		t.inherit(s, frame, it, draws)
	} else if it.kind != none {
		key.look = t.list[it.kind].look
	}
	t.assign(index, key, frame)
	t.shelve(s, index)
}

// inherit renews an item's marks and layers, and counts its draws.
func (t *sceneTree) inherit(s *scene, frame *frameColumns, it *item, draws uint8) {
	it.marks = 0
	if s.hidden.of(s.w, it.entity) != nil {
		it.marks, draws = hiddenMark, 0
	}
	if frame.outlines.of(s.w, it.entity) != nil {
		it.marks |= outlineMark
	}
	if frame.exact.of(s.w, it.entity) != nil {
		it.marks |= exactMark
	}
	t.tally(it, s.layersOf(it.entity), draws)
}

func (t *sceneTree) tally(it *item, layers components.Layers, draws uint8) {
	if it.layers == layers && it.draws == draws {
		return
	}
	if it.draws > 0 {
		t.draws[it.layers] -= int(it.draws)
		if t.draws[it.layers] == 0 {
			delete(t.draws, it.layers)
		}
	}
	if draws > 0 {
		t.draws[layers] += int(draws)
	}
	it.layers, it.draws = layers, draws
}

func (t *sceneTree) drop(index int32) {
	it := &t.items[index]
	t.tally(it, 0, 0)
	t.unshelve(index)
	t.unlink(index)
	*it = item{}
	t.count--
}

// auditedItems is how many a frame looks at in turn, wherever they are. That finds what a game has changed through a pointer to
// a component that it has kept, and lists the problems of entities that are out of view.
// A ray looks at fewer, for a world that draws no frames.
const auditedItems, auditedByRays = 256, 2

// audit refreshes the next items, and appends their rows.
func (t *sceneTree) audit(dst []int32, s *scene, frame *frameColumns) []int32 {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.refreshNext(s, frame, auditedItems, func(row int32) { dst = append(dst, row) })
	t.rankKinds()
	t.settle()
	return dst
}

// refreshNext refreshes up to some number of items, from where the last call stopped.
func (t *sceneTree) refreshNext(s *scene, frame *frameColumns, most int, visit func(row int32)) {
	// A large world's rows may mostly be joints and the like, so it does not search far for its items.
	rows := len(t.items)
	if frame == nil || t.count > most {
		rows = min(rows, 32*most)
	}
	next := &t.nextAudit
	if frame == nil {
		next = &t.nextRayAudit
	}
	for found, wanted := 0, min(t.count, most); rows > 0 && found < wanted; rows-- {
		*next = (*next + 1) % len(t.items)
		if it := &t.items[*next]; !it.entity.IsZero() {
			t.refresh(s, frame, it.entity, it.row)
			visit(int32(*next))
			found++
		}
	}
}
