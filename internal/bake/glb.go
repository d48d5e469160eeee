package bake

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/ext/unlit"
	"github.com/qmuntal/gltf/modeler"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/srgb"
)

// WriteGLB writes parts as the nodes of a binary glTF file, with their materials and textures.
func WriteGLB(w io.Writer, parts []Part, progress Progress) error {
	g := glbWriter{
		doc: gltf.NewDocument(), materials: map[*components.Look]int{}, textures: map[gpu.Texture]int{}, images: map[image.Image]int{},
	}
	g.doc.Asset.Generator, g.doc.Scenes[0].Name = "Camber", ""
	done, total := int64(0), size(parts...)
	for i := range parts {
		if err := g.part(&parts[i]); err != nil {
			return err
		}
		done += size(parts[i])
		progress.report(done, total)
	}
	buffered := bufio.NewWriter(w) // it keeps the errors that the encoder drops
	if err := gltf.NewEncoder(buffered).Encode(g.doc); err != nil {
		return err
	}
	return buffered.Flush()
}

type glbWriter struct {
	doc       *gltf.Document
	materials map[*components.Look]int
	textures  map[gpu.Texture]int
	images    map[image.Image]int
}

func (g *glbWriter) part(p *Part) error {
	doc := g.doc
	primitive := &gltf.Primitive{
		Mode: [...]gltf.PrimitiveMode{topology.LineList: gltf.PrimitiveLines, topology.PointList: gltf.PrimitivePoints}[p.Topology],
		Attributes: gltf.PrimitiveAttributes{
			gltf.POSITION:   modeler.WritePosition(doc, convert(p.fromOrigin(), func(v mgl32.Vec3) [3]float32 { return v })),
			gltf.TEXCOORD_0: modeler.WriteTextureCoord(doc, convert(p.UVs, func(v mgl32.Vec2) [2]float32 { return v })),
		},
	}
	if len(p.Normals) > 0 {
		primitive.Attributes[gltf.NORMAL] = modeler.WriteNormal(doc, convert(p.Normals, func(v mgl32.Vec3) [3]float32 { return v }))
	}
	if len(p.Colors) > 0 {
		primitive.Attributes[gltf.COLOR_0] = modeler.WriteAccessor(doc, gltf.TargetArrayBuffer, convert(p.Colors, linear))
	}
	primitive.Indices = new(modeler.WriteIndices(doc, p.Indices))
	material, err := g.material(p.Look)
	if err != nil {
		return err
	}
	if int64(doc.Buffers[0].ByteLength) > math.MaxUint32-1<<28 { // the rest is for the JSON
		return errors.New("a GLB file holds less than 4 GiB")
	}
	primitive.Material = &material
	doc.Scenes[0].Nodes = append(doc.Scenes[0].Nodes, len(doc.Nodes))
	origin := geom.Widen(p.origin)
	doc.Nodes = append(doc.Nodes, &gltf.Node{Name: p.Name, Mesh: new(len(doc.Meshes)), Translation: [3]float64{origin.X, origin.Y, origin.Z}})
	doc.Meshes = append(doc.Meshes, &gltf.Mesh{Name: p.Name, Primitives: []*gltf.Primitive{primitive}})
	return nil
}

func convert[V geom.Vector, A [2]float32 | [3]float32 | [4]float32](vectors []V, each func(V) A) []A {
	arrays := make([]A, len(vectors))
	for i, v := range vectors {
		arrays[i] = each(v)
	}
	return arrays
}

// linear converts a colour from sRGB, and clamps it as glTF demands.
func linear(color mgl32.Vec4) (rgba [4]float32) {
	for c, level := range color[:3] {
		rgba[c] = float32(srgb.ToLinear(float64(level)))
	}
	rgba[3] = mgl32.Clamp(color[3], 0, 1)
	return rgba
}

func factor(color components.Color) [4]float64 {
	c := linear(color.Vec4())
	return [4]float64{float64(c[0]), float64(c[1]), float64(c[2]), float64(c[3])}
}

// material writes even the default look, since the default of glTF is a metal.
func (g *glbWriter) material(shared *components.Look) (int, error) {
	if index, known := g.materials[shared]; known {
		return index, nil
	}
	look, black := cmp.Or(shared, &components.Look{}), components.Gray(0)
	emissive := factor(look.Emissive.Or(black))
	pbr := &gltf.PBRMetallicRoughness{BaseColorFactor: new(factor(look.Color)), MetallicFactor: new(0.0)}
	m := &gltf.Material{Name: look.Name, PBRMetallicRoughness: pbr, EmissiveFactor: [3]float64(emissive[:3]), DoubleSided: look.DoubleSided}
	if look.Specular.Or(black) != black {
		// A Blinn-Phong power of 2/roughness^4 - 2 gives highlights of the same width.
		pbr.RoughnessFactor = new(math.Pow(2/(float64(max(cmp.Or(look.Shininess, 32), 0))+2), 0.25))
	}
	if look.Blend != gpu.Opaque {
		m.AlphaMode = gltf.AlphaBlend
	} else if look.Cutoff > 0 {
		m.AlphaMode, m.AlphaCutoff = gltf.AlphaMask, new(float64(look.Cutoff))
	}
	if look.Unlit {
		m.Extensions, g.doc.ExtensionsUsed = gltf.Extensions{unlit.ExtensionName: unlit.Unlit{}}, []string{unlit.ExtensionName}
	}
	if look.Texture.Image != nil {
		texture, err := g.texture(look.Texture)
		if err != nil {
			return 0, fmt.Errorf("the texture of material %q: %w", look.Name, err)
		}
		pbr.BaseColorTexture = &gltf.TextureInfo{Index: texture}
	}
	g.materials[shared], g.doc.Materials = len(g.doc.Materials), append(g.doc.Materials, m)
	return g.materials[shared], nil
}

func (g *glbWriter) texture(t gpu.Texture) (int, error) {
	if index, known := g.textures[t]; known {
		return index, nil
	}
	source, known := g.images[t.Image]
	if !known {
		var encoded bytes.Buffer
		err := png.Encode(&encoded, t.Image)
		if err == nil {
			source, err = modeler.WriteImage(g.doc, "", "image/png", &encoded)
		}
		if err != nil {
			return 0, err
		}
		g.images[t.Image] = source
	}
	wraps := [...]gltf.WrappingMode{gpu.Repeat: gltf.WrapRepeat, gpu.Clamp: gltf.WrapClampToEdge, gpu.Mirror: gltf.WrapMirroredRepeat}
	sampler := &gltf.Sampler{WrapS: wraps[t.WrapU], WrapT: wraps[t.WrapV], MagFilter: gltf.MagLinear, MinFilter: gltf.MinLinearMipMapLinear}
	mipmapped, minNearest, magNearest := t.Sampling()
	switch {
	case mipmapped && minNearest:
		sampler.MinFilter = gltf.MinNearestMipMapLinear
	case minNearest:
		sampler.MinFilter = gltf.MinNearest
	case !mipmapped:
		sampler.MinFilter = gltf.MinLinear
	}
	if magNearest {
		sampler.MagFilter = gltf.MagNearest
	}
	g.textures[t] = len(g.doc.Textures)
	g.doc.Textures = append(g.doc.Textures, &gltf.Texture{Source: &source, Sampler: new(len(g.doc.Samplers))})
	g.doc.Samplers = append(g.doc.Samplers, sampler)
	return g.textures[t], nil
}
