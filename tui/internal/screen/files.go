package screen

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"backstep/engine"
	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/document"
	"backstep/tui/internal/filewatch"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/quiz"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/widget"
)

// open replaces whatever is open with a document.
func (m *Model) open(doc document.Document) {
	m.reset(doc)
	m.adopt(func() document.Document { return doc })
}

func (m *Model) reset(doc document.Document) {
	m.debugger, m.doc, m.stop, m.sight, m.setAside, m.hidden = nil, doc, 0, sight{}, nil, false
	m.quiz = quiz.Quiz{}
	m.watcher.Close()
	m.watcher, m.warnings = nil, nil
	m.display = layout.Display{Presenter: m.config.Presenter}
	m.source, m.lists = sourceview.View{}, [layout.Count]widget.List{}
	m.highlighter = highlight.New(doc.Program.Language)
}

// reloadNews says where a reload has left the debugger, and what became of the result.
func reloadNews(d *engine.Debugger, keptPlace bool) string {
	news, change := "Reloaded.", d.ResultChange()
	switch {
	case d.Program().Types == nil:
	case !keptPlace && d.Program().Call() != nil:
		news = "Reloaded, at the start of the call."
	case keptPlace && change == "":
		news = "Reloaded, at the same place."
	case keptPlace:
	case change == "" && len(d.Breakpoints()) > 0:
		news = "Reloaded, at the start. `c` runs to your breakpoints."
	default:
		news = "Reloaded, at the start."
	}
	return strings.TrimSpace(news + " " + change)
}

// adopt goes on with a new version of the document, and keeps what it can of the
// old. If the new one cannot be stepped it shows why, and the old one stays.
func (m *Model) adopt(read func() document.Document) {
	old, options, display, width, height := m.debugger, m.options(), m.display, m.width, m.height
	types, call := m.config.Types, m.config.Call
	m.config.Types = false
	m.start(nil, func(ctx context.Context) later {
		doc := read()
		var refused error
		if call != "" && doc.Program.Tree == nil && doc.Program.Callable() {
			if calling, problem := doc.Program.Calling(call); problem == nil {
				doc.Program, doc.Problem = calling, nil
			} else {
				refused = errors.New(problem.Message)
			}
		}
		broken := doc.Program.Tree == nil || doc.Problem != nil && doc.Problem.Kind == syntax.UnsupportedError
		if doc.Lesson != nil {
			if mistake := CheckLesson(ctx, doc.Lesson); mistake != nil {
				doc.Problem, broken = mistake, true
			}
		}
		sources := append(doc.Program.Sources(), doc.Source)
		if broken {
			doc.Problems() // they are found here, off the UI loop
			return func(m *Model) {
				m.mode, m.broken, m.source.Pinned, m.source.Reveal = mending, &doc, false, doc.Problem.Span
				if m.note, m.link, m.errorIndex = (note{}), 0, 0; refused != nil {
					m.config.Call = ""
					m.complain(refused)
				}
				m.watch(append(sources, doc.Problem.Span.Source), m.watcher)
			}
		}
		var d *engine.Debugger
		var news string
		if old == nil || doc.Lesson != nil {
			d = engine.NewDebugger(doc.Program, options)
		} else {
			var kept bool
			d, kept = old.Reload(ctx, doc.Program)
			news = reloadNews(d, kept)
		}
		if types {
			_, _ = d.Execute(ctx, "view types") // any program that parses has that view
		}
		if call != "" {
			news, refused = d.Call(ctx, call)
		}
		seen, warnings := look(ctx, d, display, width, height), doc.Program.Warnings()
		return func(m *Model) {
			if m.config.Call = ""; doc.Lesson == nil && seen.invitation == nil && !sameMessages(warnings, m.warnings) {
				news = strings.TrimSpace(news + " " + warningNews(warnings, doc.Program.Source))
			}
			m.warnings, m.errorIndex, m.link = warnings, 0, 0
			if doc.Program.Language != m.doc.Program.Language {
				m.highlighter = highlight.New(doc.Program.Language)
			}
			m.mode, m.doc, m.broken, m.debugger, m.source.Pinned = stepping, doc, nil, d, false
			m.see(seen)
			m.reveal()
			m.inform(news)
			m.watch(sources, nil)
			switch {
			case refused != nil:
				m.complain(refused)
			case doc.Lesson != nil:
				m.goToStop(min(m.stop, len(doc.Lesson.Stops)-1))
			case call != "":
				m.afterMove() // the definitions may read input
			}
		}
	})
}

// latest returns the document as it was last read, whether or not it can be stepped.
func (m *Model) latest() *document.Document {
	if m.broken != nil {
		return m.broken
	}
	return &m.doc
}

func read(path string, lang *syntax.Language) (func() document.Document, error) {
	source, err := syntax.ReadFile(path)
	if problem := (*syntax.Diagnostic)(nil); errors.As(err, &problem) {
		return func() document.Document { return document.Unreadable(source, lang, problem) }, nil
	}
	return func() document.Document { return document.Open(source, lang) }, err
}

// reload reads the document's file again, if it has one.
func (m *Model) reload() {
	if m.mode == picking || m.latest().Source.Path == "" {
		return
	}
	doc, err := read(m.latest().Source.Path, m.doc.Chosen)
	if err != nil {
		m.complain(fmt.Errorf("%w, so this is still the last version that could be read", err))
		m.watch(nil, m.watcher)
		return
	}
	m.adopt(doc)
}

func (m *Model) openNamed(name string) error {
	m.config.Call = "" // it was for the first file, which may never have opened
	if name == "" {
		m.pick()
		return nil
	}
	doc, err := read(name, nil)
	if err == nil {
		m.open(doc())
	} else if example, found := examples.Find(name); found {
		m.open(document.Open(example.Source(), nil))
	} else {
		return err
	}
	return nil
}

// try opens an expression, in the language at hand.
func (m *Model) try(text string) error {
	if text == "" {
		return errors.New("write an expression after `try`, such as `try 1 + 2`")
	}
	lang := m.config.Language
	if m.mode == picking && lang == nil {
		lang = m.picker.Current().Language
	} else if m.mode != picking {
		lang = m.doc.Program.Language
	}
	aside := m.setAside
	m.config.Call = ""
	if aside == nil && m.mode != picking {
		aside = &shelved{m.mode, m.doc, m.broken, m.debugger, m.watcher, m.stop}
	}
	m.open(document.Open(syntax.NewSource("<expr>", text), lang))
	m.setAside = aside
	return nil
}

// A shelved is what was open when the user typed an expression to step.
type shelved struct {
	mode     mode
	doc      document.Document
	broken   *document.Document
	debugger *engine.Debugger
	watcher  *filewatch.Watcher
	stop     int
}

func (m *Model) unshelve() {
	was := m.setAside
	m.reset(was.doc)
	m.mode, m.broken, m.debugger, m.stop = was.mode, was.broken, was.debugger, was.stop
	m.warnings = was.doc.Program.Warnings()
	if m.watchTexts(was.watcher.Texts()); m.debugger != nil {
		m.relook()
	}
}

// edit opens the editor where the user is looking. What has no file is given one.
func (m *Model) edit(string) error {
	if m.mode == picking {
		m.open(document.Open(m.picker.Current().Source(), nil))
		m.whenIdle(func() { m.execute("edit") })
		return nil
	}
	doc, at := m.latest(), m.sight.Place
	if m.mode == mending {
		at = doc.Problem.Span
	} else if m.source.Pinned && !m.source.Source.Prelude {
		at = m.source.Source.Span(m.source.Cursor, m.source.Cursor)
	}
	if doc.Source.Path == "" {
		path, err := saveCopy(doc)
		if err != nil {
			return fmt.Errorf("cannot save a copy to edit: %w", err)
		}
		doc.Source.Name, doc.Source.Path = path, path
		m.watch([]*syntax.Source{doc.Source}, nil)
		m.inform("You are editing a copy, " + code(path) + ", in the current folder.")
	}
	if at.Source == nil || at.Source.Path == "" || at.InPrelude() || doc.Lesson != nil && at.Source == doc.Program.Source {
		at = doc.Source.Span(0, 0)
	}
	m.runEditor(at.Source.Path, at.Position())
	return nil
}

// saveCopy writes a document to a new file in the current folder. It never replaces one.
func saveCopy(doc *document.Document) (string, error) {
	extension := filepath.Ext(doc.Source.Name)
	stem := strings.TrimSuffix(doc.Source.Name, extension)
	if strings.HasPrefix(stem, "<") {
		stem, extension = "scratch", doc.Program.Language.Extension
	}
	if doc.Source.Name == document.TypedEquations {
		extension = document.EquationsExtension
	}
	for n := 1; ; n++ {
		path := stem + extension
		if n > 1 {
			path = fmt.Sprintf("%s-%d%s", stem, n, extension)
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			_, err = file.WriteString(doc.Source.Text)
			return path, errors.Join(err, file.Close())
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", err
		}
	}
}
