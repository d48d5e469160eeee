// Pictures draws the documentation's pictures again, into docs/images: the tea set, the levels of detail, and a screenshot of
// each example. With -check it keeps none, and only sees that each example starts, draws and prints nothing. It needs Xvfb and
// xdotool.
//
//	go run ./internal/cmd/pictures [-check] [EXAMPLE...]
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/jpeg"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/camber3d/camber/internal/examples"
)

// A pose brings an example to its best.
type pose struct {
	// Keys have X's names. Some are tapped, and then others are held to the end.
	tap, hold []string
	// It runs for skip in a tiny window, and then for settle at its own size.
	skip, settle time.Duration
}

var (
	usualPose = pose{settle: 3 * time.Second}
	checkPose = pose{settle: time.Second}
	poses     = map[string]pose{
		"city":  {skip: 24 * time.Second, settle: time.Second},
		"racer": {tap: []string{"Return"}, hold: []string{"Up"}, skip: 4500 * time.Millisecond, settle: 1500 * time.Millisecond},
	}
)

func main() {
	log.SetFlags(0)
	check := flag.Bool("check", false, "only check that the examples draw")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, *check, flag.Args())
	stop()
	if err != nil {
		log.Fatal("pictures: ", err)
	}
}

func run(ctx context.Context, check bool, names []string) error {
	found, err := examples.Find(ctx, names...)
	if err != nil {
		return err
	}
	root, err := examples.Root(ctx)
	if err != nil {
		return err
	}
	images := filepath.Join(root, "docs", "images")
	scratch, err := os.MkdirTemp("", "camber-pictures")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	var failures []error
	if !check {
		failures = append(failures, os.MkdirAll(images, 0o755), drawTeaSet(ctx, filepath.Join(images, "teaset.png")))
		failures = append(failures, drawLevels(filepath.Join(images, "levels.jpg")))
	}
	for _, e := range found {
		p, ok := poses[e.Name]
		if !ok {
			p = usualPose
		}
		if check {
			p = checkPose
		}
		picture, err := photograph(ctx, e, p, scratch)
		if err == nil && !check {
			err = writeJPEG(filepath.Join(images, e.Name+".jpg"), picture)
		}
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case err != nil:
			failures = append(failures, fmt.Errorf("%s: %w", e.Name, err))
		default:
			log.Print(e.Name, " draws")
		}
	}
	return errors.Join(failures...)
}

func drawTeaSet(ctx context.Context, file string) error {
	_, err := examples.Go(ctx, nil, "run", examples.Module+"/cmd/camber", "render", "-o", file, "--device", "reference",
		"--eye", "3.2,4.6,9.6", "--at", "0,0.4,0", "--fov", "28.6", "--size", "1000x560", "--samples", "3")
	return err
}

func writeJPEG(file string, picture image.Image) error {
	var encoded bytes.Buffer
	if err := jpeg.Encode(&encoded, picture, &jpeg.Options{Quality: 82}); err != nil {
		return err
	}
	return os.WriteFile(file, encoded.Bytes(), 0o644)
}
