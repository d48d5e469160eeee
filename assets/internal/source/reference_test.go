package source_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/camber3d/camber/assets/internal/source"
)

func TestReferencesAreFoundAsPeopleWriteThem(t *testing.T) {
	f := open(t, "m/a.obj", "", "m/b.png", "", "m/B.png", "", "m/Maps/old wood.png", "", "m/100%25.png", "", "c.png", "", "m/e\u0301.png", "")
	for reference, want := range map[string]string{
		`.\b.png`: "m/b.png", "B.png": "m/B.png", `maps\OLD WOOD.PNG`: "m/Maps/old wood.png", "Maps/old%20wood.png": "m/Maps/old wood.png",
		`"Maps/old wood.png"`: "m/Maps/old wood.png", `C:\Users\me\maps\old wood.png`: "m/Maps/old wood.png", "/home/me/b.png": "m/b.png",
		"file:///C:/b.png": "m/b.png", `\\server\share\b.png`: "m/b.png", "../c.png": "c.png", "../../far/b.png": "m/b.png",
		"100%25.png": "m/100%25.png", "É.png": "m/e\u0301.png",
	} {
		if got, err := f.Find(reference); got != want {
			t.Errorf("%s led to %q, %v; want %s", reference, got, err, want)
		}
	}
	for reference, want := range map[string]error{
		"../../c.png": source.ErrOutside, `..\..\c.png`: source.ErrOutside, "%2e%2e/%2e%2e/c.png": source.ErrOutside,
		"/c.png": fs.ErrNotExist, "Maps": fs.ErrNotExist, "": fs.ErrNotExist, "https://example.invalid/d.png": fs.ErrNotExist,
	} {
		if got, err := f.Find(reference); !errors.Is(err, want) {
			t.Errorf("%s led to %q, %v; want %v", reference, got, err, want)
		}
	}
}

func TestALinkOutOfARootIsOutside(t *testing.T) {
	top := t.TempDir()
	in := filepath.Join(top, "in")
	if err := errors.Join(os.Mkdir(in, 0o700), os.WriteFile(filepath.Join(in, "a"), nil, 0o600), os.WriteFile(filepath.Join(top, "b"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../b", filepath.Join(in, "link")); err != nil {
		t.Skip(err)
	}
	root, err := os.OpenRoot(in)
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	f, err := source.Open(root.FS(), "a", source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := f.Open("link"); !errors.Is(err, source.ErrOutside) {
		t.Errorf("got %v", err)
	}
}

func TestAPathOutOfTheFileSystemIsNotSaidToExist(t *testing.T) {
	_, err := open(t, "a", "").Find("../b.png")
	if !errors.Is(err, source.ErrOutside) || err.Error() != `"../b.png" was not found inside the root folder` {
		t.Errorf("got %v", err)
	}
}
