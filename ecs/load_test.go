package ecs_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/camber3d/camber/ecs"
)

// sealed puts a body in the envelope of docs/saves.md.
func sealed(version uint32, body string) []byte {
	file := binary.LittleEndian.AppendUint32([]byte("CAMBERSV"), version)
	file = append(binary.LittleEndian.AppendUint64(file, uint64(len(body))), body...)
	return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file))
}

func bodyOf(file []byte) []byte { return file[20 : len(file)-4] }

func number(n int) string { return string(binary.AppendUvarint(nil, uint64(n))) }

func sampleWorld(tb testing.TB) *ecs.World {
	w := newWorld(tb)
	ring := &Node{}
	ring.Next = ring
	parent := w.Spawn(ecs.Value(kitchen()), ecs.Value(*ring), ecs.Value(Patch{&surface{degree: 3}}))
	child := w.Spawn(ecs.Value(Frozen{}), ecs.Value(Follows{Grudges: map[ecs.Entity]int{parent: 1}}))
	succeed(tb, w.SetParent(child, parent))
	ecs.WriteResource[Player](w).Entity = child
	return w
}

// refuser returns a function that loads a bad file, checks that the world is as it was, and returns the error.
func refuser(t *testing.T) func(file []byte, c ecs.Catalog) error {
	w := sampleWorld(t)
	entities, was := matches(w.Query()), save(t, w, catalog())
	t.Cleanup(func() {
		expect(t, "the world is as it was", bytes.Equal(save(t, w, catalog()), was), true)
		expect(t, "the next entity", w.Spawn(), sampleWorld(t).Spawn())
	})
	return func(file []byte, c ecs.Catalog) error {
		t.Helper()
		err := w.Load(bytes.NewReader(file), c)
		expect(t, "refused", err != nil, true)
		expectList(t, "entities", matches(w.Query()), entities...)
		return err
	}
}

func TestTheFormatIsAsDocumented(t *testing.T) {
	want := sealed(1, ""+
		"\x06\x04Node\x04Next\x04Data\x04Tags\x06Player\x06Entity"+ // names
		"\x02\x03\x01\x02\x03\x01\x05"+ // layouts
		"\x01\x0c\x07\x08\x01\x02\x00\x00\x80\x3f\x00\x00\x00\xc0"+ // one object: the floats 1 and -2
		"\x02\x01\x01\x00"+ // two entities, the second a child of the first
		"\x01\x00\x01\x01\x0a\x00\x00\x0c\x00\x00"+ // a Node on the second
		"\x01\x04\x0a\x01\x0b\x01") // the resource
	w := newWorld(t)
	parent, children := family(t, w, 1)
	ecs.Set(w, children[0], Node{Data: []float32{1, -2}})
	ecs.WriteResource[Player](w).Entity = parent
	expectList(t, "file", save(t, w, catalog()), want...)
	expectList(t, "data", valuesOf[Node](load(t, want, catalog()))[0].Data, 1, -2)
}

func TestEveryTruncationAndFlippedBitIsRefused(t *testing.T) {
	refuse, file := refuser(t), save(t, sampleWorld(t), catalog())
	for i := range file {
		flipped := slices.Clone(file)
		flipped[i] ^= 1 << (i % 8)
		for _, bad := range [][]byte{file[:i], flipped} {
			expect(t, "is ErrDamagedSave", errors.Is(refuse(bad, catalog()), ecs.ErrDamagedSave), true)
		}
	}
	for i := range bodyOf(file) {
		expect(t, "a cut body is ErrDamagedSave", errors.Is(refuse(sealed(1, string(bodyOf(file)[:i])), catalog()), ecs.ErrDamagedSave), true)
	}
	expectMention(t, refuse([]byte("GIF89a"), nil), "does not begin")
	err := refuse(sealed(2, "anything"), nil)
	expect(t, "is ErrNewerSave", errors.Is(err, ecs.ErrNewerSave), true)
	expectMention(t, err, "format is 2")
	expect(t, "the reader's error", errors.Is(newWorld(t).Load(iotest.ErrReader(io.ErrNoProgress), nil), io.ErrNoProgress), true)
}

func TestABadFileWithAGoodChecksumIsRefusedCheaply(t *testing.T) {
	type Bulky []struct{ Padding [1 << 20]byte }
	c := catalog(ecs.Saved[Bulky]("Bulky"), ecs.Saved[any]("any"), ecs.Saved[ecs.Parent]("Parent"),
		ecs.SavedAs("knot", func(n *Node) *Node { return n }, func(n *Node) (*Node, error) { return n, nil }))
	boast := number(1 << 30)
	// resource makes a body with one name, perhaps one object, and one resource of that name.
	resource := func(name, object, value string) string {
		objects := "\x00"
		if object != "" {
			objects = "\x01" + number(len(object)) + object
		}
		return "\x01" + number(len(name)) + name + "\x00" + objects + "\x00\x00\x01\x00" + value
	}
	refuse := refuser(t)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for _, bad := range []struct{ want, body string }{
		{"a count of 1073741824", boast},
		{"a count of 1073741824", "\x00\x01" + boast},
		{"a count of 1073741824", "\x00\x00" + boast},
		{"an object of 1073741824 bytes", "\x00\x00\x01" + boast},
		{"a count of 1073741824", "\x00\x00\x00" + boast},
		{"a count of 1073741824", "\x01\x06Health\x00\x00\x00\x01\x00" + boast},
		{"a count of 1073741824", resource("Bulky", "\x08"+boast, "\x0c\x00")},
		{"a count of 1073741824", resource("Bulky", "\x07\x00\x01"+boast, "\x0c\x00")},
		{"far more memory", resource("Bulky", "\x08"+number(5000)+strings.Repeat("\x00", 5000), "\x0c\x00")},
		{"nest more than", resource("any", "", strings.Repeat("\x0e\x00", 40_000))},
		{"object 7 of only 0", resource("Bulky", "", "\x0c\x07")},
		{"leads back to it", resource("knot", "\x0c\x00", "\x0c\x00")},
		{"no component or resource ecs.Parent", resource("Parent", "", "\x00")},
		{"no component or resource *image.NRGBA", resource("image.NRGBA", "", "\x00")},
		{"no component or resource int", resource("int", "", "\x00")},
		{"two parents", "\x00\x00\x00\x03\x01\x02\x01\x02\x00\x00\x00"},
		{"has a cycle", "\x00\x00\x00\x02\x01\x01\x01\x00\x00\x00"},
		{"between entities", "\x01\x06Health\x00\x00\x01\x00\x01\x00\x01\x01\x00\x00"},
		{"1 bytes are left over", "\x00\x00\x00\x00\x00\x00\x00"},
	} {
		expectMention(t, refuse(sealed(1, bad.body), c), bad.want)
	}
	endless := sealed(1, "")
	copy(endless[12:], bytes.Repeat([]byte{0xff}, 8))
	expectMention(t, refuse(endless, c), "it ends after 24 bytes")
	runtime.ReadMemStats(&after)
	if after.TotalAlloc-before.TotalAlloc > 20<<20 {
		t.Fatalf("allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func TestLoadReportsWhatTheCatalogLacks(t *testing.T) {
	refuse, w := refuser(t), sampleWorld(t)
	shader := &Shader{}
	w.Spawn(ecs.Value(Look{Shader: shader}))
	file := save(t, w, catalog(ecs.Named("wave", shader)))
	without := func(i int) ecs.Catalog { return slices.Delete(catalog(ecs.Named("wave", shader)), i, i+1) }
	expectMention(t, refuse(file, nil), `component: the catalog has no type named "Follows"`, `"Patch"`)
	expectMention(t, refuse(file, without(5)), `resource: the catalog has no type named "Player"`)
	expectMention(t, refuse(file, without(8)), `ecs_test.Kitchen.Texture: the catalog has no type named "image.NRGBA"`)
	expectMention(t, refuse(file, catalog()), `saved entity 2, ecs_test.Look.Shader: the catalog has no value named "wave"`)
	expectMention(t, refuse(file, catalog(ecs.Named("wave", new(int)))), "is a *int, which does not fit *ecs_test.Shader")

	w = newWorld(t)
	w.Spawn(ecs.Value(Patch{&surface{degree: -1}}))
	err := refuse(save(t, w, catalog()), catalog())
	expect(t, "the cause from rebuilding", errors.Is(err, errDegree), true)
	expectMention(t, err, "ecs_test.Patch.Surface")
}

// evolve saves an Old and loads it as a New.
func evolve[New, Old any](t *testing.T, old Old) (New, error) {
	w := newWorld(t)
	*ecs.WriteResource[Old](w) = old
	file := save(t, w, catalog(ecs.Saved[Old]("old")))
	err := w.Load(bytes.NewReader(file), catalog(ecs.Saved[New]("new"), ecs.Saved[New]("old")))
	return *ecs.ReadResource[New](w), err
}

func TestAStructMayGainLoseAndRenameFields(t *testing.T) {
	type Old struct {
		Lost       Kitchen
		LostShared *Health
		Count      int8
		Speed      float32
		A, B       *Health
	}
	type New struct {
		B, A   *Health
		Gained string
		Total  uint64 `save:"Count"`
		Speed  float64
	}
	shared := &Health{5}
	got, err := evolve[New](t, Old{kitchen(), shared, 100, 0.5, shared, shared})
	succeed(t, err)
	expect(t, "equal", reflect.DeepEqual(got, New{shared, shared, "", 100, 0.5}), true)
	expect(t, "shared, though first met in a lost field", got.A, got.B)
}

func TestAValueThatNoLongerFitsIsAnError(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	shared := &Health{}
	type Split struct {
		A *Health
		B *Frozen
	}
	for want, err := range map[string]error{
		".B: saved as one with a *ecs_test.Health": failure(evolve[Split](t, struct{ A, B *Health }{shared, shared})),
		".A: saved as a struct":                    failure(evolve[Split](t, struct{ A Health }{Health{1}})),
		"saved as 300, which does not fit int8":    failure(evolve[int8](t, 300)),
		"saved as -1, which does not fit uint":     failure(evolve[uint](t, -1)),
		"saved as 9223372036854775808":             failure(evolve[int64](t, uint64(1<<63))),
		"saved as 1e+300":                          failure(evolve[float32](t, 1e300)),
		".Points: saved as an integer":             failure(evolve[struct{ Points string }](t, struct{ Points int }{1})),
		"saved as 3 elements":                      failure(evolve[[2]float32](t, [3]float32{1})),
		"elements of 3 x float32":                  failure(evolve[[][4]float32](t, [][3]float32{{}})),
		"two entries have this key":                failure(evolve[map[Frozen]int](t, map[Health]int{{1}: 1, {2}: 2})),
	} {
		expectMention(t, err, want)
	}
}

// FuzzLoad seals its input, so that the checksum does not hide the decoder.
func FuzzLoad(f *testing.F) {
	c := catalog(ecs.Saved[map[string]any]("tags"), ecs.Named("wave", &Shader{}))
	f.Add(bodyOf(save(f, sampleWorld(f), c)))
	for _, component := range []ecs.Component{
		ecs.Value(Node{Next: &Node{Data: []float32{1}}, Tags: map[string]any{"a": map[string]any{}}}),
		ecs.Value(Follows{Grudges: map[ecs.Entity]int{{}: 1}}), ecs.Value(Patch{&surface{}}), ecs.Value(Look{}),
	} {
		w := newWorld(f)
		w.SpawnMany(2, component)
		f.Add(bodyOf(save(f, w, c)))
	}
	w := newWorld(f)
	f.Fuzz(func(t *testing.T, body []byte) {
		entities := matches(w.Query())
		if err := w.Load(bytes.NewReader(sealed(1, string(body))), c); err != nil {
			expectList(t, "entities after a failure", matches(w.Query()), entities...)
			return
		}
		count := w.Len()
		succeed(t, w.Load(bytes.NewReader(save(t, w, c)), c))
		expect(t, "entities after another save and load", w.Len(), count)
	})
}
