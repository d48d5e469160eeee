// Framehash prints a hash of every byte of many frames. A change that should not alter any frame must leave its output as it
// was:
//
//	go run ./internal/cmd/framehash > before.txt
//
// The frames come from seeded random scenes, which between them use every feature of both ways to draw. Each line has a
// scene's hash on each kernel. It fails if the number of workers makes a difference.
package main

import (
	"crypto/sha256"
	"encoding/binary"
	"flag"
	"fmt"
	"hash"
	"log"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/tessellate"
)

// framesPerScene is enough for caches to fill, and for detail to follow a moving camera.
const framesPerScene = 4

func main() {
	scenes := flag.Int("scenes", 300, "how many scenes to draw in each way")
	flag.Parse()
	for seed := range uint64(*scenes) {
		for _, way := range []struct {
			name string
			play func(dice, gpu.Options, recorder)
		}{{"world", playWorld}, {"streams", playStreams}} {
			fmt.Print(way.name, " ", seed)
			for _, kernel := range []tessellate.Kernel{tessellate.Portable, tessellate.AVX2, tessellate.AVX512} {
				hashWith := func(workers int) string {
					r := recorder{sha256.New()}
					way.play(newDice(seed), gpu.Options{Workers: workers, Kernel: kernel}, r)
					return fmt.Sprintf("%.8x", r.Sum(nil))
				}
				sum := hashWith(1)
				if kernel == tessellate.AVX512 && hashWith(3) != sum {
					log.Fatalf("%s %d depends on the number of workers", way.name, seed)
				}
				fmt.Print(" ", sum)
			}
			fmt.Println()
		}
	}
}

// A recorder hashes frames, and whatever else a scene prints to it.
type recorder struct{ hash.Hash }

func (r recorder) frame(f *gpu.Frame) {
	s := &f.Stats
	fmt.Fprintln(r, s.Draws, s.Culled, s.PerPixel, s.Triangles, s.Vertices, s.Batches, s.Tessellated, s.Fallbacks)
	for _, p := range f.Problems {
		fmt.Fprintln(r, p.ID, p.Err)
	}
	for i := range f.Passes {
		p := &f.Passes[i]
		fmt.Fprintln(r, p.Target != nil, p.Viewport, p.Samples, p.Background, p.Bounds, p.Depth)
		for _, batches := range [][]gpu.Batch{p.Batches, p.Volumes} {
			fmt.Fprintln(r, len(batches))
			for j := range batches {
				r.batch(&batches[j])
			}
		}
	}
}

// batch hashes what pointers lead to, and not their addresses.
func (r recorder) batch(b *gpu.Batch) {
	style := b.Style
	if style.Texture.Image != nil {
		fmt.Fprintln(r, style.Texture.Image.Bounds())
	}
	fmt.Fprintln(r, style.Lighting, style.PixelShader, b.ID, len(b.Vertices), len(b.Shaded))
	style.Texture.Image, style.Lighting, style.PixelShader = nil, nil, nil
	fmt.Fprintln(r, style)
	r.Write(vertex.Bytes(b.Vertices))
	r.Write(vertex.Bytes(b.Shaded))
	_ = binary.Write(r, binary.LittleEndian, b.Indices) // a hash takes anything
}
