package gpu

import (
	"errors"

	"github.com/camber3d/camber/gpu/internal/cause"
)

// The causes of errors, for errors.Is. A call that fails changes nothing.
var (
	// ErrMode: not exactly one mode, or a switch that the device cannot make.
	ErrMode = errors.New("wrong mode")
	// ErrPure: a pure device was asked for its state, or to process vertices.
	ErrPure = errors.New("the device is pure")
	// ErrCaps: the draw needs something that the caps lack.
	ErrCaps = cause.ErrCaps
	// ErrMemory: software processing was given a buffer that is not in system memory.
	ErrMemory = cause.ErrMemory
	// ErrRange: a count, offset or index is negative, or leads past the end of something.
	ErrRange = cause.ErrRange
	// ErrInvalid: a value or a combination makes no sense.
	ErrInvalid = cause.ErrInvalid

	// ErrZeroHandle: handle 0 was drawn without an info, or deleted.
	ErrZeroHandle = errors.New("handle 0 holds no patch")
	// ErrUnknownHandle: no patch has been captured under the handle.
	ErrUnknownHandle = errors.New("unknown handle")
	// ErrHandleMismatch: the patch was captured as another kind, or with another shader or declaration.
	ErrHandleMismatch = errors.New("the handle does not match")
)
