package gpu

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"image"
	"math/bits"
	"slices"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// Options configure a device.
type Options struct {
	// Backend is asked for the hardware caps. Nil means [HardwareCaps].
	Backend Backend
	// Mask takes features from both paths, to ship or to test a lower tier.
	Mask Features
	// Workers is how many goroutines run the stages. Zero means GOMAXPROCS.
	Workers int
	// CacheBytes is the memory kept for tessellations that the current frame does not use. Zero means 64 MiB.
	CacheBytes int
	// Kernel is for tests and benchmarks.
	Kernel tessellate.Kernel
}

// A Stage is one step from the draw list to batches.
type Stage uint8

// The stages, in their order.
const (
	CapsStage Stage = iota
	TessellateStage
	VertexStage
	AssembleStage
)

// A Device records draws, and turns them into frames.
type Device struct {
	options            Options
	mode               Mode
	inSoftware         bool
	hardware, software Caps
	cacheBytes         int
	kernel             kernel.Set
	seed               maphash.Seed

	settings
	handles map[uint32]*capturedPatch
	caches

	// The frame under way.
	number    uint64 // counts frames
	recording bool
	next      Stage
	size      image.Point
	list      drawList
	frame     Frame

	pool       *pool.Pool
	workers    []*worker
	blocks     assemble.Blocks
	fetcher    fetcher
	processing processing
	capsStage
	tessellateStage
	vertexStage
	layout
	assembleStage
}

// NewDevice returns a device in a mode. The options may be nil.
func NewDevice(mode Mode, options *Options) (*Device, error) {
	if options == nil {
		options = &Options{}
	}
	if kind := mode &^ Pure; bits.OnesCount8(uint8(kind)) != 1 || kind > Mixed {
		return nil, fmt.Errorf("gpu: %w: a device takes exactly one of Software, Hardware and Mixed", ErrMode)
	}
	if mode&Pure != 0 && mode != Pure|Hardware {
		return nil, fmt.Errorf("gpu: %w: Pure needs Hardware", ErrMode)
	}
	hardware := HardwareCaps()
	if options.Backend != nil {
		offered := options.Backend.Caps()
		hardware.Features, hardware.MaxLights = hardware.Features&offered.Features, min(hardware.MaxLights, offered.MaxLights)
	}
	d := &Device{
		options: *options, mode: mode, inSoftware: mode == Software, hardware: hardware.masked(options.Mask), software: SoftwareCaps().masked(options.Mask),
		cacheBytes: cmp.Or(options.CacheBytes, 64<<20), kernel: kernel.Set(options.Kernel).Resolve(), seed: maphash.MakeSeed(),
		handles: map[uint32]*capturedPatch{}, pool: pool.New(options.Workers),
	}
	d.worlds = []mgl32.Mat4{mgl32.Ident4()}
	for range d.pool.Size() {
		d.workers = append(d.workers, newWorker(d.kernel, &d.blocks, &d.debts))
	}
	d.placeJob.Do, d.deriveJob.Do, d.rateJob.Do, d.buildJob.Do = d.placeItems, d.derivePosed, d.rateParts, d.buildEntry
	d.drawJob.Do, d.payJob.Do, d.copyJob.Do, d.processing.job.Do = d.drawUnits, d.payDebts, d.copyPieces, d.processChunk
	return d, nil
}

// Close ends the device's goroutines, frees its caches, and drops any frame that was not ended. The device stays usable, on
// the calling goroutine alone.
func (d *Device) Close() {
	d.pool.Close()
	d.list.release()
	d.recording, d.next, d.caches = false, AssembleStage+1, caches{}
}

// Options returns those that the device was made with.
func (d *Device) Options() Options { return d.options }

// Caps returns the hardware caps, in any mode. Those of the software path are [SoftwareCaps], less the mask.
func (d *Device) Caps() Caps { return d.hardware }

// SetMode switches a Mixed device to Software or to Hardware, for the draws that follow.
func (d *Device) SetMode(mode Mode) error {
	if d.mode != Mixed || mode != Software && mode != Hardware {
		return fmt.Errorf("gpu: %w: only a Mixed device can switch, and only to Software or Hardware", ErrMode)
	}
	d.inSoftware = mode == Software
	return nil
}

// Mode returns Software or Hardware, whichever the next draw will use.
func (d *Device) Mode() Mode {
	if d.inSoftware {
		return Software
	}
	return Hardware
}

// Begin starts a frame for a target of some size, in pixels. It drops any frame that was not ended. State, lights, world
// matrices and streams carry over from the last frame; passes do not.
func (d *Device) Begin(width, height int) {
	d.list.release()
	d.list.reset()
	d.number++
	d.recording, d.next, d.size = true, CapsStage, image.Pt(width, height)
	d.pass, d.scene, d.block = nil, nil, nil
	d.frame = Frame{
		Passes: d.frame.Passes[:0], Problems: slices.Delete(d.frame.Problems, 0, len(d.frame.Problems)),
		Stats: Stats{Fallbacks: d.frame.Stats.Fallbacks[:0], Kernel: d.kernel.String()},
	}
}

// Run ends recording, and runs the stages up to and including one. It lets a scheduler run and time them apart; otherwise
// End is all that is needed.
func (d *Device) Run(through Stage) {
	if d.number == 0 {
		panic("gpu: stages run before any frame; call Begin first")
	}
	for d.recording = false; d.next <= min(through, AssembleStage); d.next++ {
		start := time.Now()
		switch d.next {
		case CapsStage:
			d.resolveCaps()
		case TessellateStage:
			d.tessellate()
		case VertexStage:
			d.processVertices()
		case AssembleStage:
			d.assemble()
			d.list.release()
		}
		d.frame.Stats.times[d.next] = time.Since(start)
	}
}

// End runs the stages that are left, and returns the frame.
func (d *Device) End() *Frame {
	d.Run(AssembleStage)
	return &d.frame
}

func (d *Device) report(id int, err error) {
	*reuse.Push(&d.frame.Problems) = Problem{id, fmt.Errorf("gpu: %w", err)}
}

// named puts the package and the call before an error.
func named(call string, err error) error {
	if err != nil {
		return fmt.Errorf("gpu: %s: %w", call, err)
	}
	return nil
}
