// Package outside finds the test files that are not part of the project: other people's models, and results of Direct3D.
package outside

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

const defaultFolder = "../shared"

// Path returns the absolute path of a file or folder within the folder that CAMBER_TESTDATA names, by default ../shared. A
// relative folder counts from the module's root.
//
// It skips the test if the variable is unset and the default folder does not exist. Anything else that is missing fails the test.
func Path(t testing.TB, name string) string {
	t.Helper()
	chosen := os.Getenv("CAMBER_TESTDATA")
	folder := cmp.Or(chosen, defaultFolder)
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(moduleRoot(t), folder)
	}
	_, err := os.Stat(folder)
	if chosen == "" && errors.Is(err, fs.ErrNotExist) {
		t.Skip("there are no outside files: CAMBER_TESTDATA is unset, and " + defaultFolder + " does not exist")
	}

	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("an outside file is missing: %v", err)
	}
	return path
}

// moduleRoot looks for camber.go, since the nearest go.mod may be that of a nested module.
func moduleRoot(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(folder, "camber.go")); err == nil {
			return folder
		}
		parent := filepath.Dir(folder)
		if parent == folder {
			t.Fatal("the test is not running inside Camber's module")
		}
		folder = parent
	}
}
