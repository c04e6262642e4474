package parser

import (
	"maps"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// standsIn reports whether a file must be what the program means by a module of the library: the
// program uses a member that only the file has. In a folder of exercises, list.ml is mostly just another.
func (p *parser) standsIn(file, module string, at syntax.Span) bool {
	tokens := lexer.Scan(p.load(file, at)).Tokens
	var inLibrary map[string]bool
	lacks := func(name string) bool {
		if inLibrary == nil {
			inLibrary = p.members(module)
		}
		return !inLibrary[name] && !p.library.Lacks(module+"."+name)
	}
	mentioned, defined := namesIn(tokens)
	_, own := namesIn(p.Tokens)
	opened := false
	for i := 2; i < len(p.Tokens); i++ {
		first, second, t := p.Tokens[i-2].Text, p.Tokens[i-1].Text, p.Tokens[i]
		qualified := first == module && second == "."
		opened = opened || second == module && (first == "open" || first == "include") || qualified && t.Kind == lexer.Symbol
		if qualified && mentioned[t.Text] && lacks(t.Text) || opened && second != "." && defined[t.Text] && !own[t.Text] && lacks(t.Text) {
			return true
		}
	}
	return false
}

// namesIn returns the unqualified names among some tokens, and those of them that a `let` defines.
func namesIn(tokens []lexer.Token) (mentioned, defined map[string]bool) {
	mentioned, defined = map[string]bool{}, map[string]bool{}
	previous := ""
	for _, t := range tokens {
		if (t.Kind == lexer.Lower || t.Kind == lexer.Upper) && previous != "." {
			mentioned[t.Text] = true
			defined[t.Text] = defined[t.Text] || previous == "let" || previous == "rec" || previous == "and"
		}
		previous = t.Text
	}
	return mentioned, defined
}

// members returns the names that a module of the library defines.
func (p *parser) members(module string) map[string]bool {
	names := map[string]bool{}
	for e := p.library.Module(module); syntax.IsPhrase(e); {
		for _, b := range syntax.Binders(e) {
			for _, name := range b.Pattern.Names() {
				names[name.Name] = true
			}
		}
		switch e := e.(type) {
		case *syntax.Let:
			names[e.Pattern.Name] = true
			if path, ok := e.Value.(*syntax.ModulePath); ok && e.Form == syntax.IncludeLet {
				maps.Copy(names, p.members(path.Name.Name))
			}
		case *syntax.Declare:
			names[e.Declaration.Name] = true
			for _, t := range e.Declaration.Types {
				names[t.Name] = true
				for _, c := range t.Constructors {
					names[c.Name] = true
				}
				for _, f := range t.Fields {
					names[f.Name] = true
				}
			}
		}
		children := syntax.Children(e)
		e = children[len(children)-1]
	}
	return names
}
