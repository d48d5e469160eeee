package obj

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source/sourcetest"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
)

// picture returns a PNG of one row of greys.
func picture(t testing.TB, levels ...uint8) string {
	var b strings.Builder
	if err := png.Encode(&b, &image.Gray{Pix: levels, Stride: len(levels), Rect: image.Rect(0, 0, len(levels), 1)}); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

const usesM = "mtllib a.mtl\n" + square + "usemtl m\nf 1 2 3\n"

func lookOf(t *testing.T, statements string, warnings ...string) *components.Look {
	t.Helper()
	file := open(t, usesM, "a.mtl", "newmtl m\n"+statements, "old wood.png", picture(t, 10, 20), "7", picture(t, 0, 255), "soft.png", picture(t, 100))
	return read(t, file, warnings...).Nodes[0].Material.Look
}

func TestMaterialsBecomeLooks(t *testing.T) {
	half := components.RGBA(1, 1, 1, 0.25)
	for statements, want := range map[string]components.Look{
		"Ka 0 0 0\nkd 1 0.5 0\nKs 0.5\nKe 0 9 0\nNs 10": {
			Color: components.RGB(1, 0.5, 0), Specular: components.Gray(0.5), Emissive: components.RGB(0, 1, 0), Shininess: 10,
		},
		"Kd 0 0 0\nKs 1 1 1\nillum 1":        {Color: components.Gray(0)},
		"illum 0":                            {Unlit: true},
		"d 0.25\nTr 0.25":                    {Color: half, Blend: gpu.Alpha},
		"Tr 0.75":                            {Color: half, Blend: gpu.Alpha},
		"Tr 1\nnewmtl unused\nbump gone.png": {},
	} {
		want.Name, want.DoubleSided = "m", true
		if got := lookOf(t, statements); !reflect.DeepEqual(*got, want) {
			t.Errorf("%q gave %+v", statements, *got)
		}
	}
}

func TestTextureOptions(t *testing.T) {
	look := lookOf(t, "Kd 0 0 0\nmap_Kd -blendu off -s 2 3 1 -o 0.5 0.25 -clamp on -mm 0 1 old wood.png # oak\nnorm a.png", `a.mtl:4: "norm" is ignored`)
	// (0.25, 0.25) in the file goes to (1, 1) there, which is the top right of the image.
	equal(t, []mgl32.Vec2{look.Coordinates.Matrix.Mul4x1(mgl32.Vec4{0.25, 0.75, 1, 0}).Vec2()}, mgl32.Vec2{1, 0})
	if look.Texture.WrapV != gpu.Clamp || look.Texture.Image.At(1, 0) != (color.Gray{20}) || look.Color.Vec4() != white {
		t.Errorf("got %+v", *look)
	}
	look = lookOf(t, "map_Kd -s 2 7")
	if look.Texture.Image.Bounds().Dx() != 2 || look.Coordinates.Matrix[5] != 1 {
		t.Errorf("a file that is named 7 gave %+v", *look)
	}
	lookOf(t, "map_Kd -mm 0.2 1 7", "-mm is ignored")
}

func TestAMaskCutsOutOrBlends(t *testing.T) {
	cut, soft := lookOf(t, "map_Kd old wood.png\nmap_d 7"), lookOf(t, "map_d soft.png")
	equal[color.Color](t, []color.Color{cut.Texture.Image.At(0, 0), cut.Texture.Image.At(1, 0), soft.Texture.Image.At(0, 0)},
		color.NRGBA{10, 10, 10, 0}, color.NRGBA{20, 20, 20, 255}, color.NRGBA{255, 255, 255, 100})
	if cut.Cutoff != 0.5 || cut.Blend != gpu.Opaque || soft.Blend != gpu.Alpha {
		t.Errorf("got %+v and %+v", *cut, *soft)
	}
}

func TestASurfaceWithoutCoordinatesHasItsTextureUpright(t *testing.T) {
	m := read(t, open(t, usesM+"cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 4 3\nend", "a.mtl", "newmtl m\nmap_Kd a.png", "a.png", picture(t, 0)))
	equal(t, []mgl32.Vec2{m.Nodes[1].Material.Look.Coordinates.Matrix.Mul4x1(mgl32.Vec4{0, 0, 1, 0}).Vec2()}, mgl32.Vec2{0, 1})
}

func TestNamesMayHoldSpacesAndHashes(t *testing.T) {
	m := read(t, open(t, "mtllib my things.mtl b.mtl # both\n"+square+"usemtl Material #25\nf 1 2 3\nusemtl Material #26\nf 1 2 3\nusemtl  tin # dull\nf 1 2 3",
		"My Things.mtl", "newmtl Material #25\nKd 0.25\nnewmtl Material #26\nKd 0.5", "b.mtl", "newmtl tin\nKd 0.75"))
	for i, n := range m.Nodes {
		equal(t, []components.Color{n.Material.Look.Color}, components.Gray(float32(i+1)/4))
	}
}

func TestWhatIsMissingIsAWarningAndADefault(t *testing.T) {
	if look := lookOf(t, "map_Kd gone.png", `a.mtl:2: texture "gone.png" was not found`); look.Texture.Image == nil {
		t.Error("nothing stands in for the texture")
	}
	read(t, open(t, usesM, "a.mtl", ""), `a.obj:6: material "m" is not defined`)
	look := read(t, open(t, usesM), `a.obj:1: material library "a.mtl" was not found`).Nodes[0].Material.Look
	equal(t, []components.Color{look.Color}, components.Gray(0.8))
}

func TestMaterialFaultsNameTheirFileAndLine(t *testing.T) {
	for statement, cause := range map[string]string{"Kd 0,5 0,5 0,5": "comma", "map_Kd -s 1 0,5 a.png": "comma", "d nan": "finite", "=======": "not an MTL"} {
		_, err := Read(open(t, usesM, "a.mtl", "newmtl m\n"+statement))
		sourcetest.Refused(t, err, "a.mtl:2:", cause)
	}
}

// The glTF loader gives a highlight the strength 1 - roughness, and the power 2/roughness^4 - 2.
func TestTheHighlightFadesOutWithNsAsWithRoughness(t *testing.T) {
	strength := func(statement string) float64 {
		return float64(lookOf(t, "Ks 1\n"+statement).Specular.Or(components.Gray(0)).Vec3().X())
	}
	for _, ns := range []float64{0, 0.001, 0.1, 0.5, 1, 2} {
		if got, want := strength(fmt.Sprint("Ns ", ns)), 1-math.Pow(2/(ns+2), 0.25); math.Abs(got-want) > 0.3*want {
			t.Errorf("Ns %v has the strength %v, want about %v", ns, got, want)
		}
	}
	equal(t, []float64{strength("Ns -1"), strength(""), strength("Ns 10"), strength("Ns 250")}, 0, 1, 1, 1)
	if look := lookOf(t, "Ns 5"); look.Specular.Or(components.Gray(0)) != components.Gray(0) {
		t.Errorf("without Ks, the highlight is %v", look.Specular)
	}
}

func TestNoMaterialIsInvisibleInSilence(t *testing.T) {
	for statements, alpha := range map[string]float32{
		"d 0": 1, "d -1": 1, "d 0.0001": 1, "d 0\nTr 1": 1, "Tr 0\nd 0.000": 1, "d 0\nTr 0.75": 0.25, "Tr 0.75\nd 0": 0.25, "d 0\nmap_d 7": 1,
	} {
		look := lookOf(t, statements, `would make material "m" invisible`)
		if look.Color.Vec4().W() != alpha || (look.Blend == gpu.Alpha) != (alpha < 1) {
			t.Errorf("%q gave %+v", statements, *look)
		}
	}
	equal(t, []float32{lookOf(t, "d 0\nd 0.01").Color.Vec4().W(), lookOf(t, "Tr 0.9999").Color.Vec4().W()}, 0.01, 1)
	read(t, open(t, usesM, "a.mtl", "newmtl m\nmap_d a.png", "a.png", picture(t, 0, 0)), "a.mtl:2: the mask")
}
