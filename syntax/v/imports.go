package v

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/scan"
)

// files is what one parse knows about the files that it imports.
type files struct {
	byRequest  map[request]*syntax.Source
	byRealPath map[string]*syntax.Source // so that a file is one Source, however it is named
	reading    map[*syntax.Source]bool
	// size counts a file each time it is imported, as its declarations are
	// spliced in each time: a few small files could otherwise double without end.
	size int
}

type request struct {
	from *syntax.Source
	name string
}

// importFile adds the declarations of a file to a list.
//
//	import ::= import STRING ;
func (p *parser) importFile(list []syntax.Expr) []syntax.Expr {
	start := p.Token.Start
	p.OpenDeclaration()
	if p.Token.Kind != scan.String {
		p.Unexpected(aFileName)
	}
	name := p.Advance().Value
	at := p.Since(start)
	source := p.load(name, at)
	if p.files.reading[source] {
		p.Fail(at, fmt.Sprintf("import cycle: %s is already being read", syntax.Code(source.Name)), "move what both files need into a third")
	}
	if p.files.size += len(source.Text); p.files.size > syntax.MaxSourceBytes {
		p.Limit(at, fmt.Sprintf("source size limit: with its imports, the program is larger than %d MiB", syntax.MaxSourceBytes>>20))
	}

	wasLibrary := p.Library
	p.files.reading[source], p.Library = true, true
	p.Within(source, at, func() {
		for p.Token.Kind != scan.End {
			start, isImport := p.Token.Start, p.Is("import")
			if list = p.declaration(list); !isImport {
				p.placeImported(list[len(list)-1], start)
			}
		}
	})
	p.files.reading[source], p.Library = false, wasLibrary
	p.CloseDeclaration()
	return list
}

// placeImported makes a declaration span only itself, as its body is elsewhere.
func (p *parser) placeImported(declaration syntax.Expr, start int) {
	span := p.Since(start)
	if let, ok := declaration.(*syntax.Let); ok {
		span = let.Decl
	}
	*declaration.At() = syntax.Node{Span: span, Outer: span}
}

// load returns the source that an import names, reading each file only once.
func (p *parser) load(name string, at syntax.Span) *syntax.Source {
	from, f := p.Source(), &p.files
	if f.reading == nil {
		*f = files{map[request]*syntax.Source{}, map[string]*syntax.Source{}, map[*syntax.Source]bool{from: true}, len(from.Text)}
		for _, edited := range p.Edited {
			f.byRealPath[realPath(edited.Path)] = edited
		}
		if from.Path != "" {
			f.byRealPath[realPath(from.Path)] = from
		}
	}
	if source := f.byRequest[request{from, name}]; source != nil {
		return source
	}
	path := p.find(name, at)
	key := realPath(path)
	if f.byRealPath[key] == nil {
		f.byRealPath[key] = p.read(path, at)
	}
	f.byRequest[request{from, name}] = f.byRealPath[key]
	return f.byRealPath[key]
}

// find looks beside the importing file, and then in the working folder. It
// accepts only regular files: reading a pipe or a device might never end.
func (p *parser) find(name string, at syntax.Span) string {
	paths := []string{name, name + extension}
	if from := p.Source().Path; from != "" && !filepath.IsAbs(name) {
		beside := filepath.Join(filepath.Dir(from), name)
		paths = append([]string{beside, beside + extension}, paths...)
	}
	shown := syntax.Shorten(name, 60)
	message := fmt.Sprintf("cannot import %s: there is no such file", syntax.Code(shown))
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path
		} else if err == nil {
			message = fmt.Sprintf("cannot import %s: it is not a regular file", syntax.Code(shown))
		}
	}
	p.Fail(at, message, fmt.Sprintf("put a file %s beside this one", syntax.Code(strings.TrimSuffix(shown, extension)+extension)))
	return ""
}

func (p *parser) read(path string, at syntax.Span) *syntax.Source {
	source, err := syntax.ReadFile(path)
	if problem, ok := errors.AsType[*syntax.Diagnostic](err); ok {
		p.Report(&syntax.Diagnostic{Kind: problem.Kind, Span: at, Hint: problem.Hint,
			Message: fmt.Sprintf("cannot import %s: %s", syntax.Code(path), problem.Message)})
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		p.Fail(at, fmt.Sprintf("cannot import %s: %v", syntax.Code(path), err), "")
	}
	return source
}

// realPath returns the one name of a file, as far as the system can tell it.
func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return path
}
