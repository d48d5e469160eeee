package pool

import (
	"errors"
	"io"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/camber3d/camber/internal/testkit/allocs"
)

func newPool(t *testing.T, size int) *Pool {
	p := New(size)
	t.Cleanup(p.Close)
	return p
}

func helpers() int {
	stacks := make([]byte, 1<<20)
	return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "pool.(*Pool).help(")
}

func failureOf(p *Pool, job *Job, n int) (failure *Panic) {
	defer func() { failure, _ = recover().(*Panic) }()
	p.Run(job, n)
	return nil
}

// together returns a job of n tasks that ends only if all are under way at once. Each then calls do.
func together(n int, do func(worker int)) *Job {
	var arrived sync.WaitGroup
	arrived.Add(n)
	return &Job{Do: func(worker, _ int) {
		arrived.Done()
		arrived.Wait()
		do(worker)
	}}
}

func TestEveryTaskRunsOnceOnAWorkerOfItsOwn(t *testing.T) {
	for _, size := range []int{1, 2, 7} {
		p := newPool(t, size)
		busy := make([]atomic.Bool, size)
		var runs []int
		job := Job{Do: func(worker, task int) {
			if busy[worker].Swap(true) {
				t.Errorf("worker %d runs two tasks at once", worker)
			}
			runs[task]++
			runtime.Gosched()
			busy[worker].Store(false)
		}}
		for n := range 100 {
			runs = make([]int, n)
			p.Run(&job, n)
			for task, count := range runs {
				if count != 1 {
					t.Fatalf("size %d: task %d of %d ran %d times", size, task, n, count)
				}
			}
		}
	}
}

func TestSleepingHelpersWake(t *testing.T) {
	p := newPool(t, 4)
	for range 3 {
		var workers atomic.Uint32
		p.Run(together(4, func(worker int) { workers.Or(1 << worker) }), 4)
		if workers.Load() != 0b1111 {
			t.Fatalf("workers = %b", workers.Load())
		}
		time.Sleep(20 * linger)
	}
}

func TestJobsNestAndOverlap(t *testing.T) {
	for _, size := range []int{1, 2, 5} {
		p := newPool(t, size)
		var leaves atomic.Int32
		var branch func(depth int)
		branch = func(depth int) {
			if depth == 0 {
				leaves.Add(1)
				return
			}
			p.Run(&Job{Do: func(_, _ int) { branch(depth - 1) }}, 5)
		}
		var callers sync.WaitGroup
		for range 3 {
			callers.Go(func() { branch(4) })
		}
		callers.Wait()
		if leaves.Load() != 3*5*5*5*5 {
			t.Fatalf("size %d: %d leaves", size, leaves.Load())
		}
	}
}

func explode(_, _ int) { panic(io.EOF) }

func TestAPanicReachesTheCallerTheSameWayAtAnySizeAndDepth(t *testing.T) {
	for _, size := range []int{1, 4} {
		p := newPool(t, size)
		nested := func(_, _ int) { p.Run(&Job{Do: explode}, 8) }
		for _, do := range []func(_, _ int){explode, nested} {
			job := Job{Do: do}
			failure := failureOf(p, &job, 8)
			if failure == nil || failure.Value != any(io.EOF) || !errors.Is(failure, io.EOF) {
				t.Fatalf("size %d: failure = %v", size, failure)
			}
			if !strings.Contains(failure.Error(), "pool.explode") {
				t.Fatalf("the stack lacks the task: %v", failure)
			}
			var ran atomic.Int32
			job.Do = func(_, _ int) { ran.Add(1) }
			p.Run(&job, 8)
			if ran.Load() != 8 {
				t.Fatalf("%d tasks ran after the panic", ran.Load())
			}
		}
	}
}

func TestAPanicWaitsForTheOtherWorkers(t *testing.T) {
	finished := false
	job := together(2, func(worker int) {
		if worker == 0 {
			panic("early")
		}
		time.Sleep(20 * linger)
		finished = true
	})
	if failureOf(newPool(t, 2), job, 2) == nil || !finished {
		t.Fatal("Run did not wait and then panic")
	}
}

func TestGoexitInAHelperIsAFailure(t *testing.T) {
	job := together(2, func(worker int) {
		if worker != 0 {
			runtime.Goexit()
		}
	})
	if failure := failureOf(newPool(t, 2), job, 2); failure == nil || !strings.Contains(failure.Error(), "Goexit") {
		t.Fatalf("failure = %v", failure)
	}
}

func TestCloseEndsTheHelpers(t *testing.T) {
	p := New(4)
	p.Run(together(4, func(int) {}), 4)
	if n := helpers(); n != 3 {
		t.Fatalf("%d helpers at work", n)
	}
	p.Close()
	p.Close()
	expectCallerAlone(t, p)
}

func TestOneWorkerStartsNoGoroutine(t *testing.T) { expectCallerAlone(t, New(1)) }

func expectCallerAlone(t *testing.T, p *Pool) {
	t.Helper()
	next := 0
	p.Run(&Job{Do: func(worker, task int) {
		if worker != 0 || task != next || helpers() != 0 {
			t.Errorf("task %d on worker %d, with %d helpers", task, worker, helpers())
		}
		next++
	}}, 5)
	if next != 5 {
		t.Fatalf("%d tasks ran", next)
	}
}

func TestTheDefaultSizeIsGOMAXPROCS(t *testing.T) {
	if size := New(0).Size(); size != runtime.GOMAXPROCS(0) {
		t.Fatalf("size = %d", size)
	}
}

func TestAWarmJobAllocatesNothing(t *testing.T) {
	p, job := newPool(t, 4), Job{Do: func(_, _ int) { runtime.Gosched() }}
	if n := allocs.Count(200, func() { p.Run(&job, 16) }); n != 0 {
		t.Fatalf("%v allocations", n)
	}
}
