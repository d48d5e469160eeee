package radiant_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/radiant"
	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/internal/source/sourcetest"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
)

func TestBrushesAreClosedAndFaceOutward(t *testing.T) {
	const n = 100
	prism := "( 0 0 0 ) ( 1 0 0 ) ( 0 1 0 ) " + stone + "\n( 0 0 10 ) ( 0 1 10 ) ( 1 0 10 ) " + stone + "\n"
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / n)
		prism += fmt.Sprintf("(%g %g 0)(%[1]g %[2]g 1)(%g %g 0) %s\n", 50*cos, 50*sin, 50*cos-sin, 50*sin+cos, stone)
	}
	for name, c := range map[string]struct {
		sides     string
		volume    float64
		triangles int
	}{
		"cube":           {cube(stone), 64 * 64 * 64, 12},
		"repeated sides": {cube(stone) + cube(stone), 64 * 64 * 64, 12},
		"wedge":          {cube(stone) + "( 64 0 0 ) ( 64 0 1 ) ( 0 64 0 ) " + stone, 64 * 64 * 32, 8},
		"prism":          {prism, 10 * n * 50 * 50 * math.Tan(math.Pi/n), 4*n - 4},
		"brushDef":       {"brushDef {" + cube("( ( 1 0 0 ) ( 0 1 0 ) ) walls/stone 0 0 0") + "}", 64 * 64 * 64, 12},
	} {
		m, _ := read(t, world(c.sides))
		mesh := m.Nodes[1].Mesh.Geometry.Data()
		if volume, open := measure(mesh); math.Abs(float64(volume)/c.volume-1) > 1e-4 || open != 0 || len(mesh.Indices) != 3*c.triangles {
			t.Errorf("%s: volume %v, %d open edges and %d triangles", name, volume, open, len(mesh.Indices)/3)
		}
	}
}

func TestEdgesAreSplitWhereCornersMeetThem(t *testing.T) {
	// Three floor tiles make a square, and two of them end at the middle of the third's edge.
	m, _ := read(t, world(box(mgl32.Vec3{}, mgl32.Vec3{32, 64, 8}, stone, caulk),
		box(mgl32.Vec3{32, 0, 0}, mgl32.Vec3{64, 20, 8}, stone, caulk), box(mgl32.Vec3{32, 20, 0}, mgl32.Vec3{64, 64, 8}, stone, caulk)))
	if volume, open := measure(m.Nodes[1].Mesh.Geometry.Data()); open != 7 || volume != 64*64*8/3.0 {
		t.Errorf("%d edges are open, want the 7 of the rim; the cone to the origin holds %v", open, volume)
	}
}

func TestTextureCoordinates(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		at   mgl32.Vec3
		want mgl32.Vec2
	}{
		// The texture is 128 by 32.
		"floor":      {world(cube("walls/stone 16 8 0 0.5 2", caulk)), mgl32.Vec3{64, 64, 64}, mgl32.Vec2{(128 + 16) / 128.0, (-32 + 8) / 32.0}},
		"turned":     {world(cube("walls/stone 0 0 90 1 1", caulk)), mgl32.Vec3{64, 0, 64}, mgl32.Vec2{0, 2}},
		"no scale":   {world(cube("walls/stone 0 0 0 0 0", caulk)), mgl32.Vec3{64, 0, 64}, mgl32.Vec2{0.5, 0}},
		"wall":       {world(cube(caulk, stone, caulk)), mgl32.Vec3{64, 64, 64}, mgl32.Vec2{0.5, -2}},
		"other wall": {world(cube(caulk, caulk, stone, caulk)), mgl32.Vec3{64, 64, 0}, mgl32.Vec2{0.5, 0}},
		"Valve":      {world(cube("walls/stone [ 0 1 0 64 ] [ 1 0 0 0 ] 30 1 4", caulk)), mgl32.Vec3{64, 0, 64}, mgl32.Vec2{0.5, 0.5}},
		"matrix":     {door, mgl32.Vec3{108, 216, 324}, mgl32.Vec2{216*0.25 + 1, 108*0.5 + 2}},
	} {
		m, _ := read(t, c.text, "textures/Walls/Stone.PNG", picture(t, 128, 32))
		mesh := m.Nodes[slices.IndexFunc(m.Nodes, func(n model.Node) bool { return strings.HasSuffix(n.Name, "stone") })].Mesh.Geometry.Data()
		if i := slices.Index(mesh.Positions, c.at); i < 0 || mesh.UVs[i].Sub(c.want).Len() > 1e-5 {
			t.Errorf("%s: got %v at %v, want %v at %v", name, mesh.UVs, mesh.Positions, c.want, c.at)
		}
	}
}

func TestPatches(t *testing.T) {
	def3 := func(counts string) string {
		return strings.NewReplacer("Def2", "Def3", "( 3 5 ", "( 3 5 "+counts, "walls/stone", `"textures/walls/stone"`).Replace(arch)
	}
	for text, height := range map[string]float32{arch: 8, def3("4 1 "): 8, def3("1 4 "): 0} {
		m, _ := read(t, world(text))
		surface := m.Nodes[1].Patch.Surface
		if p := surface.At(0, 0.5, 0.25); p.Position.Sub(mgl32.Vec3{8, 30, height}).Len() > 1e-4 || p.Normal[2] > -0.9999 || p.UV != (mgl32.Vec2{1, 1}) {
			t.Errorf("got %+v, want a height of %v, facing down", p, height)
		}
		if corner := surface.At(0, 1, 1).Position; corner != (mgl32.Vec3{16, 0, 0}) {
			t.Errorf("the noise in %v would open a crack", corner)
		}
	}
}

func TestEntitiesKeepTheirKeysAndPlaces(t *testing.T) {
	m, file := read(t, "Version 2\n"+door+`{ "classname" "light" "note" "say \"hi\" // {" "path" "c:\art\"
		"model" "a.ase" "rotation" "0 1 0 -1 0 0 0 0 1" "origin" "" }`)
	if n := m.Nodes[0]; n.Name != "door" || n.Transform.Position != (mgl32.Vec3{100, 200, 300}) || !slices.Equal(n.Children, []int{1, 2}) {
		t.Errorf("got %+v", n)
	}
	low, high := m.Nodes[2].Mesh.Geometry.Bounds()
	if world := m.Nodes[0].Transform.Matrix().Mul4(m.Nodes[2].Transform.Matrix()); world != mgl32.Ident4() ||
		low != (mgl32.Vec3{92, 184, 276}) || high != (mgl32.Vec3{108, 216, 324}) {
		t.Errorf("the door is from %v to %v, under %v", low, high, world)
	}
	want := components.Keys{"classname": "light", "note": `say "hi" // {`, "path": `c:\art\`, "model": "a.ase", "rotation": "0 1 0 -1 0 0 0 0 1", "origin": ""}
	if n := m.Nodes[3]; n.Name != "light" || !maps.Equal(n.Keys, want) || n.Transform.Rotation.Rotate(mgl32.Vec3{1, 0, 0})[1] < 0.9999 {
		t.Errorf("got %+v", n)
	}
	sourcetest.Warned(t, file, `"origin" does not have 3`, "2 materials", "do not shine", "not loaded")
}

func TestToolsAreHidden(t *testing.T) {
	for name, hidden := range map[string]bool{
		"common/caulk": true, "COMMON/CAULK": true, "textures/common/monster_clip": true, `common\weapclip`: true, "common/trigger": true,
		"common/nodrawnonsolid": true, "textures/editor/visportal": true, "clip": true, "mine/nodraw": true, "common/hint": true,
		"common/black": false, "space/eclipse": false, "signs/trigger_happy": false, "{fence": false, "uncommon/brick": false,
	} {
		if m, _ := read(t, world(cube(name+" 0 0 0 1 1"))); m.Nodes[1].Hidden != hidden || m.Nodes[1].Material.Look.Name != name {
			t.Errorf("%s: got %+v", name, m.Nodes[1])
		}
	}
}

func TestLooksAreSharedAndStandInsDiffer(t *testing.T) {
	m, file := read(t, world(cube("Walls/Stone 0 0 0 1 1", "a/b 0 0 0 1 1", "a/c 0 0 0 1 1"))+door, "textures/walls/wood_d.png", picture(t, 4, 2))
	look := func(node int) *components.Look { return m.Nodes[node].Material.Look }
	if look(1) != look(5) || look(1).Color == look(2).Color || look(2).Color == look(3).Color || look(6).Texture.Image.Bounds().Dx() != 4 {
		t.Errorf("got %+v", m.Nodes)
	}
	sourcetest.Warned(t, file, "maps/a.map:4: 3 materials")
}

func TestUnsoundBrushesAreLeftOutWithAWarning(t *testing.T) {
	lines := strings.SplitAfter(cube(caulk), "\n")
	m, file := read(t, world(strings.Join(lines[1:], ""), box(mgl32.Vec3{9, 9, 9}, mgl32.Vec3{}, caulk), cube(caulk)+"(0 0 0)(1 1 1)(2 2 2) "+caulk))
	if volume, _ := measure(m.Nodes[1].Mesh.Geometry.Data()); volume != 64*64*64 {
		t.Errorf("the volume is %v", volume)
	}
	sourcetest.Warned(t, file, ":25: a side", ":3: a brush that is not closed", ":10: a brush that encloses nothing")
}

func TestSniff(t *testing.T) {
	for head, want := range map[string]bool{
		everything(): true, "// a\n" + door[:30]: true, `{"asset": {}}`: false, "v 1 2 3": false, "Version 2": false, "32\n3 3\n": false, "": false,
	} {
		if radiant.Sniff([]byte(head)) != want {
			t.Errorf("%.30q is not taken as %v", head, want)
		}
	}
}

func TestATextureAmongTheToolsIsDrawnUnlessItNamesOne(t *testing.T) {
	for hidden, names := range map[bool]string{
		false: `common/brick COMMON/Brick2 common/ladder_rusty common/eclipse common/original common/clipboard common/slickrock common/black
			common/portal system/panel tools/hammer editor/desk`,
		true: `common/caulk common/watercaulk common/clip common/metalclip common/clip_nosight common/clipmonster common/weapclip common/trigger
			common/trigmulti common/hint common/subtlehint common/hintskip common/skip common/slick common/areaportal common/clusterportal
			common/antiportal editor/visportal common/origin common/nodrop common/nodrawnonsolid common/donotenter common/lightgrid common/ladder
			common/cushion common/invisible common/collision common/shadow2 editor/aassolid tools/toolsnodraw tools/toolstrigger system/clip`,
	} {
		for name := range strings.FieldsSeq(names) {
			m, file := read(t, world(cube(name+" 0 0 0 1 1")), "textures/"+name+".png", picture(t, 4, 2))
			texture := m.Nodes[1].Material.Look.Texture.Image
			if m.Nodes[1].Hidden != hidden || !hidden && texture.Bounds().Dx() != 4 {
				t.Errorf("%s: hidden is %v, with a texture of %T", name, m.Nodes[1].Hidden, texture)
			}
			sourcetest.Warned(t, file)
		}
	}
}

func TestAnUnknownToolIsHiddenWithAWarning(t *testing.T) {
	m, file := read(t, world(cube("common/mapzone 0 0 0 1 1")))
	if !m.Nodes[1].Hidden {
		t.Error("it is drawn")
	}
	sourcetest.Warned(t, file, `:4: material "common/mapzone" is hidden`)
}

func TestCommentsRunToTheEndOfTheirLine(t *testing.T) {
	plain := strings.Replace(world(cube("#lava;2 0 0 0 1 1"), arch), "{\n", "{\n\"wad\" \"a.wad ;b.wad #c\"\n", 1)
	for _, mark := range []string{";", "#"} {
		comment := mark + `it's a "comment { (`
		text := comment + "\n" + strings.NewReplacer("1 1\n", "1 1 "+comment+"\n", "}\n", "}"+comment+"\n", ")\n", ") "+comment+"\n").Replace(plain) + mark
		m, _ := read(t, text)
		volume, _ := measure(m.Nodes[2].Mesh.Geometry.Data())
		if volume != 64*64*64 || m.Nodes[2].Name != "#lava;2" || m.Nodes[1].Patch.Surface == nil || m.Nodes[0].Keys["wad"] != "a.wad ;b.wad #c" {
			t.Errorf("%s: the volume is %v, in %+v", mark, volume, m.Nodes)
		}
		if !radiant.Sniff([]byte(text)) {
			t.Errorf("%s: it is not known as a map", mark)
		}
		_, err := radiant.Read(sourcetest.Open(t, source.Limits{}, "a.map", comment+"\n"+comment+"\n{ oops"))
		sourcetest.Refused(t, err, "a.map:3:")
	}
}

func TestTextureNumbersThatAreNotFiniteAreTakenAsZero(t *testing.T) {
	text := world(cube("walls/stone N N N N 1"), cube("walls/stone [ 1 0 N N ] [ 0 1 0 0 ] N 1 1"), strings.Replace(arch, "0 0 1 )", "0 N N)", 1)) +
		strings.Replace(door, "0.25 0 1", "N 0 N", 1)
	uvs := func(word string, warnings ...string) (all []mgl32.Vec2) {
		m, file := read(t, strings.ReplaceAll(text, "N", word), "textures/walls/stone.png", picture(t, 4, 4), "textures/walls/wood.png", picture(t, 4, 4))
		sourcetest.Warned(t, file, warnings...)
		return slices.Concat(m.Nodes[1].Mesh.Geometry.Data().UVs, m.Nodes[1].Patch.Surface.Shape().Rects[0].Attributes.UVs, m.Nodes[3].Mesh.Geometry.Data().UVs)
	}
	for _, word := range []string{"nan", "-nan(ind)", "-1.#IND00", "inf"} {
		if got, want := uvs(word, ":4: texture coordinates"), uvs("0"); !slices.Equal(got, want) {
			t.Errorf("%s gave %v, want %v", word, got, want)
		}
	}
}

func TestWhatIsTooFarOutIsAWarning(t *testing.T) {
	for text, warning := range map[string]string{
		world(strings.Replace(arch, "( 8 20 16", "( 8 5400000.2 16", 1)):        ":10: coordinates near 8,5400000,16 lose precision",
		world(box(mgl32.Vec3{0, 5400000, 0}, mgl32.Vec3{8, 5400008, 8}, stone)): ":3: a brush that reaches farther than 1048576 from the origin",
	} {
		_, file := read(t, text, "textures/walls/stone.png", picture(t, 4, 4))
		sourcetest.Warned(t, file, warning)
	}
}
