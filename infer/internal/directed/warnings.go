package directed

import (
	"cmp"
	"slices"

	"backstep/infer/internal/coverage"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// Warnings returns what is amiss with a well-typed program, in the order of its text.
func (f *Findings) Warnings() []*syntax.Diagnostic {
	var all []*syntax.Diagnostic
	files := map[*syntax.Source]int{}
	warn := func(m *mistake) {
		if _, seen := files[m.Span.Source]; !seen {
			files[m.Span.Source] = len(files)
		}
		m.Kind = syntax.Warning
		all = append(all, (*syntax.Diagnostic)(m))
	}
	syntax.Walk(f.program, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Match:
			f.warnOfCases(e, warn)
		case *syntax.Declare:
			if d := e.Declaration; d.Kind == syntax.SkippedDirective {
				warn(wrong(d.Span, "the directive %s is skipped", wording.Excerpt(d.Span)).hint("Backstep reads only `#use` and `#mod_use`"))
			}
		case *syntax.Lambda:
			for _, p := range e.Params {
				f.warnOfPattern(p, warn)
			}
		case *syntax.Let:
			f.warnOfPattern(e.Pattern, warn)
		case *syntax.LetGroup:
			for _, b := range e.Bindings {
				f.warnOfPattern(b.Pattern, warn)
			}
		}
		return true
	})
	slices.SortStableFunc(all, func(a, b *syntax.Diagnostic) int {
		return cmp.Or(files[a.Span.Source]-files[b.Span.Source], a.Span.Start-b.Span.Start)
	})
	return all
}

func example(pattern string) string { return syntax.Code(syntax.Shorten(pattern, wording.RowWidth)) }

func (f *Findings) warnOfPattern(p *syntax.Pattern, warn func(*mistake)) {
	if p.Bare().Kind == syntax.NamePattern {
		return
	}
	if missing := coverage.Check(f.meanings, []coverage.Case{{Pattern: p}}).Missing; missing != "" {
		warn(wrong(p.Span, "this pattern is not exhaustive: it misses %s", example(missing)).
			hint("such a value raises `Match_failure`; use `match` to give it a case"))
	}
}

func (f *Findings) warnOfCases(e *syntax.Match, warn func(*mistake)) {
	for _, handles := range []bool{false, true} {
		var cases []coverage.Case
		for _, arm := range e.Arms {
			if arm.Handles == handles {
				cases = append(cases, coverage.Case{Pattern: arm.Pattern, Guarded: arm.Guard != nil})
			}
		}
		if len(cases) == 0 {
			continue
		}
		report := coverage.Check(f.meanings, cases)
		if report.Missing != "" && !handles {
			m := wrong(e.Span, "this match is not exhaustive: it misses %s", example(report.Missing))
			if m.hint("add a case for it, or such a value raises `Match_failure`"); slices.ContainsFunc(cases, func(c coverage.Case) bool { return c.Guarded }) {
				m.hint("a case with `when` does not count, since its guard may fail; add one without")
			}
			warn(m)
		}
		for _, i := range report.Unreached {
			at := cases[i].Pattern.Span
			warn(wrong(at, "this case is never reached").
				hint("%s", cmp.Or(wording.SwallowedCase(f.program, at), "the cases above it match all that it does; remove it, or move it up")))
		}
	}
}
