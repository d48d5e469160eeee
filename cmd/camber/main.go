// Camber views, renders, bakes and describes 3D models.
//
// Usage:
//
//	camber view [FILE]
//	camber render [FILE] -o OUT.png
//	camber bake FILE -o OUT.obj|OUT.glb
//	camber info FILE [--json]
//	camber check
//
// "camber COMMAND --help" lists a command's flags. The exit code is 0 on success, 1 on bad input and 2 on bad usage.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// A command is the first word of a command line.
type command struct {
	name, arguments string
	// summary is one line, and details follow it in the command's own help.
	summary, details string
	needsFile        bool
	// outputs are the extensions that it can write. With any, -o is required.
	outputs []string
	// flags is nil for a command that takes no model.
	flags func(*flags)
	run   func(*options) error
}

var commands = []*command{&viewCommand, &renderCommand, &bakeCommand, &infoCommand, &checkCommand}

// A usageError is a fault in the command line itself.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) (exitCode int) {
	if len(args) == 0 {
		fmt.Fprint(os.Stderr, overview())
		return 2
	}
	if slices.Contains([]string{"help", "--help", "-help", "-h"}, args[0]) {
		if len(args) == 1 {
			fmt.Print(overview())
			return 0
		}
		args = []string{args[1], "--help"}
	}
	i := slices.IndexFunc(commands, func(c *command) bool { return c.name == args[0] })
	if i < 0 {
		say("camber: unknown command %q; see camber --help", args[0])
		return 2
	}
	c := commands[i]
	o, err := c.parse(args[1:])
	if err == nil {
		err = c.run(o)
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, pflag.ErrHelp):
		fmt.Print(c.help())
		return 0
	case errors.As(err, new(usageError)):
		say("camber %s: %v; see camber %[1]s --help", c.name, err)
		return 2
	}
	say("camber: %v", err)
	return 1
}

func overview() string {
	text := "Camber views, renders, bakes and describes 3D models.\n\nUsage:\n"
	for _, c := range commands {
		text += fmt.Sprintf("  camber %-29s  %s\n", c.name+" "+c.arguments, c.summary)
	}
	return text + `
FILE is glTF, GLB, OBJ, a Radiant .map, or patches in Newell's, .bpt or .bez format.
Without one, view and render show a tea set.

"camber COMMAND --help" lists a command's flags, which may come before or after FILE.
The exit code is 0 on success, 1 on bad input and 2 on bad usage.
`
}

func (c *command) help() string {
	if c.flags == nil {
		return fmt.Sprintf("%s.\n\nUsage:\n  camber %s\n\n%s\n", c.summary, c.name, c.details)
	}
	return fmt.Sprintf("%s.\n\nUsage:\n  camber %s %s [flags]\n\n%s\n\nFlags:\n%s",
		c.summary, c.name, c.arguments, c.details, strings.ReplaceAll(newFlags(c).FlagUsagesWrapped(100), "[=true|false]", "             "))
}
