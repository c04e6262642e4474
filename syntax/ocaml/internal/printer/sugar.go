package printer

// The parser spells out two forms with code that nobody wrote. A term in the middle of a run
// may hold that code without the form around it, and is written here without it.

import "backstep/syntax"

// paired writes the Let that orders the operands of an `and*` as a plain call, if e is one.
func (p *printer) paired(e *syntax.Let, at place) bool {
	call, isCall := e.Body.(*syntax.Apply)
	if !isCall || !syntax.Generated(e.Pattern.Name) || len(call.Args) != 2 {
		return false
	}
	if left, ok := call.Args[0].(*syntax.Var); !ok || left.Name != e.Pattern.Name {
		return false
	}
	start := p.out.Len()
	p.apply(&syntax.Apply{Fn: call.Fn, Args: []syntax.Expr{e.Value, call.Args[1]}}, at)
	p.mark(call, start)
	return true
}

// settledDefault returns the argument or the default of `?(x = e)`, once it is known
// whether the argument was given. For any other match it returns nil.
func settledDefault(e *syntax.Match) syntax.Expr {
	option, known := e.Scrutinee.(*syntax.Construct)
	switch {
	case e.Form != syntax.DefaultMatch || !known || len(e.Arms) == 0 || len(option.Args) > 1:
		return nil
	case len(option.Args) == 1:
		return option.Args[0]
	}
	return e.Arms[len(e.Arms)-1].Body
}
