// Package cause has the errors that the stages share with package gpu, which exports and documents them.
package cause

import "errors"

// The causes.
var (
	Caps    = errors.New("beyond the caps")
	Memory  = errors.New("wrong kind of memory")
	Range   = errors.New("out of range")
	Invalid = errors.New("invalid")
)
