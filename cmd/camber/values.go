package main

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A value is a flag that checks its text as it is set.
type value struct {
	set func(string) error
	// initial is shown in the help, unless it is "" or "0".
	initial string
}

func (v value) Set(text string) error { return v.set(text) }
func (v value) String() string        { return v.initial }
func (value) Type() string            { return "value" }

func (f *flags) count(dst *int, name string, most int, usage string) {
	f.Var(value{initial: strconv.Itoa(*dst), set: func(text string) (err error) {
		*dst, err = strconv.Atoi(text)
		if err != nil || *dst < 1 || *dst > most {
			return fmt.Errorf("it must be a whole number from 1 to %d", most)
		}
		return nil
	}}, name, usage)
}

func (f *flags) positive(dst *float32, name, usage string) {
	f.Var(value{initial: fmt.Sprint(*dst), set: func(text string) (err error) {
		*dst, err = parseNumber(text)
		if err != nil || *dst <= 0 {
			return errors.New("it must be a number above 0")
		}
		return nil
	}}, name, usage)
}

func (f *flags) choice(dst *string, name, usage string, choices ...string) {
	list := strings.Join(choices[:len(choices)-1], ", ") + " or " + choices[len(choices)-1]
	f.Var(value{initial: *dst, set: func(text string) error {
		*dst = strings.ToLower(text)
		if !slices.Contains(choices, *dst) {
			return errors.New("it must be " + list)
		}
		return nil
	}}, name, usage+": "+list)
}

func parseNumber(text string) (float32, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 32)
	if err != nil || !geom.Finite(float32(x)) {
		return 0, errors.New("it must be a number, such as 1.5")
	}
	return float32(x), nil
}

func pointSetter(dst **mgl32.Vec3) func(string) error {
	return func(text string) (err error) {
		*dst = &mgl32.Vec3{}
		fields := strings.Split(text, ",")
		for c := 0; c < 3 && len(fields) == 3 && err == nil; c++ {
			(*dst)[c], err = parseNumber(fields[c])
		}
		if err != nil || len(fields) != 3 {
			return errors.New("it must be three numbers, such as 0,1.5,-4")
		}
		return nil
	}
}

func sizeSetter(dst *image.Point) func(string) error {
	return func(text string) error {
		width, height, _ := strings.Cut(strings.ToLower(text), "x")
		dst.X, _ = strconv.Atoi(width) // whatever it refuses comes out of range
		dst.Y, _ = strconv.Atoi(height)
		if min(dst.X, dst.Y) < 1 || max(dst.X, dst.Y) > largestPicture {
			return fmt.Errorf("it must be a width and a height from 1 to %d, such as 800x600", largestPicture)
		}
		return nil
	}
}
