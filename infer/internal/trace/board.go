package trace

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Board is what a lecturer would have on the blackboard at a step: the definition that
// is being worked out, and the types that matter so far. Those are the types of the names,
// and of the expressions that own a variable. When a definition is finished, all that was
// written for it is wiped off, and only its names stay.
type Board struct {
	Definition *Definition // nil outside all of them
	Latest     *Entry
}

// An Entry is a line of a board.
type Entry struct {
	Owner
	Since    int  // the step that wrote it
	Finished bool // it is the name of a finished definition, which has a scheme
	Earlier  *Entry
}

// A Definition is a `let`, or an expression that stands as a phrase, while its value is being typed.
type Definition struct {
	Bindings []syntax.Binding // a phrase has no pattern
	rule     syntax.Expr
	body     syntax.Expr
	names    []*check.Binding
	before   Board
}

// definitionOf returns nil if e defines no value.
func definitionOf(e syntax.Expr) *Definition {
	switch e := e.(type) {
	case *syntax.Let:
		if e.Form == syntax.ValueLet {
			return &Definition{Bindings: []syntax.Binding{{Pattern: e.Pattern, Value: e.Value}}, rule: e, body: e.Body}
		}
	case *syntax.LetGroup:
		return &Definition{Bindings: e.Bindings, rule: e, body: e.Body}
	case *syntax.Seq:
		if e.Phrase {
			return &Definition{Bindings: []syntax.Binding{{Value: e.First}}, rule: e, body: e.Second}
		}
	}
	return nil
}

// endsAt reports whether a step lies beyond the definition: in its body, or at the end of that.
func (d *Definition) endsAt(s *Step) bool {
	for body := d.body; ; {
		if s.Expr == body {
			return true
		}
		switch e := body.(type) {
		case *syntax.Alias:
			body = e.Body
		case *syntax.Declare:
			body = e.Body
		default:
			return s.Expr == d.rule && s.Concludes()
		}
	}
}

// BoardAt returns the board after step n.
func (t *Trace) BoardAt(n int) Board {
	t.indexBoards.Do(t.writeBoards)
	return t.boards[n]
}

func (t *Trace) writeBoards() {
	t.boards = make([]Board, len(t.Steps))
	var board Board
	type place struct {
		span syntax.Span
		name *check.Binding
	}
	written := map[place]bool{}
	for n := range t.Steps {
		v := t.At(n)
		write := func(o Owner) {
			if at := (place{o.Span, o.Name}); !written[at] {
				written[at], board.Latest = true, &Entry{Owner: o, Since: n, Earlier: board.Latest}
			}
		}
		for d := board.Definition; d != nil && d.endsAt(v.Step); d = board.Definition {
			board = d.before
			for _, b := range d.names {
				board.Latest = &Entry{Owner: Owner{Span: b.Pattern.Span, Name: b, Type: b.Type}, Finished: true, Earlier: board.Latest}
			}
		}
		if d := definitionOf(v.Expr); d != nil && v.Kind == Entered {
			d.before, board.Definition = board, d
		}
		if d := board.Definition; !v.Concludes() && len(v.Names) > 0 {
			own := d != nil && d.rule == v.Expr
			if own {
				d.names = v.Names
			}
			if !own || v.Kind != Generalized && t.Lang.Typing.Has(syntax.LetPolymorphism) {
				for _, b := range v.Names {
					write(Owner{b.Pattern.Span, b, b.Type, n})
				}
			}
		}
		if t.ShowsSolving() {
			for _, variable := range t.Variables[v.Previous.Variables:v.Step.Variables] {
				if o := t.OwnerOf(variable); o != nil && o.Type != nil && (o.Name == nil || t.Steps[o.Step].Kind != Generalized) {
					write(*o)
				}
			}
		}
		t.boards[n] = board
	}
}

// Entries returns the latest entries of a board, oldest first.
func (b Board) Entries(most int) []*Entry {
	var entries []*Entry
	for e := b.Latest; e != nil && len(entries) < most; e = e.Earlier {
		entries = append(entries, e)
	}
	slices.Reverse(entries)
	return entries
}

// Unknown stands for a part of a type that no rule has given yet. It prints as "?".
var Unknown = &types.Type{IsVariable: true}

// TypeSoFar returns the type of an expression as far as the steps up to n have given it.
// Until its body is typed, a function has the types of its parameters, and then Unknown.
func (t *Trace) TypeSoFar(n int, e syntax.Expr) *types.Type {
	j := t.Judgements().of[e]
	if j == nil || n < j.Begin {
		return Unknown
	}
	if j.ConcludedBy(n) {
		return t.Steps[j.End].Type
	}
	f, ok := e.(*syntax.Lambda)
	if !ok || f.Labels != nil {
		return Unknown
	}
	whole := t.TypeSoFar(n, f.Body)
	for _, param := range slices.Backward(f.Params) {
		given := Unknown
		if name, assumed := t.Judgements().names[param.Bare()]; assumed && name.Step <= n {
			given = name.Type
		}
		whole = &types.Type{Kind: syntax.FunctionType, Args: []*types.Type{given, whole}}
	}
	return whole
}
