package gpu

import (
	"cmp"
	"fmt"
	"image"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cache"
	"github.com/camber3d/camber/gpu/internal/cull"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/patches"
	"github.com/camber3d/camber/gpu/internal/streams"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// Options configure a device. The zero value suits most games.
type Options struct {
	// Backend is asked what the hardware path can do. Nil means [HardwareCaps].
	Backend Backend
	// Mask turns features off on both paths, to ship or to test a lower tier.
	Mask Features
	// Workers is how many goroutines run the stages. Zero means GOMAXPROCS.
	Workers int
	// CacheBytes is the memory kept for tessellations and decoded buffers that the current frame does not use. Zero means 64 MiB.
	CacheBytes int
	// Kernel chooses the SIMD instructions, for tests and benchmarks. Zero means the fastest that the processor has.
	Kernel tessellate.Kernel
}

// A Device records draws, and turns them into frames. Use it from one goroutine at a time.
type Device struct {
	options  Options
	mode     Mode
	hardware Caps
	kernels  kernel.Set
	pool     *pool.Pool

	path   drawlist.Path // of the next draw
	detail patches.Detail

	recorder recorder
	direct3D direct3D
	pipeline pipeline
	culler   Culler
	next     Stage
	frame    Frame
}

// NewDevice returns a device in a mode. The options may be nil. It returns nil and [ErrMode] unless the mode is Software,
// Hardware, Mixed or Pure|Hardware.
func NewDevice(mode Mode, options *Options) (*Device, error) {
	if err := mode.check(); err != nil {
		return nil, err
	}
	d := &Device{mode: mode, detail: new(Detail).withDefaults()}
	if options != nil {
		d.options = *options
	}
	if mode != Software {
		d.path = drawlist.Hardware
	}
	d.hardware = offeredBy(d.options.Backend).masked(d.options.Mask)
	d.kernels, d.pool = kernel.Set(d.options.Kernel).Resolve(), pool.New(d.options.Workers)
	paths := &cull.Paths{
		Software: SoftwareCaps().masked(d.options.Mask).forCulling(), Hardware: d.hardware.forCulling(),
		SoftwareOnly: mode == Software, HardwareOnly: mode&Hardware != 0,
	}
	d.recorder.hasNPatches = paths.Software.Features.Has(feature.NPatches)
	d.direct3D = direct3D{
		recorder: &d.recorder, paths: paths, worlds: []mgl32.Mat4{mgl32.Ident4()},
		writer: streams.NewWriter(d.pool, d.kernels), handles: map[uint32]*capturedPatch{},
	}
	d.pipeline = newPipeline(d.pool, d.kernels, paths)
	return d, nil
}

// Close ends the device's goroutines, frees its caches, and drops any frame that was not ended. The device stays usable, but
// does all its work on the calling goroutine.
func (d *Device) Close() {
	d.pool.Close()
	d.recorder.list.Release()
	d.recorder.isOpen, d.next = false, AssembleStage+1
	d.pipeline.patches.ClearCache()
	d.recorder.models.ClearCache()
	d.direct3D.reader.ClearCache()
}

// Options returns those that the device was made with.
func (d *Device) Options() Options { return d.options }

// Caps returns what the hardware path can do, whatever the mode. The software path has [SoftwareCaps], less [Options].Mask.
func (d *Device) Caps() Caps { return d.hardware }

// SetMode switches a Mixed device to Software or to Hardware, for the draws that follow. For any other device or mode, it
// returns [ErrMode].
func (d *Device) SetMode(mode Mode) error {
	if d.mode != Mixed || mode != Software && mode != Hardware {
		return fmt.Errorf("gpu: %w: only a Mixed device can switch, and only to Software or Hardware", ErrMode)
	}
	d.path = drawlist.Hardware
	if mode == Software {
		d.path = drawlist.Software
	}
	return nil
}

// Mode returns Software or Hardware, whichever the next draw will use.
func (d *Device) Mode() Mode {
	if d.path == drawlist.Software {
		return Software
	}
	return Hardware
}

// Begin starts a frame for a target of some size, in pixels. It drops any frame that was not ended. State, lights, world
// matrices and streams carry over from the last frame; passes do not.
func (d *Device) Begin(width, height int) {
	d.recorder.begin(image.Pt(width, height))
	if backend, ok := d.options.Backend.(CoarseBackend); ok {
		d.recorder.list.Savings.Margin = backend.SnapError()
	}
	d.pipeline.begin()
	d.next = CapsStage
	f := &d.frame
	*f = Frame{Passes: f.Passes[:0], Problems: reuse.Clear(f.Problems), Stats: Stats{Fallbacks: f.Stats.Fallbacks[:0], Kernel: d.kernels.String()}}
}

// Run ends recording, and runs the stages that are left, up to and including one. It lets a scheduler run and time them
// apart; otherwise [Device.End] is all that is needed. It panics if Begin has never been called.
func (d *Device) Run(through Stage) {
	if d.recorder.frame == 0 {
		panic("gpu: stages run before any frame; call Begin first")
	}
	d.recorder.isOpen = false
	for ; d.next <= min(through, AssembleStage); d.next++ {
		start := time.Now()
		d.pipeline.run(d.next, &d.recorder.recording, d.detail)
		if d.next == AssembleStage {
			d.finish()
		}
		d.frame.Stats.times[d.next] = time.Since(start)
	}
}

// End runs the stages that are left, and returns the frame. It cannot fail: what was left out is in [Frame].Problems.
// It panics if Begin has never been called.
func (d *Device) End() *Frame {
	d.Run(AssembleStage)
	return &d.frame
}

// finish fills the frame in, and lets go of what only its draws needed.
func (d *Device) finish() {
	d.pipeline.fill(&d.frame, &d.recorder.recording)
	d.recorder.list.Release()
	tally := cache.Tally{Budget: cmp.Or(d.options.CacheBytes, 64<<20)}
	d.pipeline.patches.Sweep(&tally)
	d.recorder.models.Sweep(&tally)
	d.direct3D.reader.Sweep(&tally)
	d.frame.Stats.CacheBytes = tally.Used + tally.Idle
}

// named puts the package and the call before an error.
func named(call string, err error) error {
	if err != nil {
		return fmt.Errorf("gpu: %s: %w", call, err)
	}
	return nil
}
