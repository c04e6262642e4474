package repair

import (
	"slices"
	"strings"

	"backstep/infer/internal/suspect"
	"backstep/syntax"
)

// An offerer lists the edits that are worth trying at one suspect.
type offerer struct {
	*search
	*suspect.Suspect
	names         *suspect.Names
	found, wanted string // the shapes of its types
	offers        []*Repair
}

func (o *offerer) offer(kind string, cost float64, summary string, edits ...[]syntax.Edit) {
	const mostPieces = 40 // beyond which an edit is not small
	all, pieces := slices.Concat(edits...), 0
	for _, edit := range all {
		pieces += 1 + strings.Count(edit.Text, opening)
	}
	if pieces <= mostPieces {
		o.offers = append(o.offers, &Repair{Suspect: o.Suspect, Kind: kind, Cost: cost, Summary: summary, Edits: all})
	}
}

func (o *offerer) offerAll() {
	switch e := o.Expr.(type) {
	case *syntax.Lambda:
		o.parameters(e)
	case *syntax.Var:
		o.otherNames(e)
	case *syntax.Apply:
		if e.Infix && len(e.Args) == 2 {
			o.operation(e.Args[0], e.Args[1], e.Fn.At().Span.Text())
		} else if e.Form == syntax.PlainApply {
			o.call(e)
		}
	case *syntax.Prim:
		o.primitive(e)
	case *syntax.Tuple:
		o.tuple(e.Items)
	case *syntax.Construct:
		o.construction(e)
	case *syntax.List:
		o.list(e)
	case *syntax.If:
		if e.OneArmed {
			o.offer("else", 2, "add an `else`", after(outer(e.Then), " else "+slot))
		}
	case *syntax.Match:
		o.patterns(e)
	}
	o.spelling()
	if !suspect.IsDeclaration(o.Expr) {
		o.otherConstants()
		o.wrappings()
	}
}
