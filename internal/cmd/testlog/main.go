// Testlog reads the output of "go test -json" for .ci/run.
//
//	testlog print            copies standard input in the form that plain "go test" gives it
//	testlog skips FILE...    lists the tests that were skipped; each file holds the output of one step, and has its name
package main

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	args := os.Args[1:]
	var err error
	switch {
	case len(args) == 1 && args[0] == "print":
		err = printPlainly(os.Stdout, os.Stdin)
	case len(args) > 1 && args[0] == "skips":
		err = printSkips(args[1:])
	default:
		log.Fatal("usage: testlog print | testlog skips FILE...")
	}
	if err != nil {
		log.Fatal(err)
	}
}

func printSkips(names []string) error {
	var h history
	for _, name := range names {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		err = h.read(filepath.Base(name), file)
		file.Close()
		if err != nil {
			return err
		}
	}
	h.report(os.Stdout)
	return nil
}
