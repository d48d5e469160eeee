package patchmodel

import (
	"github.com/camber3d/camber/gpu/internal/cache"
	"github.com/camber3d/camber/gpu/internal/mesh"
)

// A Store keeps models from frame to frame. The zero value is empty.
type Store struct {
	Builder
	cache cache.Cache[key, Model]
	// spares recycles held models. Those are many and small, and would bury the free entries of the cache.
	spares cache.Cache[key, Model]
}

type key struct {
	mesh     *mesh.Mesh
	revision uint64
	Options
}

// Of returns the model of an unposed mesh, from the cache if it can. It lasts for the frame at least.
func (s *Store) Of(m *mesh.Mesh, options *Options) (*Model, error) {
	k := key{m, m.Revision, *options}
	if e := s.cache.Find(&k); e != nil {
		return s.cache.Use(e), nil
	}
	model := s.cache.Add(&k, m.Primitives)
	err := s.FromMesh(model, m, nil, options)
	if err != nil {
		s.cache.DropNewest()
	}
	return model, err
}

// A Held model is its holder's until that releases it.
type Held = cache.Entry[key, Model]

// Hold returns memory for the model of one patch.
func (s *Store) Hold() *Held { return s.spares.Borrow(1) }

// Release takes a held model back. The draws that use it are not affected.
func (s *Store) Release(h *Held) { s.spares.GiveBack(h, h.Value.Pins.Pinned()) }

// Sweep ends a frame, as [cache.Cache.Sweep] does.
func (s *Store) Sweep(t *cache.Tally) {
	bytes := func(m *Model) int { return m.bytes }
	s.cache.Sweep(t, bytes)
	s.spares.Sweep(t, bytes)
}

// ClearCache frees all models that are not held.
func (s *Store) ClearCache() { *s = Store{} }
