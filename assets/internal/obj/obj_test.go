package obj

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/internal/source/sourcetest"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
)

const square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"

// open takes the text of a.obj, and then other files' names and contents.
func open(t testing.TB, files ...string) *source.File {
	t.Helper()
	return sourcetest.Open(t, source.Limits{}, append([]string{"a.obj"}, files...)...)
}

func read(t testing.TB, file *source.File, warnings ...string) *model.Model {
	t.Helper()
	m, err := Read(file)
	if err == nil {
		err = m.Check()
	}
	if err != nil {
		t.Fatal(err)
	}
	sourcetest.Warned(t, file, warnings...)
	return m
}

func mesh(t testing.TB, text string, warnings ...string) gpu.MeshData {
	t.Helper()
	return read(t, open(t, text), warnings...).Nodes[0].Mesh.Geometry.Data()
}

// atCorners lists an attribute index by index.
func atCorners[T any](d gpu.MeshData, attribute []T) (values []T) {
	for _, i := range d.Indices {
		values = append(values, attribute[i])
	}
	return values
}

func equal[T comparable](t *testing.T, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func near(t *testing.T, got, want mgl32.Vec3) {
	t.Helper()
	if !(got.Sub(want).Len() < 1e-5) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNegativeIndicesCountBackFromTheirLine(t *testing.T) {
	d := mesh(t, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\nv 0 0 5\nv 1 0 5\nv 0 1 5\nf -3 -2 -1")
	equal(t, atCorners(d, d.Positions), []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 5}, {1, 0, 5}, {0, 1, 5}}...)
}

func TestAConcaveFaceKeepsItsArea(t *testing.T) {
	d := mesh(t, "f 1 2 3 \\\n 4 5 6 # before its vertices\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0")
	var area float32
	for p := range slices.Chunk(atCorners(d, d.Positions), 3) {
		area += p[1].Sub(p[0]).Cross(p[2].Sub(p[0])).Len() / 2
	}
	if area != 3 {
		t.Errorf("the area is %v, want 3", area)
	}
}

func TestEveryCornerForm(t *testing.T) {
	d := mesh(t, square+"vt 0.5 0.25 0\nvt 0.75\nvn 2 0 0\nvn 0 0 0\nf 1 2/1 3//1\nf 1/2/1 3/-2/-1 4//")
	equal(t, atCorners(d, d.UVs), []mgl32.Vec2{{0, 1}, {0.5, 0.75}, {0, 1}, {0.75, 1}, {0.5, 0.75}, {0, 1}}...)
	x, z := mgl32.Vec3{1, 0, 0}, mgl32.Vec3{0, 0, 1}
	equal(t, atCorners(d, d.Normals), z, z, x, x, z, z)
}

func TestIndicesIntoAListThatIsMissingAreDropped(t *testing.T) {
	for text, plain := range map[string]string{
		"f 1//1 2//2 3//3": "f 1 2 3", "f 1/1 2/2 3/3": "f 1 2 3", "f 1/0/0 2/-1/-1 3/9/9": "f 1 2 3", "l 1/1 2/2": "l 1 2",
		"vt 0.5 0\nf 1/1/1 2/1/2 3/1/3": "vt 0.5 0\nf 1/1 2/1 3/1", "vn 1 0 0\nf 1/1/1 2/2/1 3/3/1": "vn 1 0 0\nf 1//1 2//1 3//1",
	} {
		if got, want := mesh(t, square+text), mesh(t, square+plain); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gave %+v, want %+v", text, got, want)
		}
	}
}

func TestAttributesThatAreNotFiniteAreReplaced(t *testing.T) {
	for word := range strings.FieldsSeq(`nan -nan NaN NAN +nan -nan(ind) nan(snan) -NAN(IND) nan(0x400000) NaNQ qnan inf -inf +INF Infinity -Infinity
		1.#QNAN0 -1.#QNAN 1.#SNAN0 -1.#IND00 1.#INF00 -1.#INF00e+000 1.#J -1.#IO 1.#R 1.$ ∞`) {
		text := fmt.Sprintf("v 0 0 0 1 %s 0\nv 1 0 0 1 0 0\nv 0 1 0\nvt %[1]s 0.25 %[1]s\nvt 0.5 %[1]s\nvn 1 %[1]s 0\nvn 1 0 0\nf 1/1/1 2/2/1 3/2/2", word)
		d := mesh(t, text, "a.obj:1: vertex colours", "a.obj:4: texture coordinates", "a.obj:6: normals")
		equal(t, d.Colors, white, mgl32.Vec4{1, 0, 0, 1}, white)
		equal(t, d.UVs, []mgl32.Vec2{{0, 0.75}, {0.5, 1}, {0.5, 1}}...)
		equal(t, d.Normals, []mgl32.Vec3{{0, 0, 1}, {0, 0, 1}, {1, 0, 0}}...)
	}
}

func TestLinesAndPointsWithBadNormalsAreUnlit(t *testing.T) {
	for _, text := range []string{"l 1//1 2//2", "p 1//1 2//2"} {
		equal(t, mesh(t, square+"vn nan nan nan\nvn 0 0 1\n"+text, "normals").Normals)
	}
}

func TestSmoothingGroupsDecideTheNormals(t *testing.T) {
	// A ridge along z, between two faces that fall by height over a width of 1.
	for _, c := range []struct {
		first, second string
		height        float32
		smooth        bool
	}{
		{"s 1", "", 1, true}, {"s 1", "s 2", 1, false}, {"s off", "", 0.1, false}, {"s 0", "", 0.1, false},
		{"s 1", "usemtl (null)\ng other", 1, true}, {"", "", 0.1, true}, {"", "", 1, false},
	} {
		d := mesh(t, fmt.Sprintf("v 0 0 0\nv 0 0 1\nv 1 -%v 0\nv -1 -%[1]v 0\n%s\nf 1 2 3\n%s\nf 2 1 4", c.height, c.first, c.second))
		own := mgl32.Vec3{c.height, 1, 0}.Normalize()
		near(t, d.Normals[2], own)
		if c.smooth {
			own = mgl32.Vec3{0, 1, 0}
		}
		near(t, d.Normals[0], own)
	}
}

func TestASeamOfRepeatedVerticesIsSmoothByDefault(t *testing.T) {
	d := mesh(t, "v 0 0 0\nv 0 0 1\nv 1 -0.1 0\nf 1 2 3\nv -0 0 1\nv 0 0 0\nv -1 -0.1 0\nf 4 5 6")
	for _, i := range []int{0, 1, 3, 4} {
		near(t, d.Normals[i], mgl32.Vec3{0, 1, 0})
	}
}

func TestVerticesAreSharedHoweverManyMeetAtAPosition(t *testing.T) {
	text := square
	for i := range 100 {
		text += fmt.Sprintf("vt %d 0\nf 1/-1 2 3\nf 1/-1 3 4\n", i)
	}
	d := mesh(t, "s off\nvn 0 0 1\n"+strings.NewReplacer("/-1", "/-1/1", " 2 3\n", " 2//1 3//1\n", " 3 4\n", " 3//1 4//1\n").Replace(text))
	if len(d.Positions) != 103 || d.UVs[d.Indices[len(d.Indices)-3]][0] != 99 {
		t.Errorf("%d vertices, want 103", len(d.Positions))
	}
}

func TestVertexColours(t *testing.T) {
	for _, text := range []string{"v 0 0 0\nv 1 0 0 1 0.2 0\nv 0 1 0 0 0 1 0.2\n", "v 0 0 0 2\nv 1 0 0 255 51 0\nv 0 1 0 0 0 255 51\n"} {
		equal(t, mesh(t, text+"f 1 2 3").Colors, []mgl32.Vec4{{1, 1, 1, 1}, {1, 0.2, 0, 1}, {0, 0, 1, 0.2}}...)
	}
}

func TestLinesAndPoints(t *testing.T) {
	m := read(t, open(t, square+"l 1 2 3\np 4 1\nf 3 4"), "two corners")
	l, p := m.Nodes[0].Mesh.Geometry.Data(), m.Nodes[1].Mesh.Geometry.Data()
	cloud := mesh(t, square, "no faces")
	equal(t, []topology.Topology{l.Topology, p.Topology, cloud.Topology}, topology.LineList, topology.PointList, topology.PointList)
	equal(t, l.Indices, 0, 1, 1, 2, 2, 3)
	equal(t, p.Positions, mgl32.Vec3{0, 1, 0}, mgl32.Vec3{})
	equal(t, cloud.Indices, 0, 1, 2, 3)
}

func TestObjectsAndGroupsBecomeNodes(t *testing.T) {
	m := read(t, open(t, square+"o old cart\ng left wheel\nf 1 2 3\ng body\nf 1 2 3\ng left wheel\nf 1 3 4\no empty\no caf\xe9\nf 1 2 3"))
	var got []string
	for _, n := range m.Nodes {
		got = append(got, fmt.Sprint(n.Name, n.Children))
		if n.Mesh.Geometry != nil {
			got[len(got)-1] += fmt.Sprint(len(n.Mesh.Geometry.Data().Indices) / 3)
		}
	}
	equal(t, got, "old cart[1 2]", "left wheel[]2", "body[]1", "café[]1")
}

func TestUnknownStatementsAreWarnings(t *testing.T) {
	read(t, open(t, square+"csh echo\ncall b.obj\ncsh echo\nmg off\nmg 1 0.5\nf 1 2 3"), `a.obj:5: "csh"`, `"call"`, ":9: merging")
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, cause := range map[string]string{
		"f 1 2 5": "no vertex 5", "f 0 1 2": "count from 1", "f -5 1 2": "no vertex -5", "f 1/2 2/1 3/1\nvt 0 0": "no texture coordinate 2",
		"f 1//2 2 3\nvn 0 0 1": "no normal 2", "f 1 2 99999999999": "too large", "f 1 2 x": "not a corner", "f 1/// 2 3": "not a corner",
		"f 1.5 2 3": "not a corner", "f 1": "at least 3", "l 1": "at least 2", "v 1,5 2,5 3,5": "decimal comma", "vt 0,5 1": "decimal comma",
		"v 1 2": "missing", "v 1 2 3 4 5": "has 5", "v 1 2 nan": "not a finite", "vn 1e99 0 0": "too large", "<<<<<<< HEAD": "not an OBJ statement",
		"v1 2 3": "not an OBJ statement", "v 1 2 3 nan": "not a finite", "v -1.#IND 2 3": "not a finite", "vt nano 1": "not a number",
		"f 1//1 2//1 5//1": "no vertex 5",
	} {
		_, err := Read(open(t, square+text+"\nf 1 2 3\n"))
		sourcetest.Refused(t, err, "a.obj:5:", cause)
	}
}

func TestVerticesAreLimited(t *testing.T) {
	for text, place := range map[string]string{square + square: "a.obj:6:", square + "s off\nf 1 2 3\nf 1 3 4": "a.obj: 6 vertices"} {
		_, err := Read(sourcetest.Open(t, source.Limits{Vertices: 5}, "a.obj", text))
		sourcetest.Refused(t, err, place, "Limits.Vertices")
	}
}

const everything = "mtllib a.mtl\n" + square + `v 0 0 1 0.5
v 1 0 1 1 0 0
vt 0 1
vn 0 0 1
o thing
g part
usemtl wood
s 1
f 1/1/1 2/1/1 3/1/1 -3//1
f 1 2 6 3 5
l 1 2 \
 3
p 1
cstype rat bspline
deg 1 2
surf 0 1 0 1 1/1 2/1 3/1 4/1 5/1 6/1
parm u 0 0 1 1
parm v 0 0 0 1 1 1
trim 0 1 1
end
cstype cardinal
curv 0 1.5 1 2 3 4 5
parm u 0 1 2
end
cstype bezier
deg 2
curv 0 1 1 2 3
end
bsp 1 2 3 4 5 6 1 2 3 4 5 6 1 2 3 4
`

const everyMaterial = "newmtl wood\nKd 1 0.5 0\nKs 1\nKe 0 0 0\nNs 9\nd 0.5\nTr 0.1\nillum 2\nmap_Kd -s 2 2 -clamp on a.png\nmap_d -imfchan r b.png\nbump a.png"

// inputChecker returns a check that any pair of files gives a sound model or a proper error.
func inputChecker(t testing.TB) func(t *testing.T, text, library string) {
	a, b := picture(t, 255, 255), picture(t, 0)
	return func(t *testing.T, text, library string) {
		file := sourcetest.Open(t, source.Limits{Vertices: 10_000}, "a.obj", text, "a.mtl", library, "a.png", a, "b.png", b)
		Sniff(file.Head())
		if m, err := Read(file); err != nil {
			sourcetest.Refused(t, err)
		} else if err := m.Check(); err != nil {
			t.Error(err)
		}
	}
}

func TestEveryTruncation(t *testing.T) {
	read(t, open(t, everything, "a.mtl", ""), "trims", "not defined")
	check := inputChecker(t)
	for size := range len(everything) {
		check(t, everything[:size], everyMaterial)
	}
	for size := range len(everyMaterial) {
		check(t, usesWood, everyMaterial[:size])
	}
}

const usesWood = square + "mtllib a.mtl\nusemtl wood\nf 1 2 3"

func FuzzRead(f *testing.F) {
	f.Add(everything, everyMaterial)
	f.Add(usesWood, everyMaterial)
	f.Fuzz(inputChecker(f))
}

// hills writes a grid of side by side vertices. The corner is a format for one index.
func hills(side int, corner string, quads bool) string {
	var b strings.Builder
	for i := range side * side {
		x, z := float64(i%side)/10, float64(i/side)/10
		fmt.Fprintf(&b, "v %.6f %.6f %.6f\n", x, math.Sin(x)*math.Cos(z), z)
		if strings.Contains(corner, "/") {
			n := mgl32.Vec3{float32(-math.Cos(x) * math.Cos(z)), 1, float32(math.Sin(x) * math.Sin(z))}.Normalize()
			fmt.Fprintf(&b, "vt %.6f %.6f\nvn %.4f %.4f %.4f\n", x/100, z/100, n[0], n[1], n[2])
		}
	}
	face := func(indices ...int) {
		b.WriteString("f")
		for _, i := range indices {
			fmt.Fprintf(&b, " "+corner, i)
		}
		b.WriteString("\n")
	}
	for i := 1; i < side*(side-1); i++ {
		if i%side != 0 && quads {
			face(i, i+side, i+side+1, i+1)
		} else if i%side != 0 {
			face(i, i+side, i+side+1)
			face(i, i+side+1, i+1)
		}
	}
	return b.String()
}

func BenchmarkRead(b *testing.B) {
	for _, c := range []struct {
		name, start, corner string
		quads               bool
	}{
		{"triangles", "", "%[1]d/%[1]d/%[1]d", false}, {"quads", "", "%[1]d/%[1]d/%[1]d", true},
		{"positions only", "", "%d", false}, {"positions only, flat", "s off\n", "%d", false},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := c.start + hills(400, c.corner, c.quads)
			fsys := fstest.MapFS{"a.obj": {Data: []byte(text)}}
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				file, err := source.Open(fsys, "a.obj", source.Limits{})
				if err != nil {
					b.Fatal(err)
				}
				read(b, file)
			}
		})
	}
}

func TestOnlyAModelThatFloat32DistortsIsRecentred(t *testing.T) {
	for text, origin := range map[string]mgl32.Vec3{
		"v 100.1 0 100.1\nv 100.3 0 100.1\nv 100.1 0 100.3":                 {},
		"v 500000 0 -5400000\nv 500002 0 -5400000\nv 500000 0 -5400002":     {},
		"v -60000.1 0 0\nv 60000.1 0 0\nv 0 0 60000.1":                      {},
		"v 500000 0 -5400000\nv 500000.2 0 -5400000\nv 500000 0 -5400000.2": {500000, 0, -5400000},
		"v 7000000 0 0\nv 7000000.2 0 0\nv 7000000 1 0\nv 0 0 0":            {7000000, 0, 0},
	} {
		equal(t, []mgl32.Vec3{read(t, open(t, text+"\nf 1 2 3")).Nodes[0].Transform.Position}, origin)
	}
}

func TestPartsTooFarApartForOneOriginAreAWarning(t *testing.T) {
	const triangle = "v %[1]d 0 0\nv %[1]d.2 0 0\nv %[1]d 1 0\nf -3 -2 -1\n"
	read(t, open(t, fmt.Sprintf(triangle, 0)+fmt.Sprintf(triangle, 5400000)), "near 5400000,0,0 lose precision as float32, and move by 0.2")
}
