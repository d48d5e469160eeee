package outside_test

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/camber3d/camber/internal/testkit/outside"
	"github.com/camber3d/camber/internal/testkit/verdict"
)

func TestOnlyAMissingDefaultFolderSkips(t *testing.T) {
	for name, c := range map[string]struct {
		variable, existing string
		want               verdict.Verdict
	}{
		"no default folder":         {"", "other/model", verdict.Skip},
		"the default folder":        {"", "shared/model", verdict.Pass},
		"not in the default folder": {"", "shared/other", verdict.Fail},
		"a chosen folder":           {"files", "module/files/model", verdict.Pass},
		"no chosen folder":          {"files", "shared/model", verdict.Fail},
	} {
		t.Run(name, func(t *testing.T) {
			top := t.TempDir()
			err := os.CopyFS(top, fstest.MapFS{"module/camber.go": {}, "module/nested/go.mod": {}, c.existing: {}})
			if err != nil {
				t.Fatal(err)
			}
			t.Chdir(filepath.Join(top, "module", "nested"))
			t.Setenv("CAMBER_TESTDATA", c.variable)

			var path string
			got := verdict.Of(t, func(t testing.TB) { path = outside.Path(t, "model") })
			if got != c.want {
				t.Errorf("the verdict is %s, want %s", got, c.want)
			}
			if want := filepath.Join(top, c.existing); got == verdict.Pass && path != want {
				t.Errorf("the path is %s, want %s", path, want)
			}
		})
	}
}
