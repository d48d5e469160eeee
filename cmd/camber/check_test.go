package main

import (
	"errors"
	"image"
	"image/png"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/camber3d/camber/internal/check"
)

func TestCheckNeedsADisplayAndNoFile(t *testing.T) {
	needNoDisplay(t)
	d := newDesk(t)
	d.fails(1, "no display", "check")
	d.fails(2, "takes no file", "check a.obj")
}

func TestCheckSaysWhereItLeftAPictureOfADifference(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	var out strings.Builder
	c := checker{out: &out}
	c.report("good", &check.Result{Difference: check.Difference{Covered: 9}})
	if err := c.verdict(); err != nil {
		t.Fatal(err)
	}
	picture := image.NewRGBA(image.Rect(0, 0, 9, 3))
	c.report("bad", &check.Result{Difference: check.Difference{Covered: 9, Different: 1, Stray: 1, Picture: picture}})
	c.report("worse", &check.Result{Difference: check.Difference{Covered: 9, Picture: picture}, Err: errors.New("a problem")})
	if err := c.verdict(); err == nil || !strings.Contains(err.Error(), "2 of 3 scenes") {
		t.Errorf("got the error %v", err)
	}
	found := regexp.MustCompile(`(?s)^ok +good .*FAIL +bad .*? see (\S+)\nFAIL +worse .*a problem`).FindStringSubmatch(out.String())
	if found == nil {
		t.Fatalf("it printed:\n%s", &out)
	}
	file, err := os.Open(found[1])
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if kept, err := png.DecodeConfig(file); err != nil || kept.Width != 9 {
		t.Errorf("the picture is %+v, with the error %v", kept, err)
	}
}
