package main

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"
)

// The tests run their own binary as the command, and see only what a user does.
const asCommand = "CAMBER_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// A desk is a folder to run the command in. It has no display unless env gives it one.
type desk struct {
	*testing.T
	folder string
	env    []string
}

type result struct {
	code           int
	stdout, stderr string
}

// newDesk takes the names and contents of files in turn.
func newDesk(t *testing.T, files ...string) *desk {
	d := &desk{T: t, folder: t.TempDir()}
	for i := 0; i < len(files); i += 2 {
		d.write(files[i], files[i+1])
	}
	return d
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) path(name string) string { return filepath.Join(d.folder, name) }

func (d *desk) write(name, content string) {
	d.must(os.MkdirAll(filepath.Dir(d.path(name)), 0o777))
	d.must(os.WriteFile(d.path(name), []byte(content), 0o666))
}

func (d *desk) read(name string) string {
	content, err := os.ReadFile(d.path(name))
	d.must(err)
	return string(content)
}

func (d *desk) names() (names []string) {
	entries, err := os.ReadDir(d.folder)
	d.must(err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func (d *desk) command(args ...string) *exec.Cmd {
	self, err := os.Executable()
	d.must(err)
	c := exec.CommandContext(d.Context(), self, args...)
	c.Dir, c.Env = d.folder, append(append(os.Environ(), asCommand+"=1", "DISPLAY=", "GORACE=atexit_sleep_ms=0"), d.env...)
	return c
}

// run splits a line at its spaces, and adds further arguments as they are.
func (d *desk) run(line string, args ...string) result {
	d.Helper()
	var stdout, stderr bytes.Buffer
	c := d.command(append(strings.Fields(line), args...)...)
	c.Stdout, c.Stderr = &stdout, &stderr
	if c.Run() != nil && c.ProcessState == nil {
		d.Fatalf("%s did not start", c)
	}
	r := result{c.ProcessState.ExitCode(), stdout.String(), stderr.String()}
	if strings.ContainsFunc(r.stdout+r.stderr, func(c rune) bool { return c != '\n' && !unicode.IsPrint(c) }) {
		d.Errorf("camber %s printed a control character: %#v", line, r)
	}
	return r
}

// ok expects success, with nothing but warnings on stderr.
func (d *desk) ok(line string, args ...string) result {
	d.Helper()
	r := d.run(line, args...)
	if r.code != 0 || !regexp.MustCompile(`^(warning: .+\n)*$`).MatchString(r.stderr) {
		d.Fatalf("camber %s %q: %#v", line, args, r)
	}
	return r
}

// fails expects an exit code, and one line that matches a pattern.
func (d *desk) fails(code int, pattern, line string, args ...string) {
	d.Helper()
	r := d.run(line, args...)
	if r.code != code || r.stdout != "" || strings.Count(r.stderr, "\n") != 1 || !regexp.MustCompile(pattern).MatchString(r.stderr) {
		d.Errorf("camber %s %q: %#v, want code %d and one line with %s", line, args, r, code, pattern)
	}
}

func (d *desk) picture(name string) *image.RGBA {
	decoded, err := png.Decode(strings.NewReader(d.read(name)))
	d.must(err)
	picture := image.NewRGBA(decoded.Bounds())
	draw.Draw(picture, picture.Rect, decoded, image.Point{}, draw.Src)
	return picture
}

func (d *desk) render(flags string, args ...string) *image.RGBA {
	d.Helper()
	d.ok("render -o out.png --size 96x64 "+flags, args...)
	return d.picture("out.png")
}

// covered returns the box around what is drawn.
func covered(picture *image.RGBA) (box image.Rectangle) {
	for i := range len(picture.Pix) / 4 {
		x, y := i%picture.Rect.Dx(), i/picture.Rect.Dx()
		if picture.Pix[4*i+3] != 0 {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}
