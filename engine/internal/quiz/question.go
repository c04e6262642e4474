// Package quiz asks a class to predict a step, and judges the guesses. Start at Quiz.Questions.
package quiz

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
	"backstep/engine/internal/position"
	"backstep/engine/internal/query"
	"backstep/infer"
	"backstep/syntax"
)

// A Quiz is about the step that has led to a position.
type Quiz struct {
	View     position.View
	Position func() position.Position
	Run      *move.Evaluation
	Typing   *move.Inference
	Queries  *query.Evaluator
	Words    *explain.Explainer
}

// A Question is something to ask a class about a step, before showing what it does.
type Question struct {
	Text    string // with code between backticks
	Answer  string
	Accepts func(ctx context.Context, guess string) bool

	about  syntax.Span
	passes bool // the step only hands on the result of a part of it
}

// Repeats reports whether asking q straight after another question would be asking that again.
func (q Question) Repeats(last Question) bool {
	return q.Answer == last.Answer && (q.Text == last.Text || q.passes && (q.about.Source == nil || q.about.Contains(last.about)))
}

// Questions returns what is worth asking about the step that led to the position, in order.
// They are valid until the next command.
func (z Quiz) Questions() []Question {
	if z.View == position.Types {
		return z.typeQuestions()
	}
	if !z.Predictable() {
		return nil
	}
	at, t := z.Position(), z.Run.Timeline.Transition()
	q := Question{Answer: at.Value, Accepts: z.Guess, about: at.Focus, passes: at.Overview || at.Raised}
	subject := explain.Code(at.Focus.Brief(60))
	if t.Action == machine.Finished {
		subject, q.about, q.passes = "the whole program", syntax.Span{}, true
	} else if operation := z.Words.Operation(t, z.Run.State()); operation != "" && !at.Overview {
		subject = operation // its operands are no longer anywhere on the screen
	}
	if q.Text = "What does " + subject + " give?"; at.Raised {
		q.Answer = "raise"
	}
	return []Question{q}
}

func (z Quiz) typeQuestions() []Question {
	trace, step := z.Typing.Trace(), z.Typing.Step()
	s := trace.Scene(step)
	q := Question{Answer: z.Position().Value, Accepts: z.Guess, about: s.Span}
	switch {
	case s.Equation != nil && z.Typing.SolvesInSteps():
		return solvingQuestions(trace, s)
	case s.Kind == infer.Generalized:
		return generalizingQuestions(s)
	case s.Kind == infer.Finished && len(s.Working) > 1 && s.Working[1].Left == "apply":
		q.Text = fmt.Sprintf("The rules gave the program the type %s. What is that, with the substitution applied?", explain.Code(s.Working[0].Right))
	case s.Kind == infer.Instantiated:
		scheme := s.Context.Row
		if s.Context.Focus < 0 || scheme(s.Context.Focus).Mark != infer.Current {
			return nil // the scheme is not on the screen
		}
		q.Text = fmt.Sprintf("%s has the scheme %s. What type does this use of it get?", explain.Code(s.Span.Brief(40)), explain.Code(scheme(s.Context.Focus).Right))
	case move.Concludes(s.Event) && len(syntax.Children(s.Expr)) > 0:
		return z.concludingQuestions(s, q)
	default:
		return nil
	}
	return []Question{q}
}

// concludingQuestions asks for the equation that a rule adds, or if it adds none, for the type that it gives.
func (z Quiz) concludingQuestions(s infer.Scene, q Question) []Question {
	const mostPremises = 3
	var premises []string
	for _, premise := range z.Typing.Trace().Premises(z.Typing.Step()) {
		premises = append(premises, explain.Code(premise.Span.Brief(20)+" : "+syntax.Shorten(premise.Type, 60)))
	}
	if len(premises) > 0 && len(premises) <= mostPremises {
		q.Text = "We have " + strings.Join(premises, " and ") + ". "
	}
	subject, added := explain.Code(s.Span.Brief(30)), s.Constraints.Added("=")
	// Where types are declared, the equation is with what the context expects, which is not on the screen.
	if len(added) == 0 || !z.Typing.SolvesInSteps() || z.Typing.Language.Typing.Has(syntax.TypeDirected) {
		switch s.Expr.(type) {
		case *syntax.Let, *syntax.LetGroup, *syntax.Seq, *syntax.Declare, *syntax.Structure, *syntax.Annotated:
			return nil // it has the type of its last part
		}
		if s.Wanted.Right == s.Concluded && s.Wanted.Mark != infer.Added {
			return nil // that is on the screen already
		}
		q.Text += fmt.Sprintf("What is the type of %s?", subject)
		return []Question{q}
	}
	if len(added) == 1 {
		q.Text += fmt.Sprintf("Which equation does %s add for %s?", s.Rule, subject)
	} else {
		q.Text += fmt.Sprintf("%s adds %d equations for %s. Give one.", s.Rule, len(added), subject)
	}
	if len(s.Fresh) > 0 {
		q.Text += fmt.Sprintf(" Use %s for what is not known yet.", explain.Code(strings.Join(s.Fresh, ", ")))
	}
	q.Answer = syntax.Shorten(strings.Join(added, ", "), 200)
	q.Accepts = func(_ context.Context, guess string) bool {
		return SameAnswer(guess, q.Answer) || slices.ContainsFunc(added, func(equation string) bool { return sameEquation(guess, equation) })
	}
	return []Question{q}
}

// solvingQuestions asks which rule applies to the equation in hand, and then what it binds or makes.
func solvingQuestions(trace *infer.Trace, s infer.Scene) []Question {
	words, known := map[string][]string{
		"Drop": {"delete", "drop"}, "Decompose": {"decompose"}, "Bind": {"bind", "eliminate"},
		"Clash": {"clash", "conflict"}, "Occurs check": {"occurs", "occurs check"},
	}[s.Rule]
	if !known {
		return nil
	}
	hand := s.Constraints.Row(0)
	equation := explain.Code(syntax.Shorten(hand.Left+" = "+hand.Right, 90))
	questions := []Question{{
		Text:   fmt.Sprintf("Which rule applies to %s: delete, decompose, bind, clash or occurs?", equation),
		Answer: words[0],
		Accepts: func(_ context.Context, guess string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return SameAnswer(guess, word) })
		},
	}}
	if s.Kind == infer.Bound {
		binding := s.Variable + " ↦ " + s.Value
		_, _, eitherWay := trace.Why(s.Value) // of two variables, either may be bound to the other
		questions = append(questions, Question{
			Text:   fmt.Sprintf("What does %s bind, and to what? Write it as VARIABLE := TYPE.", equation),
			Answer: binding,
			Accepts: func(_ context.Context, guess string) bool {
				return SameAnswer(guess, binding) || eitherWay && sameEquation(guess, binding)
			},
		})
	}
	return questions
}

func generalizingQuestions(s infer.Scene) []Question {
	stage := map[string]string{}
	for _, row := range s.Working {
		if row.Left == "scheme" {
			break
		}
		stage[row.Left] = row.Right
	}
	if stage["generalise"]+stage["keep"] == "" {
		return nil
	}
	solved, answer := cmp.Or(stage["gives"], stage["collected"]), cmp.Or(stage["generalise"], "none")
	set := func(text string) []string {
		names := strings.Fields(strings.NewReplacer(",", " ", " and ", " ", "∀", "").Replace(strings.ToLower(text)))
		slices.Sort(names)
		return names
	}
	return []Question{{
		Text:    fmt.Sprintf("The definition has the type %s. Which of its variables are generalised? List them, or write `none`.", explain.Code(solved)),
		Answer:  answer,
		Accepts: func(_ context.Context, guess string) bool { return slices.Equal(set(guess), set(answer)) },
	}}
}

var answerSpelling = strings.NewReplacer("`", "", "→", "->", "⇒", "=>", "|->", "=", "↦", "=", ":=", "=")

// SameAnswer reports whether two answers differ only in spaces, capitals, and how they write an arrow.
func SameAnswer(a, b string) bool {
	plain := func(text string) string { return strings.Join(strings.Fields(answerSpelling.Replace(text)), "") }
	return strings.EqualFold(plain(a), plain(b))
}

var equalsSign = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.*?)(?:↦|\|->|:=|=)([^>].*)$`) })

// sameEquation is SameAnswer for an equation that may be written either way round.
func sameEquation(guess, equation string) bool {
	return SameAnswer(guess, equation) || SameAnswer(equalsSign().ReplaceAllString(guess, "$2=$1"), equation)
}
