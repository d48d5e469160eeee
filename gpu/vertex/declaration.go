package vertex

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"
)

// MaxStreams is the most streams that a declaration can use, and MaxElements is the most elements that it can have.
const (
	MaxStreams  = 16
	MaxElements = 64
	maxIndex    = 15
)

// A Type says how an attribute is stored. All types are little-endian. If a type has fewer than four components, a missing y
// or z reads as 0, and a missing w reads as 1.
type Type uint8

// These are the types. A type whose name ends in N is normalized: each component is divided by the largest value that it can
// hold.
const (
	Unused Type = iota // for the method GenerateUV, which reads nothing
	Float1
	Float2
	Float3
	Float4
	Half2
	Half4
	UByte4
	Short2
	Short4
	UByte4N
	Short2N
	Short4N
	UShort2N
	UShort4N
	ARGB // a uint32 0xAARRGGBB, read as (r, g, b, a) / 255
)

var layouts = [...]struct{ components, bytes int }{
	Float1: {1, 4}, Float2: {2, 8}, Float3: {3, 12}, Float4: {4, 16}, Half2: {2, 4}, Half4: {4, 8},
	UByte4: {4, 4}, Short2: {2, 4}, Short4: {4, 8},
	UByte4N: {4, 4}, Short2N: {2, 4}, Short4N: {4, 8}, UShort2N: {2, 4}, UShort4N: {4, 8}, ARGB: {4, 4},
}

// Components returns how many values the type holds.
func (t Type) Components() int { return layouts[t].components }

// Size returns how many bytes an attribute of this type takes.
func (t Type) Size() int { return layouts[t].bytes }

// A Usage says what an attribute means.
type Usage uint8

// These are the usages. A Position or a Normal with index 1 is the target of tweening. A Color with index 1 is the specular
// colour.
const (
	Position Usage = iota
	// PositionT is a position that is already transformed: x and y in pixels of the target, window depth from 0 to 1, and
	// 1/w. A vertex with a PositionT skips vertex processing.
	PositionT
	BlendWeight
	// BlendIndices selects world matrices. With the type ARGB, the indices are the four bytes, lowest first.
	BlendIndices
	Normal
	PointSize
	Color
	TexCoord
	Tangent
	Binormal
	TessFactor
)

var usageNames = [...]string{
	"Position", "PositionT", "BlendWeight", "BlendIndices", "Normal", "PointSize", "Color", "TexCoord", "Tangent", "Binormal", "TessFactor",
}

func (u Usage) String() string {
	if int(u) < len(usageNames) {
		return usageNames[u]
	}
	return fmt.Sprintf("Usage(%d)", u)
}

// A Method says how the tessellator makes an attribute. Every method except Interpolate needs a patch.
type Method uint8

// These are the methods. For a derivative, the element's Stream, Offset and Type are those of the attribute to
// differentiate.
const (
	Interpolate Method = iota
	PartialU           // the derivative in u, on a rect
	PartialV           // the derivative in v, on a rect
	CrossUV            // the unit vector along PartialU x PartialV; for the position, this is the normal
	GenerateUV         // the patch's parameters; its type is Unused, at stream and offset 0
)

// An Element says where one attribute is stored. For vertex i, the attribute starts at the byte given by the stream's offset
// + i*stride + Offset.
type Element struct {
	Stream int
	Offset int // in bytes, a multiple of 4
	Type   Type
	Method Method
	Usage  Usage
	Index  int // tells attributes of one usage apart, from 0 to 15
}

// ErrFVF is the cause of the error when an element whose Method is not Interpolate is added to a declaration that came from
// an [FVF].
var ErrFVF = errors.New("an FVF layout cannot generate attributes")

// A Declaration is a checked list of elements.
type Declaration struct {
	elements []Element
	fvf      bool
}

// NewDeclaration checks a list of elements, and returns a declaration of them. If an element is invalid, NewDeclaration
// returns nil and an error that names the element. More than [MaxElements] elements are also an error.
func NewDeclaration(elements ...Element) (*Declaration, error) {
	return (&Declaration{}).With(elements...)
}

// With returns a new declaration that has d's elements followed by more. It does not change d. On failure, With returns nil
// and an error, as [NewDeclaration] does.
func (d *Declaration) With(more ...Element) (*Declaration, error) {
	all := slices.Concat(d.elements, more)
	if len(all) > MaxElements {
		return nil, fmt.Errorf("vertex: %d elements, where the limit is %d", len(all), MaxElements)
	}
	for i, e := range all {
		if err := d.check(e, all[:i]); err != nil {
			return nil, fmt.Errorf("vertex: element %d (%v %d): %w", i, e.Usage, e.Index, err)
		}
	}
	return &Declaration{elements: all, fvf: d.fvf}, nil
}

func (d *Declaration) check(e Element, earlier []Element) error {
	switch {
	case e.Type > ARGB || e.Usage > TessFactor || e.Method > GenerateUV:
		return errors.New("unknown type, usage or method")
	case e.Stream < 0 || e.Stream >= MaxStreams:
		return fmt.Errorf("stream %d is outside 0 to %d", e.Stream, MaxStreams-1)
	case e.Offset < 0 || e.Offset > 1<<16 || e.Offset%4 != 0:
		return fmt.Errorf("offset %d is not a multiple of 4 from 0 to 65536", e.Offset)
	case e.Index < 0 || e.Index > maxIndex:
		return fmt.Errorf("the index is outside 0 to %d", maxIndex)
	case slices.ContainsFunc(earlier, func(other Element) bool { return other.Usage == e.Usage && other.Index == e.Index }):
		return errors.New("it appears twice")
	case e.Method != Interpolate && d.fvf:
		return fmt.Errorf("%w; use NewDeclaration", ErrFVF)
	case e.Method == GenerateUV && (e.Type != Unused || e.Stream != 0 || e.Offset != 0):
		return errors.New("GenerateUV takes the type Unused, at stream and offset 0")
	case e.Method != GenerateUV && e.Type == Unused:
		return errors.New("it has no type")
	case e.Method != Interpolate && e.Method != GenerateUV && !slices.Contains([]Type{Float3, Float4, ARGB, Short4, UByte4}, e.Type):
		return errors.New("a derivative takes Float3, Float4, ARGB, Short4 or UByte4")
	}
	return nil
}

// Elements returns the elements, which must not be modified.
func (d *Declaration) Elements() []Element { return d.elements }

// Stride returns the number of bytes from the start of a vertex to the end of its last element in a stream. It returns 0 if
// no element uses the stream.
func (d *Declaration) Stride(stream int) (bytes int) {
	for _, e := range d.elements {
		if e.Stream == stream {
			bytes = max(bytes, e.Offset+e.Type.Size())
		}
	}
	return bytes
}

// Bytes returns the memory of a slice of vertices as bytes, without copying. T must contain only numbers.
func Bytes[T any](vertices []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(vertices))), len(vertices)*int(unsafe.Sizeof(*new(T))))
}
