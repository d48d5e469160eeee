// Package gltf reads glTF 2.0, as text or as GLB.
//
// It reads the default scene, or else the first, or else every node:
//
//   - Nodes, with their extras as Keys. A mesh of several primitives gets a child for each. A matrix with shear becomes two
//     nodes that make it exactly.
//   - All seven primitive modes, from interleaved, sparse, normalised and quantised accessors. Triangles without normals are
//     flat. A vertex keeps its colour, its four heaviest joints, and the texture coordinates that its material uses.
//   - Base colour and its texture, emissive colour, alpha modes, double sides and samplers. Colours go from linear to sRGB.
//     Roughness and metalness become a highlight. Specular colour and glossiness are first converted to those.
//   - Skins, morph targets and animations. One without a name of its own is named by its number.
//   - Cameras, and lights. Those are in display space: a directional one is at full strength from 1 lux on, and the others
//     at half strength where they give 1 lux.
//   - The extensions in [supported].
//
// A required extension that is not among them is an error. Any other, and a map for normals, occlusion, roughness or
// emission, is a warning.
//
// The document's types come from qmuntal/gltf. Its decoder and accessor readers make room for whatever a file claims, so
// buffers are found, checked and unpacked here.
package gltf

import (
	"bytes"
	"fmt"
	"image"
	"regexp"
	"slices"

	schema "github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/ext/lightspunctual"
	"github.com/qmuntal/gltf/ext/specular"
	"github.com/qmuntal/gltf/ext/texturetransform"
	"github.com/qmuntal/gltf/ext/unlit"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/model"
)

const (
	emissiveStrength = "KHR_materials_emissive_strength"
	webpTexture      = "EXT_texture_webp"
)

var supported = []string{ // never written
	lightspunctual.ExtensionName, unlit.ExtensionName, texturetransform.ExtensionName, specular.ExtensionName,
	"KHR_mesh_quantization", emissiveStrength, webpTexture,
}

var startsAsJSON = regexp.MustCompile(`^\s*\{\s*"[^"]*"\s*:`)

// Sniff reports whether a file starts as GLB or JSON does.
func Sniff(head []byte) bool {
	return bytes.HasPrefix(head, []byte(glbMagic)) || startsAsJSON.Match(head)
}

// A reader makes each thing once, when the scene first needs it. Its maps are by the file's indices.
type reader struct {
	file  *source.File
	doc   schema.Document
	model model.Model
	// input is how many bytes the files have, and unpacked about how many they have become.
	input, unpacked int64

	numbers   map[int][]float32
	nonFinite map[int]int // the first element of an accessor that is not finite, if any is not
	sharers   map[int]int // how many primitives have an accessor as their positions
	images    map[int]image.Image
	merged    map[glossyMaps]image.Image // nil where there is no metal
	materials map[int]*material
	meshes    map[int][]part
	skins     map[int]*model.Skin
	lights    lightspunctual.Lights

	parents []int         // of the file's nodes, or -1
	placed  map[int]int   // the model's node for each of the file's
	morphed map[int][]int // and those that take its weights
}

// Read returns the model in a file.
func Read(file *source.File) (*model.Model, error) {
	r := &reader{
		file: file, model: model.Model{Format: "gltf"}, input: int64(len(file.Data)),
		numbers: map[int][]float32{}, sharers: map[int]int{}, images: map[int]image.Image{}, materials: map[int]*material{},
		meshes: map[int][]part{}, skins: map[int]*model.Skin{}, placed: map[int]int{}, morphed: map[int][]int{},
		merged: map[glossyMaps]image.Image{}, nonFinite: map[int]int{},
	}
	for _, step := range []func() error{r.decode, r.checkIndices, r.checkTree, r.readBuffers, r.readScene, r.readSkins, r.readClips} {
		if err := step(); err != nil {
			return nil, r.withFileName(err)
		}
	}
	r.checkPlaces()
	for _, name := range r.doc.ExtensionsUsed {
		if !slices.Contains(supported, name) {
			r.warnf("the extension %s is ignored", source.Quote(name))
		}
	}
	m := r.model // a copy, which does not keep the buffers alive
	return &m, nil
}

func (r *reader) warnf(format string, args ...any) { r.file.Warnf(0, format, args...) }

// withFileName puts the file's name before an error, unless it is there.
func (r *reader) withFileName(err error) error {
	if isLocated(err) {
		return err
	}
	return r.file.Errorf(0, "%w", err)
}

func isLocated(err error) bool {
	_, ok := err.(*source.Error) //nolint:errorlint // one that is wrapped has lost its place at the front
	return ok
}

// in says in which of a list's entries an error lies, if there is one.
func in(kind string, index int, err error) error {
	if err == nil || isLocated(err) {
		return err
	}
	return fmt.Errorf("%s %d: %w", kind, index, err)
}

// spend is called before making room for some things of a size in bytes. Sparse accessors, and things that are used many
// times over, let a small file ask for any amount; this keeps memory and time in step with the input.
func (r *reader) spend(count, size int) error {
	limit := min(int64(r.file.Limits.FileSize), 1<<40)
	most := min(256*r.input+limit/16, 4*limit+16<<20)
	if int64(count) > (most-r.unpacked)/int64(size) {
		return fmt.Errorf("%d bytes of input would unpack to more than %d, which is %w (Limits.FileSize)", r.input, most, source.ErrLimit)
	}
	r.unpacked += int64(count) * int64(size)
	return nil
}
