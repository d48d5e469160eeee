package model

import (
	"fmt"

	"github.com/camber3d/camber/components"
)

// Check returns an error for the first fault in the model's tree, skins or clips, or nil if there is no fault. Use Check on
// a model that was made in code. A loaded model always passes.
func (m *Model) Check() error {
	if err := m.checkIndices(); err != nil {
		return err
	}
	type channel struct {
		target   int
		property components.Property
	}
	names := map[string]bool{}
	for _, clip := range m.Clips {
		if names[clip.Name] {
			return fmt.Errorf("model: two clips are named %q; rename one, or it can never be played", clip.Name)
		}
		names[clip.Name] = true
		taken := map[channel]bool{}
		for i, track := range clip.Tracks {
			if err := track.Check(); err != nil {
				return trackError(&clip, i, err)
			}
			if taken[channel{track.Target, track.Property}] {
				return trackError(&clip, i, fmt.Errorf("an earlier track has the same property of node %d; join the two", track.Target))
			}
			taken[channel{track.Target, track.Property}] = true
		}
	}
	return nil
}

func trackError(clip *components.Clip, track int, err error) error {
	return fmt.Errorf("model: clip %q, track %d: %w", clip.Name, track, err)
}

// checkIndices is the part of Check that does not read the keys, and so is quick enough for every spawn.
func (m *Model) checkIndices() error {
	adopted, checked := make([]bool, len(m.Nodes)), map[*Skin]bool{nil: true}
	for i := range m.Nodes {
		n := &m.Nodes[i]
		err := m.checkChildren(i, adopted)
		if err == nil && !checked[n.Skin] {
			checked[n.Skin], err = true, m.checkSkin(n.Skin)
		}
		if err != nil {
			return fmt.Errorf("model: node %d (%q): %w", i, n.Name, err)
		}
	}
	for c := range m.Clips {
		clip := &m.Clips[c]
		for i := range clip.Tracks {
			if err := m.checkTrack(&clip.Tracks[i]); err != nil {
				return trackError(clip, i, err)
			}
		}
	}
	return nil
}

func (m *Model) checkNode(role string, index int) error {
	if index < 0 || index >= len(m.Nodes) {
		return fmt.Errorf("%s %d is not an index into the %d Nodes", role, index, len(m.Nodes))
	}
	return nil
}

func (m *Model) checkChildren(parent int, adopted []bool) error {
	for _, child := range m.Nodes[parent].Children {
		switch err := m.checkNode("child", child); {
		case err != nil:
			return err
		case child <= parent:
			return fmt.Errorf("child %d does not come after it; list parents before their children", child)
		case adopted[child]:
			return fmt.Errorf("child %d already has a parent; copy the node, which can share its mesh", child)
		}
		adopted[child] = true
	}
	return nil
}

func (m *Model) checkSkin(skin *Skin) error {
	if n := len(skin.InverseBinds); n != 0 && n != len(skin.Joints) {
		return fmt.Errorf("the skin has %d inverse binds for %d joints; give one for each, or none", n, len(skin.Joints))
	}
	for _, joint := range skin.Joints {
		if err := m.checkNode("joint", joint); err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) checkTrack(t *components.Track) error {
	if err := m.checkNode("target", t.Target); err != nil {
		return err
	}
	if t.Width() == 0 {
		return t.Check()
	}
	if have := len(m.Nodes[t.Target].Weights); t.Property == components.WeightsProperty && have != t.Width() {
		return fmt.Errorf("it has %d weights and node %d has %d; give the node one for each morph target", t.Width(), t.Target, have)
	}
	return nil
}
