package screen

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
)

// declarationOf returns the spec or statement that declares an identifier, or nil.
func declarationOf(expression ast.Expr) ast.Node {
	identifier, ok := ast.Unparen(expression).(*ast.Ident)
	if !ok || identifier.Obj == nil {
		return nil
	}
	node, _ := identifier.Obj.Decl.(ast.Node)
	return node
}

// integerOf returns the value of a length or an index in Kage, if that is no more than arithmetic on constants.
func integerOf(expression ast.Expr) (value int, known bool) {
	wide, known := constant.Int64Val(evaluate(expression, 0))
	return int(min(wide, 1<<24)), known
}

// evaluate returns an integer, or an unknown value.
func evaluate(expression ast.Expr, depth int) constant.Value {
	if depth > 16 {
		return constant.MakeUnknown()
	}
	switch e := ast.Unparen(expression).(type) {
	case *ast.BasicLit:
		return constant.ToInt(constant.MakeFromLiteral(e.Value, e.Kind, 0))
	case *ast.Ident:
		if spec, ok := declarationOf(e).(*ast.ValueSpec); ok && e.Obj.Kind == ast.Con && len(spec.Values) == len(spec.Names) {
			return evaluate(spec.Values[slices.IndexFunc(spec.Names, func(name *ast.Ident) bool { return name.Name == e.Name })], depth+1)
		}
	case *ast.CallExpr:
		if nameOf(e.Fun) == "int" && len(e.Args) == 1 {
			return evaluate(e.Args[0], depth+1)
		}
	case *ast.UnaryExpr:
		if e.Op == token.ADD || e.Op == token.SUB {
			return constant.UnaryOp(e.Op, evaluate(e.X, depth+1), 0)
		}
	case *ast.BinaryExpr:
		return arithmetic(evaluate(e.X, depth+1), e.Op, evaluate(e.Y, depth+1))
	}
	return constant.MakeUnknown()
}

func arithmetic(x constant.Value, op token.Token, y constant.Value) constant.Value {
	count, small := constant.Uint64Val(y)
	switch {
	case slices.Contains([]token.Token{token.ADD, token.SUB, token.MUL, token.AND, token.OR, token.XOR, token.AND_NOT}, op):
		return constant.BinaryOp(x, op, y)
	case op == token.REM && count > 0:
		return constant.BinaryOp(x, op, y)
	case op == token.QUO && count > 0:
		return constant.BinaryOp(x, token.QUO_ASSIGN, y) // which rounds down
	case (op == token.SHL || op == token.SHR) && small && count < 64:
		return constant.Shift(x, op, uint(count))
	}
	return constant.MakeUnknown()
}
