package breakpoint

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// findException returns the declarations that the name of an exception can mean. It may leave
// out the modules around it. The program's own exceptions hide the library's.
func (set *Set) findException(name string) ([]*syntax.ConstructorDecl, error) {
	library := set.code.Language.Library
	if !set.code.Language.Evaluation.Exceptions {
		return nil, errors.New("a raise carries no exception in this language; after `raise`, write only `if` and a condition")
	}
	found := exceptionsNamed(name, set.code.Tree)
	if len(found) == 0 && library != nil {
		found = exceptionsNamed(name, library.Module(library.Root))
	}
	if len(found) == 0 && library != nil {
		for _, module := range library.Names {
			if !strings.Contains(name, ".") || strings.Contains("."+name, "."+module+".") {
				found = append(found, exceptionsNamed(name, library.Module(module))...)
			}
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("no exception is declared as %s; give just its constructor, as in `break raise Not_found`", explain.Code(name))
	}
	return found, nil
}

func exceptionsNamed(name string, tree syntax.Expr) (found []*syntax.ConstructorDecl) {
	syntax.Walk(tree, func(e syntax.Expr) bool {
		if declared, ok := e.(*syntax.NewException); ok && (declared.Constructor.Name == name || strings.HasSuffix("."+declared.FullName, "."+name)) {
			found = append(found, declared.Constructor)
		}
		return true
	})
	return found
}

// admits reports whether a raise is one of the exception that the breakpoint names, if it names any.
func (b *Breakpoint) admits(r *machine.Raised) bool {
	return b.Exception == "" || r.Carries() && slices.Contains(b.exceptions, r.Exception.Layout().Constructor)
}
