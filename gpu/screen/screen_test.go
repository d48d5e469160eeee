package screen

import (
	"image"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"testing"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/texel"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

func TestAVertexIsAnEbitenVertexFieldByField(t *testing.T) {
	ours := []gpu.Vertex{{}, {X: 1, Y: 2, U: 3, V: 4, R: 5, G: 6, B: 7, A: 8, Q: 9, Added: [3]float32{10, 11, 12}}}
	want := ebiten.Vertex{
		DstX: 1, DstY: 2, SrcX: 3, SrcY: 4, ColorR: 5, ColorG: 6, ColorB: 7, ColorA: 8, Custom0: 9, Custom1: 10, Custom2: 11, Custom3: 12,
	}
	if got := asEbiten(ours); len(got) != 2 || got[1] != want || unsafe.Sizeof(want) != 12*4 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func randomVariant(random *rand.Rand) variant {
	heads := func() bool { return random.IntN(2) == 0 }
	job := job(random.IntN(len(files)))
	if job <= resolve {
		return variant{job: job, samples: uint8(int(job) * (1 + random.IntN(4)))}
	}
	style := gpu.Style{
		Blend: gpu.Blend(random.IntN(3)), Cutoff: float32(random.IntN(2)), TestDepth: heads(), WriteDepth: heads(), Projected: heads(), OwnDepth: heads(),
	}
	if heads() {
		style.Texture = gpu.Texture{Image: &image.RGBA{}, Filter: gpu.Filter(random.IntN(4)), MagFilter: gpu.Filter(random.IntN(3)), WrapU: gpu.Wrap(random.IntN(3)), WrapV: gpu.Wrap(random.IntN(3))}
	}
	if heads() {
		style.Lighting = &gpu.PixelLighting{
			Unlit: heads(), DistantViewer: heads(), Shadowed: heads(), Lights: make([]vertex.Light, random.IntN(gpu.MaxPixelLights+1)),
			Stage: vertex.Stage{From: vertex.Coordinates(random.IntN(int(vertex.Set0)))}, Fog: vertex.Fog{Mode: vertex.FogMode(random.IntN(2))},
		}
	}
	return variantOf(job, &style, &gpu.DrawnPass{Depth: gpu.DepthScale{Flat: heads()}, Volumes: make([]gpu.Batch, random.IntN(2))})
}

// There are too many variants to compile them all. These hold every pair of values that any two constants can have together.
func coveringVariants() (chosen []variant) {
	random, seen := rand.New(rand.NewPCG(1, 1)), map[[4]uint8]bool{}
	for range 5000 {
		v, fresh := randomVariant(random), false
		var values []uint8
		for _, field := range reflect.ValueOf(v).Fields() {
			if field.Kind() == reflect.Bool {
				values = append(values, uint8(number(field.Bool())))
			} else if field.CanUint() {
				values = append(values, uint8(field.Uint()))
			}
		}
		for i, a := range values {
			for j, b := range values[:i] {
				if pair := [4]uint8{uint8(i), uint8(j), a, b}; !seen[pair] {
					seen[pair], fresh = true, true
				}
			}
		}
		if fresh {
			chosen = append(chosen, v)
		}
	}
	return chosen
}

func TestTheBuiltInShadersCompileWithEveryPairOfConstants(t *testing.T) {
	variants := coveringVariants()
	for i, v := range variants {
		if testing.Short() && i == 20 {
			break
		}
		shader, err := ebiten.NewShader([]byte(packageClause + v.text()))
		if err != nil {
			t.Fatalf("%+v: %v", v, err)
		}
		shader.Deallocate()
	}
	t.Log(len(variants), "variants")
}

func TestTheLevelsOfASheetNeverOverlap(t *testing.T) {
	for i := range 40 * 40 {
		key := texel.Key{Image: image.NewGray(image.Rect(0, 0, 1+i%40, 1+i/40)), Mipmapped: true}
		s := sheet{size: key.Image.Bounds().Size()}
		var places []image.Rectangle
		for level, img := range key.Levels(texel.Largest) {
			place := img.Rect.Add(s.origin(level))
			for _, other := range places {
				if place.Overlaps(other) {
					t.Fatalf("level %d of %v lies at %v, over %v", level, s.size, place, other)
				}
			}
			places = append(places, place)
		}
	}
}

func TestATextureThatNothingDrawsIsFreed(t *testing.T) {
	testkit.NeedDisplay(t)
	var all textures
	used, unused := image.NewGray(image.Rect(0, 0, 4, 4)), image.NewGray(image.Rect(0, 0, 4, 4))
	all.beginFrame(4096)
	all.find(&gpu.Style{Texture: gpu.Texture{Image: unused}})
	first := all.find(&gpu.Style{Texture: gpu.Texture{Image: used}})
	for range texel.FramesKept + 1 {
		all.beginFrame(4096)
		if all.find(&gpu.Style{Texture: gpu.Texture{Image: used}}) != first {
			t.Fatal("a texture in use was made anew")
		}
	}
	if len(all.sheets) != 1 {
		t.Errorf("%d textures are kept, want 1", len(all.sheets))
	}
}

func TestASceneThatKeepsGrowingSeldomAllocates(t *testing.T) {
	testkit.NeedDisplay(t)
	const first, steps = 20000, 40
	var r Renderer
	defer r.Close()
	dst, vertices := ebiten.NewImage(8, 8), make([]gpu.Vertex, first+steps)
	draw := func(n int) {
		batch := gpu.Batch{Style: gpu.Style{WriteDepth: true}, Vertices: vertices[:n], Indices: []uint32{0, 1, 2}}
		pass := gpu.DrawnPass{Viewport: dst.Bounds(), Bounds: dst.Bounds(), Samples: 1, Depth: gpu.DepthScale{Flat: true}, Batches: []gpu.Batch{batch}}
		if err := r.Draw(dst, &gpu.Frame{Passes: []gpu.DrawnPass{pass}}); err != nil {
			t.Fatal(err)
		}
		testkit.Pixels(dst) // empties Ebitengine's queue
	}
	draw(first)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for step := range steps {
		draw(first + step)
	}
	runtime.ReadMemStats(&after)
	if copies := (after.TotalAlloc - before.TotalAlloc) / uint64(first*unsafe.Sizeof(gpu.Vertex{})); copies > steps {
		t.Errorf("%d frames allocated %d copies of the vertices", steps, copies)
	}
}
