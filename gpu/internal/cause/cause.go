// Package cause has the errors that the stages share with package gpu, which exports and documents them.
package cause

import "errors"

// The causes.
var (
	ErrCaps    = errors.New("beyond the caps")
	ErrMemory  = errors.New("wrong kind of memory")
	ErrRange   = errors.New("out of range")
	ErrInvalid = errors.New("invalid")
)
