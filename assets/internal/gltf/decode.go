package gltf

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/camber3d/camber/assets/internal/source"
)

const glbMagic = "glTF"

// readableVersion matches the versions up to 2.0.
var readableVersion = regexp.MustCompile(`^([01](\.\d+)*|2(\.0+)*)$`)

// decode fills in the document, and gives the first buffer a GLB file's binary chunk.
func (r *reader) decode() error {
	container, bin := *r.file, []byte(nil)
	if bytes.HasPrefix(container.Data, []byte(glbMagic)) {
		var err error
		container.Data, bin, err = splitGLB(container.Data)
		if err != nil {
			return err
		}
		r.model.Format = "glb"
	}
	text, err := container.Text()
	if err != nil {
		return err
	}
	// These count strings' contents too, which can only err on the safe side.
	const objectSize, valueSize = 512, 128
	if err := cmp.Or(r.spend(bytes.Count(text, []byte("{")), objectSize), r.spend(bytes.Count(text, []byte(",")), valueSize)); err != nil {
		return err
	}
	text = withPlainIntegers(text)
	var given literal
	err = json.Unmarshal(text, &given)
	if version := given.Asset.Version; version != "" && version != "2" && !strings.HasPrefix(version, "2.") {
		return fmt.Errorf("it is glTF %s, and only version 2 is read", source.Quote(version))
	}
	if needed := given.Asset.MinVersion; needed != "" && !readableVersion.MatchString(needed) {
		return fmt.Errorf("it needs glTF %s (asset.minVersion), and only 2.0 is read; export it as 2.0", source.Quote(needed))
	}
	if err != nil {
		return r.jsonError(text, err, true)
	}
	if err := given.check(); err != nil {
		return err
	}
	if err := json.Unmarshal(text, &r.doc); err != nil {
		return r.jsonError(text, err, false)
	}
	if len(r.doc.Buffers) > 0 && r.doc.Buffers[0] != nil && r.doc.Buffers[0].URI == "" {
		r.doc.Buffers[0].Data = bin
	}
	return nil
}

func splitGLB(data []byte) (text, bin []byte, err error) {
	const headerSize, chunkHeaderSize = 12, 8
	if len(data) < headerSize+chunkHeaderSize {
		return nil, nil, errors.New("the file ends inside the GLB header")
	}
	if version := binary.LittleEndian.Uint32(data[4:]); version != 2 {
		return nil, nil, fmt.Errorf("it is GLB version %d, and only version 2 is read", version)
	}
	length := binary.LittleEndian.Uint32(data[8:])
	if int64(length) > int64(len(data)) {
		return nil, nil, fmt.Errorf("the GLB header promises %d bytes, but the file ends after %d", length, len(data))
	}
	for at := headerSize; at+chunkHeaderSize <= int(length); {
		size, kind, rest := binary.LittleEndian.Uint32(data[at:]), string(data[at+4:at+8]), data[at+chunkHeaderSize:length]
		switch {
		case int64(size) > int64(len(rest)):
			return nil, nil, fmt.Errorf("the chunk at byte %d promises %d bytes, but %d are left", at, size, len(rest))
		case kind == "JSON" && text == nil:
			text = rest[:size]
		case kind == "BIN\x00" && bin == nil:
			bin = rest[:size]
		}
		at += chunkHeaderSize + int(size)
	}
	if text == nil {
		return nil, nil, errors.New("the GLB file has no JSON chunk")
	}
	return text, bin, nil
}

var endsInDecimalComma = regexp.MustCompile(`\d,\d$`)

// jsonError gives an error its line, where that is known. The library decodes parts by themselves, so its offsets are not.
func (r *reader) jsonError(text []byte, err error, offsetsHold bool) error {
	var offset int64
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = min(e.Offset, int64(len(text)))
		if endsInDecimalComma.Match(text[max(offset-3, 0):offset]) {
			err = errors.New("a number has a decimal comma; export the file with decimal points")
		}
	} else if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset, err = min(e.Offset, int64(len(text))), fmt.Errorf("%s cannot be the %s that it is", cmp.Or(e.Field, "a glTF file"), e.Value)
	}
	if !offsetsHold || r.model.Format == "glb" {
		return err
	}
	return r.file.Errorf(1+bytes.Count(text[:offset], []byte("\n")), "%w", err)
}

// literal is the parts of a document that the library would quietly misread: it takes an unknown constant for the default,
// and cuts or pads a list of numbers to size.
type literal struct {
	Asset              struct{ Version, MinVersion string }
	ExtensionsRequired []string
	Accessors          []struct {
		ComponentType int
		Type          string
		Sparse        *struct{ Indices struct{ ComponentType int } }
	}
	Meshes    []struct{ Primitives []struct{ Mode int } }
	Nodes     []struct{ Matrix, Translation, Rotation, Scale []float32 }
	Materials []struct {
		AlphaMode            string
		EmissiveFactor       []float32
		PBRMetallicRoughness struct{ BaseColorFactor []float32 }
	}
	Animations []struct {
		Samplers []struct{ Interpolation string }
		Channels []struct {
			Target struct {
				Node *int
				Path string
			}
		}
	}
}

func (l *literal) check() error {
	if l.Asset.Version == "" {
		return errors.New("it has no asset.version, so it is not glTF")
	}
	for _, name := range l.ExtensionsRequired {
		if !slices.Contains(supported, name) {
			return fmt.Errorf("it needs the extension %s, which is not supported; export it without", source.Quote(name))
		}
	}
	var f firstFault
	for i, a := range l.Accessors {
		f.note("accessor", i,
			oneOf("componentType", a.ComponentType, 5120, 5121, 5122, 5123, 5125, 5126),
			oneOf("type", a.Type, "SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"))
		if a.Sparse != nil {
			f.note("accessor", i, oneOf("componentType of sparse indices", a.Sparse.Indices.ComponentType, 5121, 5123, 5125))
		}
	}
	for i, mesh := range l.Meshes {
		for j, p := range mesh.Primitives {
			f.note("mesh", i, in("primitive", j, oneOf("mode", p.Mode, 0, 1, 2, 3, 4, 5, 6)))
		}
	}
	for i, n := range l.Nodes {
		f.note("node", i,
			sized("matrix", n.Matrix, 16), sized("translation", n.Translation, 3), sized("rotation", n.Rotation, 4), sized("scale", n.Scale, 3))
	}
	for i, m := range l.Materials {
		f.note("material", i, oneOf("alphaMode", m.AlphaMode, "", "OPAQUE", "MASK", "BLEND"),
			sized("emissiveFactor", m.EmissiveFactor, 3), sized("baseColorFactor", m.PBRMetallicRoughness.BaseColorFactor, 4))
	}
	for i, a := range l.Animations {
		for j, s := range a.Samplers {
			f.note("animation", i, in("sampler", j, oneOf("interpolation", s.Interpolation, "", "LINEAR", "STEP", "CUBICSPLINE")))
		}
		for j, c := range a.Channels {
			if c.Target.Node != nil {
				f.note("animation", i, in("channel", j, oneOf("path", c.Target.Path, "translation", "rotation", "scale", "weights")))
			}
		}
	}
	return f.err
}

// firstFault lets a run of checks read as a list.
type firstFault struct{ err error }

func (f *firstFault) note(kind string, index int, errs ...error) {
	if f.err == nil {
		f.err = in(kind, index, cmp.Or(errs...))
	}
}

func oneOf[T int | string](field string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("unknown %s %s", field, source.Quote(fmt.Sprint(value)))
}

func sized(field string, numbers []float32, size int) error {
	switch {
	case numbers == nil || len(numbers) == size:
		return nil
	case len(numbers) > size:
		return fmt.Errorf("%s has %d numbers and not %d; was it written with decimal commas?", field, len(numbers), size)
	}
	return fmt.Errorf("%s has %d numbers and not %d", field, len(numbers), size)
}
