package patches

import (
	"fmt"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/internal/source/sourcetest"
)

// grid writes the points (column, row, z), so many to a line.
func grid(width, height, z, perLine int) (text string) {
	for i := range width * height {
		text += fmt.Sprintf("%d.0 %d %d\t", i%width, i/width, z)
		if (i+1)%perLine == 0 {
			text += "\n"
		}
	}
	return text
}

const indices = "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16\n17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32\n"

// dialects each have two bicubics, at z = 0 and z = 1.
var dialects = []struct{ name, format, text string }{
	{"Newell", "newell", "2\n" + indices + "32\n" + strings.ReplaceAll(grid(4, 4, 0, 1)+grid(4, 4, 1, 1), " ", ",")},
	{"Newell with spaces", "newell", "2\n" + strings.ReplaceAll(indices, ",", ", ") + "32\n" + grid(4, 4, 0, 1) + grid(4, 4, 1, 1)},
	{"degrees", "bpt", "# two\n2\n3 3 # cubic\n" + grid(4, 4, 0, 1) + "\n3 3\n" + grid(4, 4, 1, 1)},
	{"orders", "bpt", "2\r\n4 4\r\n" + grid(4, 4, 0, 4) + "4 4\n" + grid(4, 4, 1, 4)},
	{"degrees once", "bpt", "2\n3 3\n" + grid(4, 4, 0, 1) + grid(4, 4, 1, 1)},
	{"orders once", "bpt", "2\n4 4\n" + grid(4, 4, 0, 2) + grid(4, 4, 1, 2)},
	{"rows", "bez", "2\n" + grid(4, 4, 0, 4) + "\n" + grid(4, 4, 1, 4)},
}

func open(t testing.TB, text string) *source.File {
	return sourcetest.Open(t, source.Limits{Vertices: 1000}, "a", text)
}

func TestEveryDialectGivesTheSamePatches(t *testing.T) {
	for _, d := range dialects {
		t.Run(d.name, func(t *testing.T) {
			file := open(t, d.text)
			m, err := Read(file)
			if err != nil {
				t.Fatal(err)
			}
			surface := m.Nodes[0].Patch.Surface
			if !Sniff(file.Head()) || m.Format != d.format || surface.Patches() != 2 || !m.Nodes[0].Material.Look.DoubleSided {
				t.Fatalf("sniffed %v, as %s with %d patches", Sniff(file.Head()), m.Format, surface.Patches())
			}
			if got, want := surface.At(1, 0.5, 0.25).Position, (mgl32.Vec3{1.5, 0.75, 1}); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
			sourcetest.Warned(t, file)
		})
	}
}

func TestPatchesMayDifferInDegree(t *testing.T) {
	m, err := Read(open(t, "2\n1 2\n"+grid(3, 2, 0, 1)+"4 4\n"+grid(5, 5, 1, 5)))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []mgl32.Vec3{{1, 0.5, 0}, {2, 2, 1}} {
		if got := m.Nodes[0].Patch.Surface.At(i, 0.5, 0.5).Position; got != want {
			t.Errorf("patch %d has its middle at %v, want %v", i, got, want)
		}
	}
}

func TestAWrongCountIsAWarning(t *testing.T) {
	for _, d := range dialects {
		file := open(t, "2000000000"+strings.TrimPrefix(d.text, "# two\n")[1:])
		if _, err := Read(file); err != nil {
			t.Errorf("%s: %v", d.name, err)
		}
		sourcetest.Warned(t, file, "a:1: the count of patches is 2000000000, but the file has 2")
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	newell, bez := dialects[0].text, dialects[6].text
	for _, c := range [][3]string{
		{"<<<<<<< HEAD\n" + bez, "a:1:", "count of patches"},
		{"2\n", "a:1:", "before its first patch"},
		{strings.Replace(bez, "1.0 1 0", "1,5 1 0", 1), "a:3:", "decimal comma"},
		{strings.ReplaceAll(bez, ".", ","), "a:2:", "decimal comma"},
		{strings.ReplaceAll(dialects[2].text, ".", ","), "a:4:", "decimal comma"},
		{strings.ReplaceAll(newell, ".", ","), "a:5:", "decimal comma"},
		{strings.Replace(bez, "1.0 1 1", "nan 1 1", 1), "a:8:", "not a finite"},
		{strings.Replace(bez, "1.0 1 1", "1e30 1 1", 1), "a:7: point 5", "beyond"},
		{bez + "1 2 3\n\n", "a:11:", "patch 3 ends after 1 of its 16"},
		{bez + "1 2 3 4\n", "a:11:", "4 numbers"},
		{strings.Replace(newell, ",32", ",33", 1), "a:3:", "index 33"},
		{strings.Replace(newell, ",32", "", 1), "a:3:", "15 indices"},
		{strings.Replace(newell, "\n32\n", "\n2000000000\n", 1), "a:36:", "32 of the 2000000000"},
		{"1\n99999 99999\n0 0 0", "a:2:", "outside 1 to 7"},
		{"2\n3 3\n" + grid(4, 4, 0, 4) + "0 0 0\n3 3\n" + grid(4, 4, 0, 4), "a:7:", "more than its 16"},
		{"70\n" + strings.Repeat(grid(4, 4, 0, 16), 70), "a:64:", "Limits.Vertices"},
	} {
		_, err := Read(open(t, c[0]))
		sourcetest.Refused(t, err, c[1], c[2])
	}
}

// A file that is cut short is refused, unless that is between its patches, which gets a warning.
func TestEveryTruncation(t *testing.T) {
	for _, d := range dialects {
		text := strings.TrimSpace(d.text)
		for size := range len(text) {
			file := open(t, text[:size])
			m, err := Read(file)
			if err != nil {
				sourcetest.Refused(t, err)
				continue
			}
			if r := m.Nodes[0].Patch.Surface.Shape().Rects; len(r) != 1 || len(r[0].Points) != 16 {
				t.Errorf("%s, cut to %d bytes, gave %v", d.name, size, r)
			}
			sourcetest.Warned(t, file, "the file has 1")
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, d := range dialects {
		f.Add(d.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := open(t, text)
		Sniff(file.Head())
		if m, err := Read(file); err != nil {
			sourcetest.Refused(t, err)
		} else if m.Nodes[0].Patch.Surface.Patches() == 0 {
			t.Error("no patches, and no error")
		}
	})
}
