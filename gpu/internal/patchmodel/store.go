package patchmodel

import (
	"github.com/camber3d/camber/gpu/internal/cache"
	"github.com/camber3d/camber/gpu/internal/mesh"
)

// A Store keeps models from frame to frame. The zero value is empty.
type Store struct {
	Builder
	cache cache.Cache[key, Model]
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
func (s *Store) Hold() *Held { return s.cache.Borrow(1) }

// Release takes a held model back. The draws that use it are not affected.
func (s *Store) Release(h *Held) { s.cache.GiveBack(h, h.Value.Pins.Pinned()) }

// Sweep ends a frame, as [cache.Cache.Sweep] does.
func (s *Store) Sweep(t *cache.Tally) { s.cache.Sweep(t, func(m *Model) int { return m.bytes }) }

// ClearCache frees all models that are not held.
func (s *Store) ClearCache() { s.cache = cache.Cache[key, Model]{} }
