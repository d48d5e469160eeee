package main

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/solarlune/tetra3d"

	"github.com/camber3d/camber/bench/internal/workload"
	"github.com/camber3d/camber/gpu"
)

// tetraLimit is how many visible triangles one draw can have, with 16-bit indices and three vertices for each.
const tetraLimit = 1 << 16 / 3

type tetraOptions struct {
	batched bool
	// depthless draws from far to near, which is wrong where things cross.
	depthless bool
}

type tetraScene struct {
	objects []workload.Object
	models  [][]*tetra3d.Model // the pieces of each object
	scene   *tetra3d.Scene
	camera  *tetra3d.Camera
}

// newTetraScene takes a scene whose objects share one mesh, and of which about so many triangles face the camera.
func newTetraScene(s *workload.Scene, options tetraOptions, visible int) (*tetraScene, error) {
	t := &tetraScene{objects: s.Objects, scene: tetra3d.NewScene(""), camera: tetra3d.NewCamera("", workload.Width, workload.Height)}
	t.camera.DebugInfo.On, t.camera.RenderDepth = false, !options.depthless
	// Its projection shrinks the picture by the share of the far distance that the near one is.
	t.camera.SetFieldOfView(float32(360 / math.Pi * math.Atan(math.Tan(workload.FieldOfView/2)*(1-workload.Near/workload.Far))))
	t.camera.SetNear(workload.Near)
	t.camera.SetFar(workload.Far)
	t.camera.SetLocalPosition(s.Eye.Elem())
	t.light()

	material := tetra3d.NewMaterial("")
	material.Color = tetra3d.NewColor4(workload.Diffuse, workload.Diffuse, workload.Diffuse, 1)
	material.TriangleSortMode = tetra3d.TriangleSortModeNone // the shapes are convex
	pieces := tetraMeshes(s.Objects[0].Mesh.Geometry.Data(), material)
	for range s.Objects {
		var models []*tetra3d.Model
		for _, mesh := range pieces {
			model := tetra3d.NewModel("", mesh)
			model.FrustumCulling = false // all are in view
			models = append(models, model)
			t.scene.Root.AddChildren(model)
		}
		t.models = append(t.models, models)
	}
	if !options.batched {
		return t, nil
	}
	all, batches := slices.Concat(t.models...), visible*11/10/tetraLimit+1 // as few as the limit allows
	for batch := range slices.Chunk(all, (len(all)+batches-1)/batches) {
		owner := tetra3d.NewModel("", pieces[0])
		t.scene.Root.AddChildren(owner)
		if err := owner.DynamicBatchAdd(pieces[0].MeshParts[0], batch...); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *tetraScene) light() {
	t.scene.World.FogOn = false
	t.scene.World.AmbientLight.SetEnergy(workload.Ambient)
	for _, source := range workload.Lights() {
		r, g, b := source.Color.Elem()
		if source.Point {
			light := tetra3d.NewPointLight("", r, g, b, 3) // it fades faster than Camber's
			light.SetLocalPosition(source.Position.Elem())
			t.scene.Root.AddChildren(light)
		} else {
			light := tetra3d.NewDirectionalLight("", r, g, b, 1)
			light.SetLocalRotation(tetraRotation(mgl32.QuatBetweenVectors(mgl32.Vec3{0, 0, 1}, source.Position)))
			t.scene.Root.AddChildren(light)
		}
	}
}

// tetraMeshes splits a triangle list into pieces below the limit.
func tetraMeshes(data gpu.MeshData, material *tetra3d.Material) (meshes []*tetra3d.Mesh) {
	for piece := range slices.Chunk(data.Indices, 3*tetraLimit) {
		var vertices []tetra3d.VertexInfo
		var indices []int
		places := map[uint32]int{}
		for _, i := range piece {
			if _, placed := places[i]; !placed {
				v := tetra3d.NewVertex(data.Positions[i][0], data.Positions[i][1], data.Positions[i][2], data.UVs[i][0], data.UVs[i][1])
				v.NormalX, v.NormalY, v.NormalZ = data.Normals[i].Elem()
				places[i], vertices = len(vertices), append(vertices, v)
			}
			indices = append(indices, places[i])
		}
		mesh := tetra3d.NewMesh("")
		part := mesh.AddMeshPart(material)
		mesh.AddVertices(vertices...)
		part.AddTriangles(indices...)
		mesh.UpdateBounds()
		meshes = append(meshes, mesh)
	}
	return meshes
}

// tetraRotation converts to row vectors.
func tetraRotation(q mgl32.Quat) (m tetra3d.Matrix4) {
	for i, x := range q.Mat4() {
		m[i/4][i%4] = x
	}
	return m
}

func (t *tetraScene) Pose(frame int) {
	for i, models := range t.models {
		position, rotation := t.objects[i].Pose(frame)
		for _, model := range models {
			model.SetLocalPosition(position.Elem())
			model.SetLocalRotation(tetraRotation(rotation))
		}
	}
}

func (t *tetraScene) Draw(dst *ebiten.Image) {
	t.camera.Clear()
	t.camera.RenderScene(t.scene)
	dst.DrawImage(t.camera.ColorTexture(), nil)
}
