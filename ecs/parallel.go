package ecs

import "github.com/camber3d/camber/internal/pool"

const (
	maxTasks    = 64
	minTaskRows = 16 // few, because a row may be heavy, as an animated figure is
)

// parallelRun is the reusable state of [Query.Parallel].
type parallelRun struct {
	job   pool.Job
	do    func(*World, Span)
	spans []Span
	ends  []int    // for each task, the end of its spans
	views []*World // for each task, so that queues can be joined in the order of the rows
}

// Parallel calls do on several goroutines, with spans that together cover the matching rows. It returns when all the calls
// have returned. Inside do, make changes of structure and inner queries through the World that do receives. If do panics,
// Parallel panics with an error that carries the original value and stack.
//
// Go allocates a closure that is handed to other goroutines. To avoid an allocation in each frame, make the closure once and
// keep it.
func (q *Query) Parallel(do func(w *World, s Span)) {
	q.begin()
	defer q.end()
	w, p := q.world, &q.parallel
	p.split(q.spans, q.Count())
	for len(p.views) < len(p.ends) {
		p.views = append(p.views, &World{store: w.store, queue: &queue{}, system: w.system, task: true})
	}
	if p.job.Do == nil {
		p.job.Do = p.runTask
	}
	root := w.store.root
	outermost := !root.delegated
	if outermost {
		root.delegated = true
	}
	p.do, w.delegated = do, true
	defer func() {
		if outermost {
			root.delegated = false
		}
		p.do, w.delegated = nil, false
		for _, view := range p.views {
			view.queue.moveTo(w)
		}
	}()
	w.store.workers.Run(&p.job, len(p.ends))
}

// split deals the rows out to tasks of equal size.
func (p *parallelRun) split(spans []Span, rows int) {
	size := uint32(max(minTaskRows, (rows+maxTasks-1)/maxTasks))
	p.spans, p.ends = p.spans[:0], p.ends[:0]
	room := size
	for _, s := range spans {
		for s.start < s.end {
			n := min(room, s.end-s.start)
			p.spans = append(p.spans, Span{s.start, s.start + n})
			s.start += n
			room -= n
			if room == 0 {
				p.ends, room = append(p.ends, len(p.spans)), size
			}
		}
	}
	if room < size {
		p.ends = append(p.ends, len(p.spans))
	}
}

func (p *parallelRun) runTask(_, task int) {
	first := 0
	if task > 0 {
		first = p.ends[task-1]
	}
	for _, s := range p.spans[first:p.ends[task]] {
		p.do(p.views[task], s)
	}
}
