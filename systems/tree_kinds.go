package systems

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// A kindKey is the shared values that an entity points to.
type kindKey struct {
	geometry *gpu.Geometry
	surface  *tessellate.Surface
	look     *components.Look
	// incomplete says that a component lacks its geometry or its surface.
	smooth, incomplete bool
}

// A kind is the entities that point to the same values. Looking at those once tells whether any of the entities' boxes has
// changed.
type kind struct {
	kindKey
	shape shapeTraits
	// traits are the look's, as a frame last saw them.
	traits lookTraits
	// first is the head of its list of items, or none if the kind is unused.
	first int32
	// lowest is the lowest row that it has had in a frame, and rank is as in gpu.Object.
	lowest, rank int32
}

type shapeTraits struct {
	// box is in the entity's space. It is empty if the entity has nothing to draw, or lacks a part.
	box geom.Box
	// wide says that its primitives reach some pixels past the box.
	wide bool
}

type lookTraits struct {
	// margin is how far shaders move vertices.
	margin    float32
	billboard bool
	// exposed says that it may show although its box is hidden, or is just out of view.
	exposed bool
	batch   batchKey
}

// A batchKey is equal for all looks whose solid triangles can share a batch.
type batchKey struct {
	texture          gpu.Texture
	cutoff           float32
	pixelShader      *gpu.PixelShader
	litPerPixel      *components.Look
	solid, projected bool
}

type kinds struct {
	list   []kind
	byKey  map[kindKey]int32
	unused []int32
	// samples has a kind for each distinct shape, or is empty if kinds have come or gone since it was listed.
	samples []int32
	// unranked says that some kind's rank may be out of date.
	unranked bool
	// These two are scratch.
	ranks   map[batchKey]int32
	sampled map[kindKey]bool
}

func (k *kindKey) shapeTraits() shapeTraits {
	traits := shapeTraits{box: geom.Empty()}
	var own geom.Box
	if k.incomplete {
		return traits
	}
	if k.geometry != nil {
		own.Min, own.Max = k.geometry.Bounds()
		if own == (geom.Box{}) {
			return traits
		}
		if k.smooth { // an N-patch bulges by less than a third of its longest side
			own.Pad(float32(own.Radius()) * 2 / 3)
		}
		traits = shapeTraits{own, k.geometry.Topology().Kind() != topology.Triangles}
	}
	if k.surface != nil {
		own.Min, own.Max = k.surface.Bounds()
		if own == (geom.Box{}) {
			return shapeTraits{box: geom.Empty()}
		}
		traits.box.Join(own)
	}
	return traits
}

func traitsOf(look *components.Look, frame *frameColumns) (t lookTraits) {
	l := cmp.Or(look, &plainLook)
	if l.VertexShader != nil {
		t.margin = l.VertexShader.Margin
	}
	if l.GeometryShader != nil {
		t.margin += l.GeometryShader.Margin
	}
	if !(t.margin >= 0) { // the device will refuse it, and so must be given it
		t.margin = float32(math.Inf(1))
	}
	t.billboard = l.Billboard != components.NoBillboard
	t.exposed = l.VertexShader != nil || l.GeometryShader != nil || l.Fill != gpu.FillSolid || l.Depth.NoTest || l.Depth.Bias != 0 ||
		l.Blend != gpu.Opaque && frame.keepsBlended

	t.batch = batchKey{pixelShader: l.PixelShader, solid: l.Blend == gpu.Opaque && !l.Depth.NoTest && !l.Depth.NoWrite}
	if l.Cutoff > 0 {
		t.batch.cutoff = l.Cutoff
	}
	if reflect.ValueOf(l.Texture.Image).Kind() == reflect.Pointer { // no other image can be drawn, or compared
		t.batch.texture, t.batch.projected = l.Texture, l.Coordinates.Projected
		t.batch.texture.Version = 0
	}
	if l.PerPixel && !l.Unlit {
		t.batch.litPerPixel = l
	}
	return t
}

// pollKinds finds the geometries, surfaces and looks that have changed, and shelves their entities anew.
func (t *sceneTree) pollKinds(s *scene, frame *frameColumns) {
	if frame == nil && !t.hasShapeChanged() {
		return
	}
	for i := range t.list {
		k := &t.list[i]
		if k.first == none {
			continue
		}
		shape := k.shapeTraits()
		moved := shape != k.shape
		k.shape = shape
		if frame != nil {
			now, before := traitsOf(k.look, frame), &k.traits
			moved = moved || now.margin != before.margin || now.billboard != before.billboard || now.exposed != before.exposed
			t.unranked = t.unranked || now.batch != before.batch
			k.traits = now
		}
		for index := k.first; moved && index != none; index = t.items[index].next {
			t.shelve(s, index)
		}
	}
}

// hasShapeChanged is for rays, which may be many, and care nothing for looks.
func (k *kinds) hasShapeChanged() bool {
	if len(k.samples) == 0 && len(k.byKey) > 0 {
		k.listSamples()
	}
	return slices.ContainsFunc(k.samples, func(i int32) bool { return k.list[i].shapeTraits() != k.list[i].shape })
}

func (k *kinds) listSamples() {
	if k.sampled == nil {
		k.sampled = map[kindKey]bool{}
	}
	for i := range k.list {
		key := k.list[i].kindKey
		key.look = nil
		if k.list[i].first != none && !k.sampled[key] {
			k.sampled[key], k.samples = true, append(k.samples, int32(i))
		}
	}
	clear(k.sampled)
}

// assign makes an item one of a kind. Frame is nil for a ray, which may not read the look.
func (t *sceneTree) assign(index int32, key kindKey, frame *frameColumns) {
	it := &t.items[index]
	if it.kind == none || t.list[it.kind].kindKey != key {
		var traits lookTraits
		if it.kind != none {
			traits = t.list[it.kind].traits
			t.unlink(index)
		}
		number, known := t.byKey[key]
		if !known {
			if frame != nil {
				traits = traitsOf(key.look, frame)
			}
			number = t.addKind(kind{kindKey: key, shape: key.shapeTraits(), traits: traits, first: none, lowest: math.MaxInt32})
		}
		k := &t.list[number]
		it.kind, it.previous, it.next = number, none, k.first
		if k.first != none {
			t.items[k.first].previous = index
		}
		k.first = index
	}

	// Meshes are recorded before patches.
	const patchRows = 1 << 30
	order := index + 1
	if key.geometry == nil {
		order += patchRows
	}
	if k := &t.list[it.kind]; frame != nil && it.draws > 0 && order < k.lowest {
		k.lowest, t.unranked = order, true
	}
}

func (k *kinds) addKind(added kind) (number int32) {
	if last := len(k.unused) - 1; last >= 0 {
		number, k.unused = k.unused[last], k.unused[:last]
		k.list[number] = added
	} else {
		number, k.list = int32(len(k.list)), append(k.list, added)
	}
	k.byKey[added.kindKey], k.samples = number, k.samples[:0]
	return number
}

// unlink takes an item out of its kind, and lets go of the kind if that was its last.
func (t *sceneTree) unlink(index int32) {
	it := &t.items[index]
	k := &t.list[it.kind]
	if it.previous == none {
		k.first = it.next
	} else {
		t.items[it.previous].next = it.next
	}
	if it.next != none {
		t.items[it.next].previous = it.previous
	}
	if k.first == none {
		delete(t.byKey, k.kindKey)
		t.samples = t.samples[:0]
		*k, t.unused, t.unranked = kind{first: none}, append(t.unused, it.kind), true
	}
}

// rankKinds gives the kinds that can share a batch the order of the first entity among them, whether or not that is in view.
// Of two surfaces that coincide, the one that was spawned later then wins, from wherever they are seen.
func (k *kinds) rankKinds() {
	if !k.unranked {
		return
	}
	if k.ranks == nil {
		k.ranks = map[batchKey]int32{}
	}
	for i := range k.list {
		if own := &k.list[i]; own.first != none {
			k.ranks[own.traits.batch] = min(cmp.Or(k.ranks[own.traits.batch], math.MaxInt32), own.lowest)
		}
	}
	for i := range k.list {
		k.list[i].rank = k.ranks[k.list[i].traits.batch]
	}
	clear(k.ranks)
	k.unranked = false
}
