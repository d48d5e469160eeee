package tessellate

import (
	"github.com/camber3d/camber/internal/kernel"
)

// A Kernel selects the instruction set of the inner loops.
type Kernel uint8

// These are the kernels. If the processor lacks the chosen kernel, the best kernel that the processor has is used. With the
// build tag purego, Portable is always used.
const (
	Fastest  = Kernel(kernel.Fastest)
	Portable = Kernel(kernel.Portable)
	AVX2     = Kernel(kernel.AVX2)
	AVX512   = Kernel(kernel.AVX512)
)

// String returns the name of the kernel that this processor really runs for k: "avx512", "avx2" or "portable".
func (k Kernel) String() string { return kernel.Set(k).String() }

// A Tessellator makes meshes from surfaces. It caches the patterns that it has used, so keep it between calls. The zero
// value is ready to use.
type Tessellator struct {
	// Kernel is for tests and benchmarks. Shared edges are bit-identical only if the same kernel made both sides.
	Kernel Kernel

	patterns  map[rates]*pattern
	bytes     int
	last      *pattern
	lastRates rates
	tableCache

	plan Plan
	used []*pattern
	evaluator
}

// Tessellate overwrites dst with a surface's triangles. If the detail fails [Detail.Check], Tessellate returns that error
// and leaves dst unchanged.
func (t *Tessellator) Tessellate(dst *Mesh, s *Surface, detail Detail) error {
	if err := detail.Check(); err != nil {
		return err
	}
	s.current().Plan(&t.plan, Whole, &detail)
	t.Run(dst, s.current(), &t.plan)
	return nil
}

// Run overwrites dst with the triangles of the section that the plan was made for. The plan must come from [Snapshot.Plan]
// on the same snapshot.
func (t *Tessellator) Run(dst *Mesh, s *Snapshot, plan *Plan) {
	t.used, dst.Parts = t.used[:0], dst.Parts[:0]
	total := 0
	for i := range plan.rates {
		p := t.pattern(&plan.rates[i])
		t.used, dst.Parts = append(t.used, p), append(dst.Parts, Part{First: total, Count: p.points, Indices: p.indices})
		total += p.points
	}
	dst.resize(total, s, plan.tangents)
	t.begin(dst, s, kernel.Set(t.Kernel).Resolve(), plan.tangents)
	spans, at := 0, 0
	for i, p := range t.used {
		covers := plan.rates[i].spans
		for j := range p.groups {
			group := &p.groups[j]
			sp := s.spanAt(plan.section, spans+group.span)
			dst.Parts[i].Patch = int(sp.patch)
			t.evaluate(sp, group, at, covers == [2]uint32{})
			at += len(group.params)
		}
		spans += max(int(covers[0]*covers[1]), 1)
	}
	t.mesh, t.snapshot, t.basic = nil, nil, [8][]float32{}
	clear(t.used)
}

// patternBudget is the bytes of patterns at which a tessellator starts afresh.
const patternBudget = 12 << 20

// pattern may recycle the tables, so a run asks for all its patterns first.
func (t *Tessellator) pattern(r *rates) *pattern {
	if t.last != nil && *r == t.lastRates {
		return t.last
	}
	p := t.patterns[*r]
	if p == nil {
		if t.patterns == nil || t.bytes > patternBudget {
			t.patterns, t.bytes = map[rates]*pattern{}, 0
		}
		t.resetIfFull()
		p = newPattern(*r)
		t.patterns[*r] = p
		t.bytes += 400*len(p.groups) + 16*p.points + 4*len(p.indices)
	}
	t.last, t.lastRates = p, *r
	return p
}
