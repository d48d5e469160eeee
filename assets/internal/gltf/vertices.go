package gltf

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
)

// vertices gathers a primitive's attributes. The first error sticks, and those after it are empty.
type vertices struct {
	*reader
	count  int      // in the file
	picked []uint32 // the file's vertex for each of the mesh's, or nil if they are the same
	data   gpu.MeshData
	err    error

	dropsJoints bool
	lostNormals bool // some were not finite, and are zero
}

// attribute returns nil if there is none of that name. A fourth number that the file lacks is 1.
func attribute[V geom.Vector](v *vertices, set schema.PrimitiveAttributes, name string, types ...schema.AccessorType) []V {
	index, ok := set[name]
	if !ok || v.err != nil {
		return nil
	}
	if count := v.doc.Accessors[index].Count; count != v.count {
		v.err = fmt.Errorf("%s: accessor %d has %d elements, for %d positions", name, index, count, v.count)
		return nil
	}
	numbers, err := v.numbersOf(name, index, types...)
	if err != nil {
		v.err = fmt.Errorf("%s: %w", name, err)
		return nil
	}
	vectors, width := room[V](v), len(numbers)/v.count
	for i := range vectors {
		from := i
		if v.picked != nil {
			from = int(v.picked[i])
		}
		for c := width; c < len(vectors[i]); c++ {
			vectors[i][c] = 1
		}
		for c, x := range numbers[from*width:][:width] {
			vectors[i][c] = x
		}
	}
	return vectors
}

// room returns a zero for each of the mesh's vertices.
func room[V geom.Vector](v *vertices) []V {
	const copies = 3 // here, and in the geometry as given and as channels
	count := v.count
	if v.picked != nil {
		count = len(v.picked)
	}
	if v.err == nil {
		v.err = v.spend(count, copies*4*len(*new(V)))
	}
	if v.err != nil {
		return nil
	}
	return make([]V, count)
}

func (v *vertices) readSurface(set schema.PrimitiveAttributes, m *material) {
	d := &v.data
	d.Positions = attribute[mgl32.Vec3](v, set, schema.POSITION, schema.AccessorVec3)
	d.Normals = attribute[mgl32.Vec3](v, set, schema.NORMAL, schema.AccessorVec3)
	d.Colors = attribute[mgl32.Vec4](v, set, schema.COLOR_0, schema.AccessorVec4, schema.AccessorVec3)
	for i, c := range d.Colors {
		d.Colors[i] = mgl32.Vec4{toSRGB(float64(c[0])), toSRGB(float64(c[1])), toSRGB(float64(c[2])), float32(saturate(float64(c[3])))}
	}
	uvs := "TEXCOORD_" + strconv.Itoa(m.uvSet)
	d.UVs = attribute[mgl32.Vec2](v, set, uvs, schema.AccessorVec2)
	if d.UVs == nil && m.look != nil && m.look.Texture.Image != nil {
		v.warnf("a textured primitive has no %s, and takes the colour of one texel", uvs)
	}
	if t := m.uvTransform; t != nil {
		sin, cos := math.Sincos(t.Rotation)
		for i, uv := range d.UVs {
			x, y := float64(uv[0])*t.Scale[0], float64(uv[1])*t.Scale[1]
			d.UVs[i] = mgl32.Vec2{float32(t.Offset[0] + cos*x + sin*y), float32(t.Offset[1] - sin*x + cos*y)}
		}
	}
}

// readSkin keeps each vertex's four heaviest joints, and returns how many joints a skin must have.
func (v *vertices) readSkin(set schema.PrimitiveAttributes) (needed int) {
	d := &v.data
	for n := 0; ; n++ {
		joints := attribute[mgl32.Vec4](v, set, "JOINTS_"+strconv.Itoa(n), schema.AccessorVec4)
		weights := attribute[mgl32.Vec4](v, set, "WEIGHTS_"+strconv.Itoa(n), schema.AccessorVec4)
		if (joints == nil) != (weights == nil) && v.err == nil {
			v.err = fmt.Errorf("it has only one of JOINTS_%d and WEIGHTS_%d", n, n)
		}
		if joints == nil || v.err != nil {
			break
		}
		if n == 0 {
			d.Joints, d.Weights = make([][4]uint16, len(joints)), make([]mgl32.Vec4, len(joints))
		}
		for i := range joints {
			for k, weight := range weights[i] {
				if weight > 0 {
					v.attach(i, joints[i][k], weight)
				}
			}
		}
	}
	for i, w := range d.Weights {
		if sum := w[0] + w[1] + w[2] + w[3]; sum > 0 {
			d.Weights[i] = mgl32.Vec4{w[0] / sum, w[1] / sum, w[2] / sum, w[3] / sum}
		} else {
			d.Weights[i][0] = 1
		}
		j := d.Joints[i]
		needed = max(needed, 1+int(max(j[0], j[1], j[2], j[3])))
	}
	return needed
}

// attach puts a joint in the place of a vertex's lightest, unless it is lighter still.
func (v *vertices) attach(vertex int, joint, weight float32) {
	if joint < 0 || joint >= math.MaxUint16 {
		v.err = fmt.Errorf("a vertex follows joint %v", joint)
		return
	}
	weights, lightest := &v.data.Weights[vertex], 0
	for k := range weights {
		if weights[k] < weights[lightest] {
			lightest = k
		}
	}
	if weights[lightest] > 0 && !v.dropsJoints {
		v.dropsJoints = true
		v.warnf("vertices with more than four joints keep the four heaviest")
	}
	if weight > weights[lightest] {
		v.data.Joints[vertex][lightest], weights[lightest] = uint16(joint), weight
	}
}

func (v *vertices) readTargets(sets []schema.PrimitiveAttributes) {
	for i := 0; i < len(sets) && v.err == nil; i++ {
		target := gpu.MorphTarget{Positions: attribute[mgl32.Vec3](v, sets[i], schema.POSITION, schema.AccessorVec3)}
		if target.Positions == nil {
			target.Positions = room[mgl32.Vec3](v)
		}
		if v.data.Normals != nil {
			target.Normals = attribute[mgl32.Vec3](v, sets[i], schema.NORMAL, schema.AccessorVec3)
		} else if v.data.Topology.Kind() == topology.Triangles {
			target.Normals = room[mgl32.Vec3](v) // for flatten
		}
		for name := range sets[i] {
			if strings.HasPrefix(name, "COLOR_") || strings.HasPrefix(name, "TEXCOORD_") {
				v.warnf("morph targets do not change colours or texture coordinates")
			}
		}
		v.data.Targets, v.err = append(v.data.Targets, target), in("morph target", i, v.err)
	}
}

// flatten gives triangles that share no vertices the normals of their planes, at rest and in each morph target.
func (v *vertices) flatten() {
	d := &v.data
	d.Normals = make([]mgl32.Vec3, len(d.Positions))
	d.Faceted = len(d.Joints)+len(d.Targets) > 0 // which keeps them flat in a mix of targets, and under a skin
	normalOf := func(a, b, c mgl32.Vec3) mgl32.Vec3 {
		return geom.Widen(b).Sub(geom.Widen(a)).Cross(geom.Widen(c).Sub(geom.Widen(a))).Unit().Narrow()
	}
	for i := 0; i < len(d.Positions); i += 3 {
		p := d.Positions[i : i+3]
		normal := normalOf(p[0], p[1], p[2])
		d.Normals[i], d.Normals[i+1], d.Normals[i+2] = normal, normal, normal
		for _, t := range d.Targets {
			change := normalOf(p[0].Add(t.Positions[i]), p[1].Add(t.Positions[i+1]), p[2].Add(t.Positions[i+2])).Sub(normal)
			t.Normals[i], t.Normals[i+1], t.Normals[i+2] = change, change, change
		}
	}
}
