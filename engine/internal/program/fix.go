package program

import (
	"slices"

	"backstep/syntax"
)

// sourceToFix returns the file, or the call, that a program's first type error is in.
func (p *Program) sourceToFix() *syntax.Source {
	if source := p.problem.Span.Source; source != nil && !source.Prelude {
		return source
	}
	return p.Source
}

// with returns the program, unchecked, as it is with a new version of one of its sources.
func (p *Program) with(edited *syntax.Source) *Program {
	file, call := File(p), p.Call()
	switch {
	case call != nil && edited.Name == call.Name:
		call = edited
	case edited.Name == file.Source.Name:
		file = parse(p.Language, edited, file.edited)
	default:
		file = parse(p.Language, file.Source, append(slices.Clip(file.edited), edited))
	}
	if call == nil || file.Tree == nil {
		return file
	}
	file, _ = file.grafted(call)
	return file
}

// reparse reads the program with a fix that is on trial, or returns nil.
func (p *Program) reparse(edited *syntax.Source) syntax.Expr {
	edited.Name, edited.Path = p.sourceToFix().Name, p.sourceToFix().Path
	return p.with(edited).Tree
}

// Fixed returns the program as it is after a fix.
func Fixed(p *Program, fix syntax.Fix) *Program {
	old := fix.Edits[0].Span.Source
	edited := syntax.NewSource(old.Name, fix.Text())
	if edited.Path = old.Path; old == p.Call() {
		calling, _ := p.Calling(edited.Text)
		return calling
	}
	file := File(p).with(edited)
	if file.Tree != nil {
		_ = file.check()
	}
	return file
}
