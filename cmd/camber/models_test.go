package main

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/camber3d/camber/internal/testkit/outside"
)

const square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n"

// A net is the control points of a bicubic patch, with u along its rows.
type net [4][4][3]float64

// dome is four patches about a pole, each sharing two edges.
func dome() (nets []net) {
	profile := [4][2]float64{{0, 1.3}, {0.7, 1.3}, {1.1, 0.6}, {0.9, 0}}
	arc := [4][2]float64{{1, 0}, {1, 0.55}, {0.55, 1}, {0, 1}}
	for range 4 {
		var n net
		for column, a := range arc {
			for row, p := range profile {
				n[row][column] = [3]float64{p[0]*a[0] + 3, p[1], p[0]*a[1] - 7}
			}
			arc[column] = [2]float64{-a[1], a[0]}
		}
		nets = append(nets, n)
	}
	return nets
}

func bpt(nets []net) string {
	text := fmt.Sprintln(len(nets))
	for _, n := range nets {
		text += "3 3\n"
		for i := range 16 {
			text += fmt.Sprintln(n[i/4][i%4][0], n[i/4][i%4][1], n[i/4][i%4][2])
		}
	}
	return text
}

// slider is a glTF triangle, doubled in size and mirrored in x, with clips that move it in two seconds: the first 4 along
// z, the second 6 along y. Its names are unfit for a terminal.
func slider() string {
	data, _ := binary.Append(nil, binary.LittleEndian, []float32{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 6, 0})
	const clip = `{"name":"%s","channels":[{"sampler":0,"target":{"node":0,"path":"translation"}}],"samplers":[{"input":1,"output":%d}]}`
	return fmt.Sprintf(`{"asset":{"version":"2.0"},"scenes":[{"nodes":[0]}],
		"nodes":[{"name":"a\nv 9 9 9\u001b[2J\\","mesh":0,"scale":[-2,2,2]}],
		"meshes":[{"primitives":[{"attributes":{"POSITION":0},"material":0}]}],"materials":[{"name":"b\rf 1 1 1 #\u009b"}],
		"animations":[`+clip+","+clip+`],
		"accessors":[{"bufferView":0,"componentType":5126,"count":3,"type":"VEC3","min":[0,0,0],"max":[1,1,0]},
			{"bufferView":0,"byteOffset":36,"componentType":5126,"count":2,"type":"SCALAR"},
			{"bufferView":0,"byteOffset":44,"componentType":5126,"count":2,"type":"VEC3"},
			{"bufferView":0,"byteOffset":68,"componentType":5126,"count":2,"type":"VEC3"}],
		"bufferViews":[{"buffer":0,"byteLength":92}],
		"buffers":[{"byteLength":92,"uri":"data:application/octet-stream;base64,%s"}]}`,
		`out\u001b[31m`, 2, "up", 3, base64.StdEncoding.EncodeToString(data))
}

// A sample is one of other people's models, with what is known of it.
type sample struct {
	name, path, facts string
	refused           bool
}

// corpus returns them all, or every tenth in a short run.
func corpus(t *testing.T) (samples []sample) {
	table, err := os.ReadFile(outside.Path(t, "corpus/SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for i, row := range strings.Split(strings.TrimSuffix(string(table), "\n"), "\n")[1:] {
		cells := strings.Split(row, "\t")
		if cells[4] != "companion file" && (!testing.Short() || i%10 == 0) {
			refused := strings.Contains(cells[5], "must ") || strings.Contains(cells[5], "error")
			path := outside.Path(t, "corpus/"+cells[0]) // a missing file must not pass for one that is refused
			samples = append(samples, sample{cells[0], path, cells[4], refused})
		}
	}
	if len(samples) == 0 {
		t.Fatal("SOURCES.tsv lists no models")
	}
	return samples
}
