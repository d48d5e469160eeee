package systems

import (
	"fmt"

	"github.com/camber3d/camber/ecs"
)

// A Problem is why something was left out of a frame.
type Problem struct {
	// Entity is zero if no one entity is at fault.
	Entity ecs.Entity
	Err    error
}

func (p Problem) Error() string {
	if p.Entity.IsZero() {
		return p.Err.Error()
	}
	return fmt.Sprintf("%v: %v", p.Entity, p.Err)
}

// Unwrap returns the cause.
func (p Problem) Unwrap() error { return p.Err }

// A problemLog gathers those of one frame. The zero value is empty.
type problemLog struct {
	list     []Problem
	troubled map[ecs.Entity]bool
	// later has what went wrong outside the frame, or between its systems.
	later []error
}

func (l *problemLog) reset() {
	l.list = l.list[:0]
	clear(l.troubled)
}

// note lists an error unless it is nil, or its entity is listed already. It reports whether there was an error.
func (l *problemLog) note(e ecs.Entity, err error) bool {
	if err == nil {
		return false
	}
	if l.troubled == nil {
		l.troubled = map[ecs.Entity]bool{}
	}
	if e.IsZero() || !l.troubled[e] {
		l.troubled[e], l.list = true, append(l.list, Problem{e, err})
	}
	return true
}

// noteLater keeps an error for the next flush. A game that never draws keeps only so many.
func (l *problemLog) noteLater(err error) {
	if err != nil && len(l.later) < 100 {
		l.later = append(l.later, err)
	}
}

func (l *problemLog) flush() {
	for _, err := range l.later {
		l.note(ecs.Entity{}, err)
	}
	l.later = l.later[:0]
}
