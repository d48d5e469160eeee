package screen

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"runtime"
	"slices"
	"strings"
)

// Kage accepts some programs that drivers refuse. Ebitengine finds that out when it draws, and can only end the game. So
// they are refused here first.

// vectorLimit returns how many vec4s of uniforms, Camber's own among them, a shader may use. Ebitengine does not tell the
// driver's limit. These are that of Direct3D and Mesa, and the usual one of browsers and phones.
func vectorLimit() int {
	if runtime.GOOS == "js" || runtime.GOOS == "android" || runtime.GOOS == "ios" {
		return 1024
	}
	return 4096
}

// ebitengineVectors is room for the uniforms that Ebitengine and the driver add.
const ebitengineVectors = 24

// A program is the declarations of some Kage, by name.
type program struct {
	functions map[string]*ast.FuncDecl
	uniforms  map[string]ast.Expr // their types
	aliases   map[string]ast.Expr // the values of constants, and the definitions of types

	// These are about what Fragment can reach.
	visited map[string]bool
	vectors map[string]int // for each uniform
}

// checkForDrivers takes declarations that Kage has accepted.
func checkForDrivers(source string, limit int) error {
	p := newProgram(declarationsOf(source))
	if cycle := p.visit([]string{"Fragment"}); cycle != nil {
		return fmt.Errorf("a function calls itself (%s), which no GPU allows; use a loop", strings.Join(cycle, " -> "))
	}
	total, largest := ebitengineVectors, ""
	for name, vectors := range p.vectors {
		total += vectors
		if most := p.vectors[largest]; vectors > most || vectors == most && name < largest {
			largest = name
		}
	}
	if total > limit {
		return fmt.Errorf("its uniforms take %d vectors with Camber's own, where the limit is %d; shorten %s, or put its data in the texture", total, limit, largest)
	}
	return nil
}

func newProgram(declarations []ast.Decl) *program {
	p := &program{
		functions: map[string]*ast.FuncDecl{}, uniforms: map[string]ast.Expr{}, aliases: map[string]ast.Expr{},
		visited: map[string]bool{}, vectors: map[string]int{},
	}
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

// visit follows the last function of a chain of calls. It returns a cycle of calls if there is one.
func (p *program) visit(chain []string) (cycle []string) {
	name := chain[len(chain)-1]
	if first := slices.Index(chain, name); first < len(chain)-1 {
		return chain[first:]
	}
	f := p.functions[name]
	if f == nil || f.Body == nil || p.visited[name] {
		return nil
	}
	p.visited[name] = true
	ast.Inspect(f.Body, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.CallExpr:
			if callee, ok := ast.Unparen(n.Fun).(*ast.Ident); ok && cycle == nil {
				cycle = p.visit(append(slices.Clip(chain), callee.Name))
			}
		case *ast.Ident:
			if typ, ok := p.uniforms[n.Name]; ok {
				p.vectors[n.Name] = p.vectorsIn(typ)
			}
		}
		return cycle == nil
	})
	return cycle
}

// vectorsIn returns the room that a uniform of some type takes. Each element of an array has whole vectors to itself.
func (p *program) vectorsIn(typ ast.Expr) int {
	switch t := ast.Unparen(typ).(type) {
	case *ast.ArrayType:
		length, _ := constant.Int64Val(constant.ToInt(p.evaluate(t.Len, 0)))
		return int(min(max(length, 1), 1<<24)) * p.vectorsIn(t.Elt)
	case *ast.Ident:
		if columns := slices.Index([]string{2: "mat2", 3: "mat3", 4: "mat4"}, t.Name); columns > 0 {
			return columns
		}
		if array, ok := p.aliases[t.Name].(*ast.ArrayType); ok {
			return p.vectorsIn(array)
		}
	}
	return 1
}

// evaluate returns the value of an array's length, which is unknown if it is more than arithmetic.
func (p *program) evaluate(expression ast.Expr, depth int) constant.Value {
	if depth > 16 {
		return constant.MakeUnknown()
	}
	switch e := ast.Unparen(expression).(type) {
	case *ast.BasicLit:
		return constant.MakeFromLiteral(e.Value, e.Kind, 0)
	case *ast.Ident:
		return p.evaluate(p.aliases[e.Name], depth+1)
	case *ast.CallExpr:
		if conversion, ok := e.Fun.(*ast.Ident); ok && conversion.Name == "int" && len(e.Args) == 1 {
			return p.evaluate(e.Args[0], depth+1)
		}
	case *ast.BinaryExpr:
		return arithmetic(p.evaluate(e.X, depth+1), e.Op, p.evaluate(e.Y, depth+1))
	}
	return constant.MakeUnknown()
}

func arithmetic(x constant.Value, op token.Token, y constant.Value) constant.Value {
	x, y = constant.ToInt(x), constant.ToInt(y)
	count, small := constant.Uint64Val(y)
	switch {
	case op == token.ADD || op == token.SUB || op == token.MUL:
		return constant.BinaryOp(x, op, y)
	case op == token.QUO && count > 0:
		return constant.BinaryOp(x, token.QUO_ASSIGN, y) // which rounds down
	case (op == token.SHL || op == token.SHR) && small && count < 64:
		return constant.Shift(x, op, uint(count))
	}
	return constant.MakeUnknown()
}
