package ecs

import (
	"fmt"
	"runtime/debug"
	"time"

	"github.com/camber3d/camber/internal/pool"
)

// A System is a named step of a [Schedule].
type System struct {
	// Name identifies the system. It must be unique within the schedule.
	Name string
	// Access lists the component and resource types that Run reads and writes.
	Access []Access
	// Before names the systems that this system must run before. After names the systems that it must run after. They must
	// be in the same schedule. The earlier system's changes of structure are applied before the later system runs.
	Before, After []string
	// Late puts the system after every system that is not Late, unless Before or After says otherwise.
	Late bool
	// Exclusive runs the system alone, with access to everything. Its changes of structure act at once.
	Exclusive bool
	Run       func(w *World)
}

// An Access declares that a system reads or writes one type. [Reads] and [Writes] make an Access.
type Access struct {
	table  func(*store) *table
	writes bool
}

// Reads declares that a system reads components or the resource of type T.
func Reads[T any]() Access { return Access{table: tableOf[T]} }

// Writes declares that a system reads and writes components or the resource of type T.
func Writes[T any]() Access { return Access{table: tableOf[T], writes: true} }

func tableOf[T any](s *store) *table { return &pagesOf[T](s).table }

// A PanicError is what [Schedule.Run] panics with when a system has panicked.
type PanicError struct {
	System string
	Value  any    // as passed to panic
	Stack  []byte // of the goroutine that panicked
}

func (p *PanicError) Error() string {
	return fmt.Sprintf("ecs: system %q panicked: %v\n\n%s", p.System, p.Value, p.Stack)
}

// Unwrap returns Value if Value is an error, and nil otherwise.
func (p *PanicError) Unwrap() error {
	err, _ := p.Value.(error)
	return err
}

// scheduled is a system within a schedule.
type scheduled struct {
	System
	view    *World
	writes  map[*table]bool // has a key for every declared table
	elapsed time.Duration
	failure *PanicError
}

func (s *scheduled) conflicts(other *scheduled) bool {
	for t, writes := range s.writes {
		if otherWrites, shared := other.writes[t]; shared && (writes || otherWrites) {
			return true
		}
	}
	return s.Exclusive || other.Exclusive
}

func (s *scheduled) run() {
	start := time.Now()
	defer func() {
		s.elapsed = time.Since(start)
		switch value := recover().(type) {
		case nil:
		case *pool.Panic:
			s.failure = &PanicError{System: s.Name, Value: value.Value, Stack: value.Stack}
		default:
			s.failure = &PanicError{System: s.Name, Value: value, Stack: debug.Stack()}
		}
	}()
	s.Run(s.view)
}

// check panics unless the view may use a table.
func (w *World) check(t *table, write bool) {
	if w.system == nil {
		if w.delegated {
			panic(fmt.Sprintf("ecs: %v reached through an outer World; use the one passed to the system or parallel function", t.typ))
		}
		return
	}
	if writes, declared := w.system.writes[t]; w.system.Exclusive || declared && (writes || !write) {
		return
	}
	verb, remedy := "reads", "Reads"
	if write {
		verb, remedy = "writes", "Writes"
	}
	panic(fmt.Sprintf("ecs: system %q %s %v without declaring it; add ecs.%s[%[3]v]() to its Access", w.system.Name, verb, t.typ, remedy))
}
