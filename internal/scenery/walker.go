package scenery

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
)

// A walker's joints. Those from upperArm on are its left ones, at +x. Add limbJoints for the right ones.
const (
	hips = iota
	spine
	chest
	head
	upperArm
	forearm
	hand
	thigh
	shin
	foot
	toes
	limbJoints = toes + 1 - upperArm
	jointCount = toes + 1 + limbJoints
)

// A bone is a joint's parent, and its place in the whole figure.
type bone struct {
	name   string
	parent int
	at     mgl32.Vec3
}

// Walker returns a skinned, textured person of about 4,700 triangles, in one mesh of closed pieces. The person is 1.8 units
// tall, stands on the origin and faces +z. The last node has the mesh, and the 18 others are its joints. The clip "walk" is a
// loop of [WalkSeconds], on the spot.
func Walker() *model.Model {
	bones := skeleton()
	m := &model.Model{Nodes: make([]model.Node, jointCount+1), Clips: []components.Clip{walk(bones)}}
	skin := &model.Skin{}
	for joint, b := range bones {
		m.Nodes[joint].Name, m.Nodes[joint].Transform.Position = b.name, b.at
		if b.parent >= 0 {
			m.Nodes[joint].Transform.Position = b.at.Sub(bones[b.parent].at)
			m.Nodes[b.parent].Children = append(m.Nodes[b.parent].Children, joint)
		}
		skin.Joints = append(skin.Joints, joint)
		skin.InverseBinds = append(skin.InverseBinds, mgl32.Translate3D(b.at.Mul(-1).Elem()))
	}
	mesh := components.Mesh{Geometry: must(gpu.NewGeometry(walkerMesh()))}
	m.Nodes[jointCount] = model.Node{Name: "body", Mesh: mesh, Material: components.Material{Look: Outfit(0)}, Skin: skin}
	return m
}

func skeleton() []bone {
	bones := []bone{
		hips: {"hips", -1, mgl32.Vec3{0, 0.95, 0}}, spine: {"spine", hips, mgl32.Vec3{0, 1.08, 0}},
		chest: {"chest", spine, mgl32.Vec3{0, 1.28, 0}}, head: {"head", chest, mgl32.Vec3{0, 1.54, 0}},
		upperArm: {"upper arm", chest, mgl32.Vec3{0.19, 1.41, 0}}, forearm: {"forearm", upperArm, mgl32.Vec3{0.235, 1.14, -0.01}},
		hand: {"hand", forearm, mgl32.Vec3{0.25, 0.9, 0.01}}, thigh: {"thigh", hips, mgl32.Vec3{0.085, 0.92, 0}},
		shin: {"shin", thigh, mgl32.Vec3{0.095, 0.5, 0.01}}, foot: {"foot", shin, mgl32.Vec3{0.1, 0.09, -0.01}},
		toes: {"toes", foot, mgl32.Vec3{0.1, 0.02, 0.11}},
	}
	for joint := upperArm; joint <= toes; joint++ {
		right := bones[joint]
		right.name, right.at[0] = "right "+right.name, -right.at[0]
		if right.parent >= upperArm {
			right.parent += limbJoints
		}
		bones[joint].name = "left " + bones[joint].name
		bones = append(bones, right)
	}
	return bones
}

func walkerMesh() gpu.MeshData {
	var d gpu.MeshData
	for _, piece := range trunk() {
		piece.addTo(&d, 1)
	}
	for _, piece := range limbs(0) {
		piece.addTo(&d, 1)
	}
	for _, piece := range limbs(limbJoints) {
		piece.addTo(&d, -1)
	}
	bendToes(&d)
	return assets.WithNormals(d, math.Pi)
}

// bendToes hands the front of each shoe over to the toes. A loft cannot, since its weights change only with height.
func bendToes(d *gpu.MeshData) {
	for i, p := range d.Positions {
		if p.Y() < 0.08 && p.Z() > 0.07 {
			share := ramp(0.07, 0.15, p.Z())
			d.Joints[i][1], d.Weights[i] = d.Joints[i][0]+toes-foot, mgl32.Vec4{1 - share, share}
		}
	}
}

// trunk returns the torso, the head, the hair and the nose.
func trunk() []loft {
	return []loft{
		{column: torsoColumn, sides: 24, steps: 2, joints: []uint16{hips, spine, chest, head}, sections: []section{
			{0, 0.84, 0, 0, 0, 0}, {0, 0.87, 0, 0.15, 0.095, 0}, {0, 0.9, -0.003, 0.182, 0.122, 0}, {0, 1, 0, 0.17, 0.116, 0.3},
			{0, 1.12, 0.005, 0.154, 0.108, 1}, {0, 1.3, 0.01, 0.172, 0.122, 1.8}, {0, 1.41, 0, 0.185, 0.103, 2},
			{0, 1.465, -0.008, 0.14, 0.078, 2}, {0, 1.5, -0.008, 0.068, 0.066, 2}, {0, 1.53, -0.005, 0.064, 0.064, 2.4},
			{0, 1.535, 0, 0, 0, 2.5},
		}},
		{column: headColumn, sides: 24, steps: 2, joints: []uint16{chest, head}, sections: []section{
			{0, 1.49, 0, 0, 0, 0}, {0, 1.505, 0, 0.046, 0.048, 0.2}, {0, 1.55, 0.005, 0.048, 0.054, 0.8},
			{0, 1.572, 0.022, 0.058, 0.078, 1}, {0, 1.62, 0.016, 0.074, 0.093, 1}, {0, 1.68, 0.008, 0.081, 0.098, 1},
			{0, 1.73, 0.006, 0.079, 0.096, 1}, {0, 1.77, 0.004, 0.052, 0.066, 1}, {0, 1.78, 0, 0, 0, 1},
		}},
		{column: hairColumn, sides: 20, steps: 2, joints: []uint16{head}, sections: []section{
			{0, 1.59, -0.04, 0, 0, 0}, {0, 1.61, -0.04, 0.06, 0.05, 0}, {0, 1.69, -0.022, 0.088, 0.088, 0},
			{0, 1.745, 0.006, 0.089, 0.11, 0}, {0, 1.785, 0.01, 0.062, 0.084, 0}, {0, 1.803, 0.005, 0, 0, 0},
		}},
		{column: skinColumn, sides: 6, steps: 2, joints: []uint16{head}, sections: []section{
			{0, 1.632, 0.108, 0, 0, 0}, {0, 1.644, 0.108, 0.017, 0.021, 0}, {0, 1.695, 0.098, 0, 0, 0},
		}},
	}
}

// limbs returns an arm, a thumb, an ear, a leg and a shoe. The offset is added to the numbers of the left joints.
func limbs(offset uint16) []loft {
	return []loft{
		{column: armColumn, sides: 14, steps: 2, joints: []uint16{hand + offset, forearm + offset, upperArm + offset, chest}, sections: []section{
			{0.243, 0.73, 0.02, 0, 0, 0}, {0.249, 0.76, 0.018, 0.014, 0.032, 0}, {0.254, 0.84, 0.012, 0.02, 0.042, 0},
			{0.25, 0.895, 0.01, 0.021, 0.027, 0.5}, {0.25, 0.915, 0.008, 0.035, 0.038, 0.9}, {0.242, 1.06, -0.004, 0.045, 0.048, 1},
			{0.235, 1.14, -0.01, 0.045, 0.048, 1.5}, {0.224, 1.23, -0.006, 0.051, 0.056, 2}, {0.198, 1.38, 0, 0.057, 0.064, 2.1},
			{0.178, 1.44, 0, 0.05, 0.054, 2.4}, {0.15, 1.465, 0, 0, 0, 2.8},
		}},
		{column: skinColumn, sides: 6, steps: 2, joints: []uint16{hand + offset}, sections: []section{
			{0.24, 0.79, 0.068, 0, 0, 0}, {0.244, 0.825, 0.055, 0.012, 0.014, 0}, {0.25, 0.88, 0.025, 0, 0, 0},
		}},
		{column: skinColumn, sides: 6, steps: 2, joints: []uint16{head}, sections: []section{
			{0.077, 1.635, 0.01, 0, 0, 0}, {0.084, 1.668, 0.004, 0.009, 0.018, 0}, {0.085, 1.694, 0.002, 0, 0, 0},
		}},
		{column: legColumn, sides: 16, steps: 2, joints: []uint16{foot + offset, shin + offset, thigh + offset, hips}, sections: []section{
			{0.1, 0.085, -0.01, 0, 0, 0.7}, {0.1, 0.095, -0.01, 0.048, 0.054, 0.8}, {0.1, 0.19, -0.012, 0.048, 0.054, 1},
			{0.098, 0.38, -0.012, 0.06, 0.068, 1}, {0.095, 0.5, 0.01, 0.06, 0.064, 1.5}, {0.093, 0.61, 0.01, 0.072, 0.078, 2},
			{0.087, 0.8, 0.003, 0.085, 0.094, 2}, {0.08, 0.93, 0, 0.078, 0.088, 2.5}, {0.07, 1, 0, 0, 0, 3},
		}},
		{column: shoeColumn, sides: 18, steps: 2, joints: []uint16{foot + offset}, sections: []section{
			{0.1, 0.002, 0.05, 0, 0, 0}, {0.1, 0.004, 0.05, 0.05, 0.128, 0}, {0.1, 0.04, 0.048, 0.052, 0.128, 0},
			{0.1, 0.075, 0.01, 0.043, 0.08, 0}, {0.1, 0.13, -0.01, 0, 0, 0},
		}},
	}
}
