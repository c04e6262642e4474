// Package formats gives a string its type where a format is expected. Start at [Type].
//
// In `('a, 'b, 'c, 'd, 'e, 'f) format6`, 'a takes one argument for each conversion and
// gives 'f. A `%a` or `%t` takes a printer from the channel 'b to 'c, and 'd takes
// one reader for each `%r` and gives 'e.
package formats

import (
	"strings"

	"backstep/infer/internal/types"
)

// A Fault is what is wrong with a format.
type Fault struct {
	Conversion  string // as it is written
	Message     string
	Unsupported bool // it is right, but converts what Backstep lacks
}

// Type returns the type of a format.
func Type(s *types.Solver, text string) (*types.Type, *Fault) {
	r := reader{Solver: s, channel: s.Fresh(), printed: s.Fresh()}
	for {
		at := strings.IndexByte(text, '%')
		if at < 0 {
			break
		}
		r.start, r.rest = text[at:], text[at+1:]
		if fault := r.conversion(); fault != nil {
			return nil, fault
		}
		text = r.rest
	}
	afterReaders, result := s.Fresh(), s.Fresh()
	return s.Named(types.FormatDecl, s.Curried(r.args, result), r.channel, r.printed, s.Curried(r.readers, afterReaders), afterReaders, result), nil
}

type reader struct {
	*types.Solver
	start, rest      string // from the `%` in hand, and from the next character to read
	channel, printed *types.Type
	args, readers    []*types.Type
}

func (r *reader) fault(message string) *Fault {
	return &Fault{Conversion: r.start[:len(r.start)-len(r.rest)], Message: message}
}

func (r *reader) accept(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

// number reads a width or a precision. A `*` stands for one that is given as an argument.
func (r *reader) number() {
	if r.accept("*") {
		r.args = append(r.args, r.Named(types.IntDecl))
		return
	}
	r.rest = strings.TrimLeft(r.rest, "0123456789")
}

var plain = map[string]*types.Decl{
	"diuxXoNnlL": types.IntDecl, "sS": types.StringDecl, "cC": types.CharDecl, "fFeEgGhH": types.FloatDecl, "bB": types.BoolDecl,
}

// conversion reads `[_] flags [width] [.precision] letter`.
func (r *reader) conversion() *Fault {
	before := len(r.args)
	skipped := r.accept("_")
	r.rest = strings.TrimLeft(r.rest, "-+0 #")
	if r.number(); r.accept(".") {
		r.rest = strings.TrimLeft(r.rest, "+-")
		r.number()
	}
	if r.rest == "" {
		return r.fault("is not finished; a percent sign is written `%%`")
	}
	letter := r.rest[0]
	r.rest = r.rest[1:]
	if fault := r.letter(letter, before); fault != nil {
		return fault
	}
	if skipped {
		r.args = r.args[:before]
	}
	return nil
}

func (r *reader) letter(letter byte, before int) *Fault {
	wide := strings.IndexByte("lnL", letter) >= 0 && r.rest != "" && strings.IndexByte("diuxXo", r.rest[0]) >= 0
	if wide || letter == '{' || letter == '(' {
		if wide {
			r.rest = r.rest[1:]
		}
		fault := r.fault("")
		fault.Unsupported = true
		return fault
	}
	for letters, d := range plain {
		if strings.IndexByte(letters, letter) >= 0 {
			if d == types.CharDecl && len(r.args) > before {
				return r.fault("cannot have a `*`")
			}
			r.args = append(r.args, r.Named(d))
			return nil
		}
	}
	switch letter {
	case '%', '@', '!', ',':
		r.args = r.args[:before]
	case 'a':
		value := r.Fresh()
		r.args = append(r.args[:before], r.Function(r.channel, r.Function(value, r.printed)), value)
	case 't':
		r.args = append(r.args[:before], r.Function(r.channel, r.printed))
	case 'r':
		value := r.Fresh()
		r.args, r.readers = append(r.args, value), append(r.readers, r.Function(r.channel, value))
	case '[':
		r.accept("^")
		r.accept("]")
		_, after, closed := strings.Cut(r.rest, "]")
		if r.rest = after; !closed {
			return r.fault("lacks its `]`")
		}
		r.args = append(r.args, r.Named(types.StringDecl))
	default:
		return r.fault("is no conversion; a percent sign is written `%%`")
	}
	return nil
}
