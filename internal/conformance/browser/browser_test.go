package browser_test

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/camber3d/camber/internal/conformance/browser"
	"github.com/camber3d/camber/internal/examples"
	"github.com/camber3d/camber/internal/testkit"
)

func TestChromiumDrawsAsTheReferenceDoes(t *testing.T) {
	chromium := os.Getenv("CAMBER_CHROMIUM")
	if chromium == "" {
		t.Skip("CAMBER_CHROMIUM does not name a Chromium command, such as chromium")
	}
	want := image.NewRGBA(image.Rect(0, 0, browser.Width, browser.Height))
	engine := browser.Scene()
	defer engine.Close()
	engine.Render(want)
	if len(engine.Problems()) > 0 {
		t.Fatalf("the reference has the problems %v", engine.Problems())
	}
	got := &image.RGBA{Pix: visit(t, chromium, buildSite(t)), Stride: want.Stride, Rect: want.Rect}
	if len(got.Pix) != len(want.Pix) {
		t.Fatalf("the page sent %d bytes, want %d", len(got.Pix), len(want.Pix))
	}
	testkit.Keep(t, "reference", want)
	testkit.Keep(t, "chromium", got)

	const tolerance, most = 8, 0.001
	share := testkit.Differ(t, got, want, tolerance)
	t.Logf("%.4f%% of the covered pixels differ by more than %d/255, and %.4f%% by more than 2/255",
		100*share, tolerance, 100*testkit.Differ(t, got, want, 2))
	if share > most {
		t.Errorf("want at most %v%%; set CAMBER_PICTURES to see both pictures", 100*most)
	}
}

func buildSite(t *testing.T) (folder string) {
	folder = t.TempDir()
	if _, err := examples.Go(t.Context(), examples.ForBrowser, "build", "-o", filepath.Join(folder, "page.wasm"), "./page"); err != nil {
		t.Fatal(err)
	}
	if err := examples.WriteLoader(t.Context(), folder); err != nil {
		t.Fatal(err)
	}
	return folder
}

// visit serves the page to a headless browser, and returns the pixels that it sends back.
func visit(t *testing.T, chromium, site string) (pixels []byte) {
	ctx, stop := context.WithCancelCause(t.Context())
	defer stop(nil)
	delivered := make(chan []byte, 1)
	routes := http.NewServeMux()
	routes.Handle("GET /", http.FileServer(http.Dir(site)))
	routes.Handle("GET /{$}", http.FileServer(http.Dir("page")))
	routes.HandleFunc("POST /{outcome}", func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // a short one fails the test
		if r.PathValue("outcome") == "pixels" && ctx.Err() == nil {
			delivered <- body
			stop(nil)
		}
		stop(fmt.Errorf("the page failed:\n%s", body))
	})
	server := httptest.NewServer(routes)
	defer server.Close()
	defer time.AfterFunc(2*time.Minute, func() { stop(context.DeadlineExceeded) }).Stop()

	flags := []string{
		"--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 { // Chromium will not start as root with its sandbox
		flags = append(flags, "--no-sandbox")
	}
	var output bytes.Buffer
	cmd := exec.CommandContext(ctx, chromium, append(flags, server.URL)...)
	cmd.Stdout, cmd.Stderr = &output, &output
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) } // it then ends its own children
	cmd.WaitDelay = 10 * time.Second
	err := cmd.Run()
	if len(delivered) == 0 {
		t.Fatalf("%s sent no pixels: %v\n%s", chromium, cmp.Or(context.Cause(ctx), err), &output)
	}
	return <-delivered
}
