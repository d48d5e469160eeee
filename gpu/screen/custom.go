package screen

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/camber3d/camber/gpu"
)

func declarationsOf(source string) []ast.Decl {
	file, err := parser.ParseFile(token.NewFileSet(), "", packageClause+source, 0) // with objects, which checkForDrivers follows
	if err != nil {                                                                // the compiler reports it
		return nil
	}
	return file.Decls
}

// callOf returns the call of a game's Shade, in whichever form it has.
func callOf(source string) string {
	for _, declaration := range declarationsOf(source) {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.Name == "Shade" && f.Type.Params.NumFields() == 5 {
			return "Shade(color, uv, pixel, position, normal)"
		}
	}
	return "Shade(color, uv, pixel)"
}

// variablesOf lists the variables of floats that a game's source declares. Ebitengine would ignore a misspelt uniform, and
// take the bits of a float for an integer, in silence.
func variablesOf(source string) (names []string) {
	for _, declaration := range declarationsOf(source) {
		if group, ok := declaration.(*ast.GenDecl); ok && group.Tok == token.VAR {
			for _, spec := range group.Specs {
				for i, v := 0, spec.(*ast.ValueSpec); i < len(v.Names) && holdsFloats(v.Type); i++ {
					names = append(names, v.Names[i].Name)
				}
			}
		}
	}
	return names
}

func holdsFloats(t ast.Expr) bool {
	switch t := t.(type) {
	case *ast.ArrayType:
		return holdsFloats(t.Elt)
	case *ast.Ident:
		return t.Name == "float" || strings.HasPrefix(t.Name, "vec") || strings.HasPrefix(t.Name, "mat")
	}
	return false
}

// drawCustom draws with the game's own shader, and reports whether it could.
func (r *Renderer) drawCustom(target *buffer, v *variant, own *gpu.PixelShader, vertices []gpu.Vertex, indices []uint32) (drawn bool) {
	c, ours, all := r.compile(v), r.options.Uniforms, r.uniforms.custom
	if c.err != nil {
		r.noteShader(c.err)
		return false
	}
	clear(all)
	maps.Copy(all, ours)
	r.uniforms.boxed.Reset()
	for _, name := range c.declared {
		if values, given := own.Uniforms[name]; given {
			all[name] = r.uniforms.box(values)
		}
	}
	if len(r.uniforms.boxed.Taken()) < len(own.Uniforms) {
		unknown := slices.DeleteFunc(slices.Sorted(maps.Keys(own.Uniforms)), func(name string) bool { return slices.Contains(c.declared, name) })
		r.noteShader(fmt.Errorf("its source has no float, vec or mat variables for the uniforms %q", unknown))
		return false
	}
	defer func() {
		// Ebitengine checks the lengths of uniforms before it draws anything, but only by panicking.
		if cause := recover(); cause != nil {
			r.options.Uniforms = ours
			r.noteShader(fmt.Errorf("%v", cause))
		}
	}()
	r.options.Uniforms = all
	target.draw(vertices, indices, c.shader, &r.options)
	return true
}

func (r *Renderer) noteShader(cause error) { r.note(fmt.Errorf("screen: pixel shader: %w", cause)) }
