package culling

import (
	"os"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

type vec3 = mgl32.Vec3
