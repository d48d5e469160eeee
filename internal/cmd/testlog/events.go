package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
)

// An event is a line of "go test -json". See "go doc cmd/test2json".
type event struct {
	testID
	Action, Output string
}

// A testID names a test or subtest. Its Test is empty for the package as a whole.
type testID struct{ Package, Test string }

// eachEvent visits events as they arrive. A line that is not JSON becomes output that belongs to no package.
func eachEvent(r io.Reader, visit func(event)) error {
	lines := bufio.NewReader(r)
	for {
		line, err := lines.ReadBytes('\n')
		if len(line) > 0 {
			visit(parseEvent(line))
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func parseEvent(line []byte) (e event) {
	if err := json.Unmarshal(line, &e); err != nil {
		return event{Action: "output", Output: string(line)}
	}
	return e
}
