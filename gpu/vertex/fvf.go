package vertex

import (
	"cmp"
	"errors"
	"fmt"
)

// A PositionFormat is how an [FVF] stores its position.
type PositionFormat uint8

// The position formats.
const (
	XYZ    PositionFormat = iota
	XYZW                  // four floats; ProcessVertices writes clip coordinates to it
	XYZRHW                // already transformed, as [PositionT]
)

// An FVF is a flexible vertex format. It describes one stream, in which the attributes are packed in the order of the FVF's
// fields. The zero value is a position alone.
type FVF struct {
	Position PositionFormat
	// Blend is how many blend values follow an XYZ position, up to 5. At most four values are weights. If Blend is 5 and
	// Indices is not set, the fifth value is one matrix index, stored as a float.
	Blend int
	// Indices, if set, must be UByte4 or ARGB. The last blend value then holds four matrix indices of that type.
	Indices           Type
	Normal, PointSize bool
	// Diffuse and Specular each add a colour of the type ARGB.
	Diffuse, Specular bool
	// TexCoords has an entry for each set of texture coordinates, up to 8 sets. An entry is the number of floats in the set,
	// from 1 to 4. Zero means 2.
	TexCoords []int
}

// Declaration returns the layout as elements of stream 0. If a field is out of range, or two fields conflict, Declaration
// returns nil and an error.
func (f FVF) Declaration() (*Declaration, error) {
	weights, indices := f.Blend, f.Indices
	if f.Blend == 5 {
		indices = cmp.Or(indices, Float1)
	}
	if indices != Unused {
		weights--
	}
	switch {
	case f.Position > XYZRHW || f.Indices != Unused && f.Indices != UByte4 && f.Indices != ARGB:
		return nil, errors.New("vertex: an FVF takes XYZ, XYZW or XYZRHW, and indices of UByte4 or ARGB")
	case weights < 0 || weights > 4 || f.Blend > 0 && f.Position != XYZ:
		return nil, fmt.Errorf("vertex: an FVF with %d blend values; XYZ takes up to 4 weights, and one more value for indices", f.Blend)
	case f.Position == XYZRHW && f.Normal:
		return nil, errors.New("vertex: an FVF with XYZRHW cannot have a normal")
	case len(f.TexCoords) > MaxStages:
		return nil, fmt.Errorf("vertex: an FVF with %d sets of coordinates, where the limit is %d", len(f.TexCoords), MaxStages)
	}
	var elements []Element
	offset := 0
	add := func(present bool, t Type, usage Usage, index int) {
		if present {
			elements = append(elements, Element{Offset: offset, Type: t, Usage: usage, Index: index})
			offset += t.Size()
		}
	}
	add(f.Position == XYZ, Float3, Position, 0)
	add(f.Position == XYZW, Float4, Position, 0)
	add(f.Position == XYZRHW, Float4, PositionT, 0)
	add(weights > 0, Type(weights), BlendWeight, 0)
	add(indices != Unused, indices, BlendIndices, 0)
	add(f.Normal, Float3, Normal, 0)
	add(f.PointSize, Float1, PointSize, 0)
	add(f.Diffuse, ARGB, Color, 0)
	add(f.Specular, ARGB, Color, 1)
	for set, floats := range f.TexCoords {
		if floats < 0 || floats > 4 {
			return nil, fmt.Errorf("vertex: an FVF with %d floats in set %d, where the limit is 4", floats, set)
		}
		add(true, [...]Type{Float2, Float1, Float2, Float3, Float4}[floats], TexCoord, set)
	}
	return (&Declaration{fvf: true}).With(elements...)
}
