package screen

import (
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// Kage accepts some programs that drivers refuse. Ebitengine finds that out when it draws, and can only end the game. So
// they are refused here first.

// A capacity is how much a shader's uniforms may hold, Camber's own among them.
type capacity struct {
	floats int
	// padded says that each element of an array, and each column of a matrix, takes four floats.
	padded bool
}

// capacityOn returns the usual capacity of a system's drivers. Ebitengine does not tell the real one.
func capacityOn(goos string) capacity {
	switch goos {
	case "js", "android", "ios":
		return capacity{4 * 1024, true}
	case "windows":
		return capacity{4 * 4096, true}
	}
	return capacity{4 * 4096, false}
}

// ebitengineFloats is room for the uniforms that Ebitengine and the driver add.
const ebitengineFloats = 56

// A program is the declarations of some Kage, by name.
type program struct {
	functions map[string]*ast.FuncDecl
	uniforms  map[string]ast.Expr // their types
	aliases   map[string]ast.Expr // the values of constants, and the definitions of types
}

// An inspection follows a program from its Fragment, since a driver never sees the rest.
type inspection struct {
	*program
	capacity
	calls   []string // the functions that are being visited, outermost first
	visited map[string]bool
	used    map[string]int // how many floats of each uniform
	// last has the last value of each short loop's counter. A driver unrolls those loops.
	last map[ast.Node]int
	err  error
}

// checkForDrivers takes declarations that Kage has accepted.
func checkForDrivers(source string, room capacity) error {
	in := inspection{program: newProgram(declarationsOf(source)), capacity: room, visited: map[string]bool{}, used: map[string]int{}, last: map[ast.Node]int{}}
	in.call("Fragment")
	total, largest := ebitengineFloats, ""
	for _, name := range slices.Sorted(maps.Keys(in.uniforms)) {
		if in.floatsIn(in.uniforms[name]) == 0 {
			return fmt.Errorf("the array %s is empty, which no GPU allows", name)
		}
		total += in.used[name]
		if in.used[name] > in.used[largest] {
			largest = name
		}
	}
	if in.err == nil && total > room.floats {
		return fmt.Errorf("its uniforms take %d floats with Camber's own, where the limit is %d; shorten %s, or put its data in the texture", total, room.floats, largest)
	}
	return in.err
}

func newProgram(declarations []ast.Decl) *program {
	p := &program{functions: map[string]*ast.FuncDecl{}, uniforms: map[string]ast.Expr{}, aliases: map[string]ast.Expr{}}
	for _, declaration := range declarations {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			p.functions[d.Name.Name] = d
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				p.declare(d.Tok, spec)
			}
		}
	}
	return p
}

func (p *program) declare(kind token.Token, spec ast.Spec) {
	switch s := spec.(type) {
	case *ast.TypeSpec:
		p.aliases[s.Name.Name] = s.Type
	case *ast.ValueSpec:
		for i, name := range s.Names {
			if kind == token.VAR {
				p.uniforms[name.Name] = s.Type
			} else if i < len(s.Values) {
				p.aliases[name.Name] = s.Values[i]
			}
		}
	}
}

func (in *inspection) call(name string) {
	if first := slices.Index(in.calls, name); first >= 0 {
		in.err = fmt.Errorf("a function calls itself (%s -> %s), which no GPU allows; use a loop", strings.Join(in.calls[first:], " -> "), name)
	}
	f := in.functions[name]
	if f == nil || f.Body == nil || in.visited[name] {
		return
	}
	in.visited[name], in.calls = true, append(in.calls, name)
	ast.Inspect(f.Body, in.visit)
	in.calls = in.calls[:len(in.calls)-1]
}

// visit reports whether a node's parts must be visited too.
func (in *inspection) visit(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.IfStmt: // Camber's own Kage leaves out what a variant does not need in this way
		name := nameOf(n.Cond)
		return !strings.HasPrefix(name, ownPrefix) || nameOf(in.aliases[name]) != "false" || n.Else != nil
	case *ast.CallExpr:
		in.call(nameOf(n.Fun))
	case *ast.ForStmt:
		if test, ok := n.Cond.(*ast.BinaryExpr); ok && (test.Op == token.LSS || test.Op == token.LEQ) {
			if end, known := integerOf(test.Y); known && end <= 32 {
				in.last[n.Init] = end
			}
		}
	case *ast.IndexExpr: // a driver drops the elements past the last that can be read
		array, isArray := in.uniforms[nameOf(n.X)].(*ast.ArrayType)
		index, known := integerOf(n.Index)
		if !known {
			index, known = in.last[declarationOf(n.Index)]
		}
		if isArray && known {
			in.use(nameOf(n.X), (index+1)*in.elementFloats(array))
			return false
		}
	case *ast.Ident:
		if typ, ok := in.uniforms[n.Name]; ok {
			in.use(n.Name, in.floatsIn(typ))
		}
	case *ast.ArrayType:
		if floats := in.floatsIn(n); floats == 0 || floats > in.floats {
			in.err = fmt.Errorf("an array in %s takes %d floats, where a GPU has room for 1 to %d", in.calls[len(in.calls)-1], floats, in.floats)
		}
	}
	return in.err == nil
}

// nameOf returns "" for what is not an identifier.
func nameOf(expression ast.Expr) string {
	if identifier, ok := ast.Unparen(expression).(*ast.Ident); ok {
		return identifier.Name
	}
	return ""
}

func (in *inspection) use(uniform string, floats int) {
	in.used[uniform] = max(in.used[uniform], floats)
}

// floatsIn returns the room that a value of some type takes. An array of unknown length counts as one element.
func (in *inspection) floatsIn(typ ast.Expr) int {
	name := nameOf(typ)
	array, isArray := ast.Unparen(typ).(*ast.ArrayType)
	if !isArray {
		array, isArray = in.aliases[name].(*ast.ArrayType)
	}
	if isArray {
		length, known := integerOf(array.Len)
		if !known {
			length = 1
		}
		return length * in.elementFloats(array)
	}
	size := 1
	if digit := strings.IndexAny(name, "234"); digit >= 0 { // as in vec3, ivec2 and mat4
		size = int(name[digit] - '0')
	}
	switch {
	case !strings.HasPrefix(name, "mat"):
		return size
	case in.padded:
		return 4 * size
	}
	return size * size
}

func (in *inspection) elementFloats(array *ast.ArrayType) int {
	if in.padded {
		return max(in.floatsIn(array.Elt), 4)
	}
	return in.floatsIn(array.Elt)
}
