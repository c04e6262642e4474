// Package advice gives each error of a program its suspects and its fixes. Start at [Give].
//
// All searching is bounded by counted work, so the answers depend on the program alone.
package advice

import (
	"cmp"
	"fmt"
	"slices"

	"backstep/infer/internal/parts"
	"backstep/infer/internal/repair"
	"backstep/infer/internal/suspect"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// Limits on the search. Work is in the unit of [parts.Program].
const (
	maxSuspects = 5
	maxFixes    = 3

	errorWork  = 600_000   // to find the suspects of one error, and as much again for its repairs
	totalWork  = 3_000_000 // after which an error gets no advice
	verifyWork = 400_000   // bytes read to verify fixes, after which only an error's first is looked for
)

// Investigate returns the suspects for an error, each with its features, and the repairs that work.
func Investigate(p *parts.Program, e *parts.Error) ([]*suspect.Suspect, []*repair.Repair) {
	places := e.Places()
	in := slices.DeleteFunc(slices.Clone(e.Near()), func(part *parts.Part) bool {
		return part != e.Part && !slices.ContainsFunc(places, part.Text.Contains)
	})
	all := suspect.Find(p, e, in, p.Work+errorWork)
	repairs := repair.Search(p, e, all, p.Work+errorWork)
	suspect.Describe(e, all)
	return all, repairs
}

// Nameable returns the suspects that are whole expressions as they are written.
func Nameable(all []*suspect.Suspect) []*suspect.Suspect {
	return slices.DeleteFunc(slices.Clone(all), func(s *suspect.Suspect) bool { return s.IsOperator() || suspect.IsDeclaration(s.Expr) })
}

// An adviser works through the errors of one program.
type adviser struct {
	*parts.Program
	source   *syntax.Source
	parse    func(*syntax.Source) syntax.Expr
	verified int
	follows  map[*parts.Error]bool // the first fix of an earlier error removes it
}

// Give returns the errors with their advice. Fixes edit one source, which parse reads again.
func Give(p *parts.Program, source *syntax.Source, parse func(*syntax.Source) syntax.Expr) []*syntax.Diagnostic {
	const mostBytes = verifyWork / 8 // of text to advise on again, for each error
	advised, hides := give(p, source, parse)
	if !hides || len(advised)*len(source.Text) > mostBytes {
		return advised
	}
	// An error that one fix accounts for is not shown. After another fix it may be, and would seem new.
	for _, d := range advised {
		d.Fixes = slices.DeleteFunc(d.Fixes, func(f syntax.Fix) bool {
			fixed := syntax.NewSource(source.Name, f.Text())
			fixed.Path = source.Path
			after := parts.Split(p.Lang, parse(fixed))
			after.Examine(parts.MaxErrors)
			left, _ := give(after, fixed, parse)
			return len(left) >= len(advised)
		})
	}
	return advised
}

// give also reports whether it has left out an error that follows from another.
func give(p *parts.Program, source *syntax.Source, parse func(*syntax.Source) syntax.Expr) (advised []*syntax.Diagnostic, hides bool) {
	a := &adviser{Program: p, source: source, parse: parse, follows: map[*parts.Error]bool{}}
	for _, e := range p.Errors {
		if a.follows[e] {
			continue
		}
		d := *e.Diagnostic
		if e.Kind == syntax.TypeError && p.Lang.Typing.Has(syntax.TypeVariables) && p.Work < totalWork {
			a.advise(e, &d)
		}
		advised = append(advised, &d)
	}
	return advised, len(a.follows) > 0
}

func (a *adviser) advise(e *parts.Error, d *syntax.Diagnostic) {
	all, repairs := Investigate(a.Program, e)
	for _, s := range all {
		s.Score = suspect.Fitted().Score(s.Features)
	}
	fixes := a.fixes(e, repairs)
	for _, f := range fixes {
		d.Fixes = append(d.Fixes, f.Fix)
	}
	if len(fixes) > 0 {
		// That one change also removes other errors is better evidence than any about this one.
		const perError = 10
		fixes[0].at.Score += perError * float64(len(fixes[0].others))
		for _, other := range fixes[0].others {
			a.follows[other] = true
		}
	}
	all = Nameable(all)
	guesses := make([]suspect.Guess, len(all))
	for i, s := range all {
		guesses[i] = suspect.Guess{Span: s.Span(), Score: s.Score}
	}
	for _, i := range suspect.Choose(guesses, maxSuspects) {
		d.Suspects = append(d.Suspects, syntax.Note{Span: all[i].Span(), Message: a.accusation(e, all[i])})
	}
}

// A fix is a repair that has been verified.
type fix struct {
	syntax.Fix
	at     *suspect.Suspect
	others []*parts.Error // that it removes too
}

// fixes returns the best of some repairs that hold for the whole program. One is the better for
// removing more errors, for being small, and for being where the mistake is likely to be.
func (a *adviser) fixes(e *parts.Error, repairs []*repair.Repair) (fixes []fix) {
	const perScore, farWorse = 0.25, 2
	merit := func(r *repair.Repair) float64 { return perScore*r.Suspect.Score - r.Cost }
	slices.SortStableFunc(repairs, func(x, y *repair.Repair) int { return cmp.Compare(merit(y), merit(x)) })
	for _, r := range repairs[:min(len(repairs), 2*maxFixes)] {
		if len(fixes) == maxFixes || len(fixes) > 0 && (a.verified+len(a.source.Text) > verifyWork || merit(r) < merit(repairs[0])-farWorse) {
			break
		}
		if r.Suspect.Span().Source != a.source || a.verified > 2*verifyWork {
			continue
		}
		f := fix{Fix: syntax.Fix{Message: a.summary(r), Edits: r.Tidy()}, at: r.Suspect}
		if len(f.Edits) == 0 || slices.ContainsFunc(fixes, func(other fix) bool { return other.Text() == f.Text() }) {
			continue
		}
		if others, works := a.verify(e, f.Fix); works {
			f.others = others
			fixes = append(fixes, f)
		}
	}
	slices.SortStableFunc(fixes, func(x, y fix) int { return len(y.others) - len(x.others) })
	return fixes
}

// verify reads and checks the whole of the fixed text. It reports whether e has gone, and every error that is left was there before.
func (a *adviser) verify(e *parts.Error, fix syntax.Fix) (others []*parts.Error, works bool) {
	fixed := syntax.NewSource(a.source.Name, fix.Text())
	fixed.Path, a.verified = a.source.Path, a.verified+len(fixed.Text)
	tree := a.parse(fixed)
	if tree == nil {
		return nil, false
	}
	after := parts.Split(a.Lang, tree)
	after.Examine(len(a.Errors))
	gone := slices.Clone(a.Errors)
	for _, left := range after.Errors {
		i := slices.IndexFunc(gone, func(old *parts.Error) bool {
			start := old.At.Start
			if old.At.Source == a.source {
				start = repair.Moved(start, fix.Edits)
			}
			return old != e && old.Part.Index == left.Part.Index && start == left.At.Start
		})
		if i >= 0 {
			gone = slices.Delete(gone, i, i+1)
		} else if len(a.Errors) < parts.MaxErrors || left.Part.Index <= a.Errors[len(a.Errors)-1].Part.Index {
			return nil, false
		}
	}
	return slices.DeleteFunc(gone, func(old *parts.Error) bool { return old == e }), true
}

func (a *adviser) printer() *types.Printer {
	return types.Lettered(a.Lang, types.Forever, 2*wording.TypeWidth)
}

// summary says what a repair does, and what type its definition then has.
func (a *adviser) summary(r *repair.Repair) string {
	text := r.Summary
	if r.Steps > 1 {
		text += ", and change " + wording.Count(r.Steps-1, "more place")
	}
	if len(r.Values) != 1 {
		return text
	}
	b := r.Values[0]
	return fmt.Sprintf("%s; %s then has type %s", text, syntax.Code(b.Pattern.Name), syntax.Code(a.printer().Qualified(b.Type)))
}

// accusation says what is wrong with a suspect, if it is the mistake.
func (a *adviser) accusation(e *parts.Error, s *suspect.Suspect) string {
	p, code := a.printer(), wording.Excerpt(s.Span())
	show := func(t *types.Type) string { return syntax.Code(p.Qualified(t)) }
	known := s.Wanted != nil && !s.Wanted.Expanded().IsVariable
	switch {
	case s.Span() == e.Span && s.Found == nil && len(s.Inside) == 0:
		return e.Message
	case !s.Sound && s.Span().Contains(e.At) && slices.ContainsFunc(parts.Operands(s.Expr), func(o syntax.Expr) bool { return o.At().Span == e.At }):
		return e.Message
	case !s.Sound && s.Found == nil && known:
		return fmt.Sprintf("the parts of %s do not fit together; %s is wanted here", code, show(s.Wanted))
	case !s.Sound && s.Found == nil:
		return fmt.Sprintf("the parts of %s do not fit together", code)
	case known && s.Sound && s.Found != nil:
		if found, wanted := show(s.Found), show(s.Wanted); found != wanted {
			return fmt.Sprintf("%s has type %s, but %s is wanted here", code, found, wanted)
		}
	case known:
		return fmt.Sprintf("%s conflicts with how its names are used elsewhere; %s is wanted here", code, show(s.Wanted))
	}
	return code + " conflicts with the rest of the program"
}
