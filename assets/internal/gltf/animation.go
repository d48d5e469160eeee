package gltf

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"
	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
)

// skin returns the one for a primitive that needs so many joints, if both have one. It is empty until readSkins.
func (r *reader) skin(index *int, needed int) (*model.Skin, error) {
	if index == nil || needed == 0 {
		return nil, nil
	}
	if have := len(r.doc.Skins[*index].Joints); needed > have {
		return nil, fmt.Errorf("its mesh follows joint %d, but skin %d has %d", needed-1, *index, have)
	}
	if r.skins[*index] == nil {
		r.skins[*index] = &model.Skin{}
	}
	return r.skins[*index], nil
}

func (r *reader) readSkins() error {
	for _, index := range slices.Sorted(maps.Keys(r.skins)) {
		if err := r.readSkin(r.skins[index], r.doc.Skins[index]); err != nil {
			return in("skin", index, err)
		}
	}
	return nil
}

func (r *reader) readSkin(skin *model.Skin, from *schema.Skin) error {
	for _, joint := range from.Joints {
		if _, ok := r.placed[joint]; !ok { // the scene leaves out its skeleton
			root := joint
			for r.parents[root] >= 0 {
				root = r.parents[root]
			}
			if err := r.place(root, -1, false); err != nil {
				return err
			}
		}
		skin.Joints = append(skin.Joints, r.placed[joint])
	}
	if from.InverseBindMatrices == nil {
		return nil
	}
	numbers, err := r.floats(*from.InverseBindMatrices, schema.AccessorMat4)
	if err != nil {
		return err
	}
	if len(numbers)/16 < len(from.Joints) {
		return fmt.Errorf("it has %d inverse bind matrices for %d joints", len(numbers)/16, len(from.Joints))
	}
	for i := range from.Joints {
		bind := mgl32.Mat4(numbers[16*i:])
		bind.SetRow(3, mgl32.Vec4{3: 1}) // exporters that invert in floats leave noise there
		skin.InverseBinds = append(skin.InverseBinds, bind)
	}
	return nil
}

func (r *reader) readClips() error {
	owners := map[string]int{"": -1}
	for i, a := range slices.Backward(r.doc.Animations) {
		if a.Name != "" {
			owners[a.Name] = i
		}
	}
	for i, a := range r.doc.Animations {
		clip := components.Clip{Name: a.Name}
		for owner, taken := owners[clip.Name]; taken && owner != i; owner, taken = owners[clip.Name] {
			if clip.Name != "" {
				clip.Name += " "
			}
			clip.Name += strconv.Itoa(i)
		}
		owners[clip.Name] = i
		taken := map[[2]int]bool{}
		err := each("channel", a.Channels, func(c *schema.AnimationChannel) error {
			if c.Target.Node == nil {
				r.warnf("animation %d: a channel that moves no node is ignored", i)
				return nil
			}
			target := [2]int{*c.Target.Node, int(c.Target.Path)}
			if taken[target] {
				r.warnf("animation %d: a second channel for a node's %v is ignored", i, c.Target.Path)
				return nil
			}
			taken[target] = true
			return r.addTracks(&clip, c.Target, a.Samplers[c.Sampler])
		})
		if err != nil {
			return in("animation", i, err)
		}
		r.model.Clips = append(r.model.Clips, clip)
	}
	return nil
}

// Neither is ever written.
var (
	properties = [...]struct {
		components.Property
		schema.AccessorType
	}{
		schema.TRSTranslation: {components.PositionProperty, schema.AccessorVec3}, schema.TRSRotation: {components.RotationProperty, schema.AccessorVec4},
		schema.TRSScale: {components.ScaleProperty, schema.AccessorVec3}, schema.TRSWeights: {components.WeightsProperty, schema.AccessorScalar},
	}
	interpolations = [...]components.Interpolation{
		schema.InterpolationLinear: components.Linear, schema.InterpolationStep: components.Step, schema.InterpolationCubicSpline: components.Cubic,
	}
)

// addTracks adds none for a node outside the scene, and for weights, one for each primitive.
func (r *reader) addTracks(clip *components.Clip, target schema.AnimationChannelTarget, s *schema.AnimationSampler) (err error) {
	const trackSize = 128
	node, ok := r.placed[*target.Node]
	if !ok {
		return nil
	}
	track := components.Track{Property: properties[target.Path].Property, Interpolation: interpolations[s.Interpolation]}
	track.Times, err = r.floats(s.Input, schema.AccessorScalar)
	if err != nil {
		return err
	}
	track.Values, err = r.floats(s.Output, properties[target.Path].AccessorType)
	if err != nil {
		return err
	}
	nodes := []int{node}
	if target.Path == schema.TRSWeights {
		nodes = r.morphed[*target.Node]
	}
	// Shared keys take no more memory, but are checked again.
	if err := r.spend(len(track.Values)+trackSize*len(nodes), 1); err != nil {
		return err
	}
	if err := track.Check(); err != nil {
		return err
	}
	for _, track.Target = range nodes {
		if have := len(r.model.Nodes[track.Target].Weights); target.Path == schema.TRSWeights && have != track.Width() {
			return fmt.Errorf("it has %d weights a key, for %d morph targets", track.Width(), have)
		}
		clip.Tracks = append(clip.Tracks, track)
	}
	return nil
}
