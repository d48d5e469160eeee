package main

import (
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/spf13/pflag"

	"github.com/camber3d/camber/tessellate"
)

// largestPicture is the most samples along a side.
const largestPicture = 8192

// options are what a command line asks for. Those that it leaves out are zero or nil, unless the help gives a default.
type options struct {
	file, root, output string

	segments, smooth, maxTriangles int
	tolerance, distance, simplify  float32
	exact                          bool

	clip *string
	time *float32

	eye, at        *mgl32.Vec3
	fov, near, far float32 // fov is in degrees
	up, shade      string
	size           image.Point
	samples        int

	device      string
	stats, json bool
}

// flags fill in options.
type flags struct {
	*pflag.FlagSet
	options
}

func newFlags(c *command) *flags {
	f := &flags{FlagSet: pflag.NewFlagSet(c.name, pflag.ContinueOnError)}
	f.SortFlags, f.Usage = false, func() {}
	f.SetOutput(io.Discard)
	if c.flags == nil {
		return f
	}
	if len(c.outputs) > 0 {
		f.StringVarP(&f.output, "output", "o", "", "the `FILE` to write: "+strings.Join(c.outputs, " or "))
	}
	c.flags(f)
	f.StringVar(&f.root, "root", "", "the folder `DIR` that the model's references may reach (default: the model's own)")
	return f
}

// modelFlags say what becomes of a model. They are for all commands but info.
func (f *flags) modelFlags() {
	f.count(&f.segments, "segments", tessellate.MaxSegments, "`N` even segments along each span of a patch")
	f.count(&f.smooth, "smooth", tessellate.MaxSegments, "curve meshes as crack-free N-patches of `N` segments")
	f.Func("clip", "pose by the animation with this `NAME_OR_INDEX`, counted from 0", func(text string) error {
		f.clip = &text
		return nil
	})
	f.Func("time", "pose at so many `SECONDS` into the clip, or into the first", func(text string) error {
		seconds, err := parseNumber(text)
		f.time = &seconds
		return err
	})
	f.maxTriangles = 50_000_000
	f.count(&f.maxTriangles, "max-triangles", math.MaxInt32, "refuse to make more than `N` triangles")
}

// pictureFlags are for view and render.
func (f *flags) pictureFlags() {
	f.size, f.fov, f.shade, f.samples, f.tolerance = image.Pt(1280, 720), 40, "lit", 1, 0.5
	f.Var(value{sizeSetter(&f.size), "1280x720"}, "size", "the picture's size in pixels, `WxH`")
	f.choice(&f.shade, "shade", "how to shade, a `MODE`", shades...)
	f.count(&f.samples, "samples", 4, "antialias with `N` by N samples to a pixel")
	f.Func("eye", "the camera's position, `X,Y,Z` (default: where the model fills the picture)", pointSetter(&f.eye))
	f.Func("at", "the point `X,Y,Z` that it looks at (default: the model's middle)", pointSetter(&f.at))
	f.choice(&f.up, "up", "the `AXIS` that the camera and the default lights take as up", "y", "z")
	f.Lookup("up").Usage += " (default: z for a .map, else y)"
	f.positive(&f.fov, "fov", "the vertical field of view, in `DEGREES`")
	f.positive(&f.near, "near", "the `DISTANCE` to the near plane (default: to suit the model)")
	f.positive(&f.far, "far", "the `DISTANCE` to the far plane (default: beyond the model)")
	f.positive(&f.tolerance, "tolerance", "divide patches, and simplify meshes, to an error of `PX` pixels on screen")
	f.BoolVar(&f.exact, "exact", false, "draw every triangle, with no simplifying or occlusion culling")
	f.modelFlags()
}

func (c *command) parse(args []string) (*options, error) {
	f := newFlags(c)
	if err := f.Parse(args); err != nil {
		return nil, usagef("%w", err)
	}
	o := &f.options
	o.file = f.Arg(0)
	switch {
	case c.flags == nil && f.NArg() > 0:
		return nil, usagef("it takes no file, but got %q", f.Arg(0))
	case f.NArg() > 1:
		return nil, usagef("it takes one file, but %q follows %q", f.Arg(1), f.Arg(0))
	case o.file == "" && (c.needsFile || f.NArg() == 1):
		return nil, usagef("the model's file is missing")
	case len(c.outputs) > 0 && !slices.Contains(c.outputs, extension(o.output)):
		return nil, usagef("-o must name a file that ends in %s", strings.Join(c.outputs, " or "))
	case sameFile(o.file, o.output):
		return nil, usagef("-o would overwrite the model itself")
	case f.Changed("segments") && f.Changed("tolerance"):
		return nil, usagef("give --segments or --tolerance, not both")
	case f.Changed("segments") && f.Changed("error"):
		return nil, usagef("give --segments or --error, not both")
	case o.simplify > 1:
		return nil, usagef("--simplify must be at most 1")
	case o.fov >= 180:
		return nil, usagef("--fov must be below 180 degrees")
	case o.far != 0 && o.far <= o.near:
		return nil, usagef("--far must be beyond --near")
	case o.eye != nil && o.at != nil && *o.eye == *o.at:
		return nil, usagef("--eye and --at must differ")
	case max(o.size.X, o.size.Y)*o.samples > largestPicture:
		return nil, usagef("--size times --samples must be at most %d a side", largestPicture)
	}
	return o, nil
}

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
