package infer

// What a result also tells in a language with declared types and modules. In any other, each of these is empty.

import (
	"backstep/infer/internal/directed"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Signature returns the items of the program as an interface would list them, each on one line.
func (r *Result) Signature() []string {
	if r.findings == nil {
		return nil
	}
	return r.findings.Signature()
}

// A Value is a name that the top level of a program defines.
type Value struct {
	Name    string
	Pattern *syntax.Pattern // where it is defined, or declared by a signature
	Type    *Type
	Text    string // of its type
}

// Values returns the values that the program leaves in scope, in the order of their definitions.
func (r *Result) Values() []Value {
	if r.findings == nil {
		return nil
	}
	var values []Value
	for _, v := range r.findings.Values() {
		values = append(values, Value{v.Name, v.Pattern, (*Type)(v.Type), v.Text})
	}
	return values
}

// A Phrase is one phrase of a program, and what the toplevel says to it.
type Phrase struct {
	Expr    syntax.Expr // a Let, a LetGroup, a Declare, a Seq or the last expression
	Answers []Answer
}

// An Answer is one item that a phrase adds, or its result.
type Answer struct {
	Text    string          // "val x : int", "- : int", "type t = A"
	Pattern *syntax.Pattern // of a value that the phrase names
	Type    *Type           // nil unless " = " and a value follow the text
}

// Phrases returns the phrases of the program in order, with their types as they stood then.
// It costs as much as checking the program.
func (r *Result) Phrases() []Phrase {
	if r.findings == nil {
		return nil
	}
	var phrases []Phrase
	for _, found := range r.findings.Phrases() {
		phrase := Phrase{Expr: found.Expr}
		for _, a := range found.Answers {
			phrase.Answers = append(phrase.Answers, Answer{a.Text, a.Pattern, (*Type)(a.Type)})
		}
		phrases = append(phrases, phrase)
	}
	return phrases
}

// Warnings returns the matches that miss a value, the cases that are never reached and the
// directives that are skipped, in the order of the text.
func (r *Result) Warnings() []*syntax.Diagnostic {
	if r.findings == nil {
		return nil
	}
	return r.findings.Warnings()
}

// CheckAt is CheckIn for all that is in scope at an expression of the program or its library: values,
// types, constructors and modules. Nil is the end of the program. In a language that has only
// values, it knows only the prelude's.
func (r *Result) CheckAt(at, e syntax.Expr) (*Probe, *syntax.Diagnostic) {
	if r.findings == nil {
		return r.CheckIn(nil, e)
	}
	return probe(r.findings.Query(at, nil, e))
}

// NamesAt returns the values, constructors and modules in scope where CheckAt would stand.
func (r *Result) NamesAt(at syntax.Expr) []string {
	if r.findings == nil {
		return nil
	}
	return r.findings.NamesAt(at)
}

// An Inspector tells what is needed to print a value by its type. Its methods take a nil type,
// and a nil Inspector, as one of which nothing is known.
type Inspector directed.Inspector

// Inspect returns an inspector that stands where CheckAt would.
func (r *Result) Inspect(at syntax.Expr) *Inspector {
	if r.findings == nil {
		return nil
	}
	return (*Inspector)(r.findings.Inspect(at))
}

// IsAbstract reports whether nothing is known of a type but its name.
func (in *Inspector) IsAbstract(t *Type) bool {
	return in != nil && t != nil && (*directed.Inspector)(in).IsAbstract((*types.Type)(t))
}

// Reveal returns what an abstract type, or a private abbreviation, stands for. It is nil if that is unknown.
func (in *Inspector) Reveal(t *Type) *Type {
	if in == nil || t == nil {
		return nil
	}
	return (*Type)((*directed.Inspector)(in).Reveal((*types.Type)(t)))
}

// Prefix returns the modules to write before a constructor or a label of a type: "Deck.Card.".
func (in *Inspector) Prefix(t *Type, name string) string {
	if in == nil || t == nil {
		return ""
	}
	return (*directed.Inspector)(in).Prefix((*types.Type)(t), name)
}

// Arguments returns the types of a constructor's arguments in a value of type t, or nil if they
// are unknown. For an exception, t does not matter.
func (in *Inspector) Arguments(t *Type, constructor *syntax.ConstructorDecl) []*Type {
	if in == nil {
		return nil
	}
	return exported((*directed.Inspector)(in).Arguments((*types.Type)(t), constructor))
}

// Fields returns the types of the fields in a record of type t, in the order of their declaration.
func (in *Inspector) Fields(t *Type) []*Type {
	if in == nil || t == nil {
		return nil
	}
	return exported((*directed.Inspector)(in).Fields((*types.Type)(t)))
}
