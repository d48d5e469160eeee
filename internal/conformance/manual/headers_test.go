package manual_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// hidesAStep reports whether an if or a switch begins with anything but a value for its own tests, or an error to check.
func hidesAStep(node ast.Node) bool {
	var first ast.Stmt
	var tests []ast.Expr
	switch s := node.(type) {
	case *ast.IfStmt:
		first, tests = s.Init, []ast.Expr{s.Cond}
	case *ast.SwitchStmt:
		first = s.Init
		if s.Tag != nil {
			tests = append(tests, s.Tag)
		}
		for _, clause := range s.Body.List {
			tests = append(tests, clause.(*ast.CaseClause).List...)
		}
	}
	assignment, ok := first.(*ast.AssignStmt)
	if !ok {
		return first != nil
	}
	var names []string
	for _, left := range assignment.Lhs {
		if name, ok := left.(*ast.Ident); ok && (assignment.Tok == token.DEFINE || name.Name == "err") {
			names = append(names, name.Name)
		}
	}
	for _, test := range tests {
		for part := range ast.Preorder(test) {
			if name, ok := part.(*ast.Ident); ok && slices.Contains(names, name.Name) {
				return false
			}
		}
	}
	return true
}

func TestNoHeaderHidesAStep(t *testing.T) {
	files, places := 0, token.NewFileSet()
	err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(places, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		files++
		for node := range ast.Preorder(file) {
			if hidesAStep(node) {
				t.Errorf("%v: give the first step a line of its own", places.Position(node.Pos()))
			}
		}
		return nil
	})
	if err != nil || files < 100 {
		t.Errorf("read %d files, with the error %v", files, err)
	}
}
