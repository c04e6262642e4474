// Package screen is the debugger's screen.
//
// A Model turns keys and clicks into command lines (commands.go), has the engine
// carry them out off the UI loop (job.go), and lays out (layout.go) the panes
// that it has gathered the contents of (panes.go).
// Bubbletea's types stay at the edge: in this file, run.go, input.go and prompt.go.
package screen

import (
	"context"
	"os"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/document"
	"backstep/tui/internal/filewatch"
	"backstep/tui/internal/help"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/patch"
	"backstep/tui/internal/quiz"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/terminal"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Config says how the screen starts.
type Config struct {
	Document *document.Document // nil for the picker
	Language *syntax.Language   // of expressions typed with no document open; may be nil
	Options  engine.Options
	Call     string // to step after the definitions of the Document; may be empty

	Types     bool
	Presenter bool
	Theme     string // "" to suit the terminal
	ASCII     bool
	Profile   termenv.Profile
}

// A mode says where keys go.
type mode uint8

const (
	stepping mode = iota
	picking
	paging
	mending // the file cannot be read, and the screen shows why
)

// A Model is the whole state of the screen.
type Model struct {
	config        Config
	width, height int
	theme         *theme.Theme
	mouse         bool

	mode   mode
	prompt prompt // takes the keys while it is open, in any mode
	picker *pane.Picker

	pager      help.Pager
	underPager mode

	doc         document.Document
	broken      *document.Document // the latest version, if it does not parse
	debugger    *engine.Debugger
	warnings    []*syntax.Diagnostic // about the file
	highlighter *highlight.Highlighter
	watcher     *filewatch.Watcher
	stop        int       // of the lesson
	inputLines  *[]string // read so far; only jobs touch them
	setAside    *shelved

	sight      sight // what the debugger last said about its position
	display    layout.Display
	source     sourceview.View
	call       sourceview.View // on the text of the call, below the source
	lists      [layout.Count]widget.List
	note       note
	link       int  // of a type error's chain, from 1; 0 for none
	errorIndex int  // of the error that is shown
	hidden     bool // the value in focus waits for a guess
	quiz       quiz.Quiz
	play       autoplay

	job      *job
	drawn    *canvas.Canvas
	regions  regions
	effects  []tea.Cmd // for bubbletea to run when the update is over
	keyboard *os.File  // the terminal's input, if that is standard input
	started  func()    // called once the terminal is set up
}

// A note is a message that stays until the next key.
type note struct {
	text string
	ink  theme.Color
}

// A later is a message that does something to the model.
type later func(*Model)

// New returns the screen's model, for a window of the given size.
func New(config Config, width, height int) *Model {
	m := &Model{config: config, width: width, height: height, mouse: true, inputLines: new([]string), play: autoplay{pace: defaultPace}}
	m.display.Presenter = config.Presenter
	m.useBackground(terminal.SaysLight())
	if config.Document == nil {
		m.pick()
	} else {
		m.open(*config.Document)
	}
	return m
}

// options returns how to run a new debugger. Each reads the input from its first line.
func (m *Model) options() engine.Options {
	o := m.config.Options
	lines, next := m.inputLines, 0
	again := func(read func() string) func() string {
		if read == nil {
			return nil
		}
		return func() string {
			if next++; next > len(*lines) {
				*lines = append(*lines, read())
			}
			return (*lines)[next-1]
		}
	}
	o.ReadLine, o.NextLine = again(o.ReadLine), again(o.NextLine)
	if m.doc.Lesson == nil {
		o.Save = patch.Save
	}
	return o
}

// useBackground suits the theme to the terminal, unless the user has chosen one.
func (m *Model) useBackground(light bool) {
	name := m.config.Theme
	if name == "" {
		if name = "dark"; light {
			name = "light"
		}
	}
	m.theme = theme.New(name, m.config.Profile, m.config.Theme != "")
}

// Init is part of tea.Model.
func (m *Model) Init() tea.Cmd {
	if m.started != nil {
		m.started()
	}
	m.applyMouse()
	return m.takeEffects()
}

// Update is part of tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 {
			m.width, m.height = msg.Width, msg.Height
		}
	case tea.KeyMsg:
		m.keys(msg)
	case tea.MouseMsg:
		m.mouseEvent(msg)
	case tea.ResumeMsg:
		m.applyMouse()
	case later:
		msg(m)
	}
	return m, m.takeEffects()
}

// View is part of tea.Model.
func (m *Model) View() string { return m.draw().Render(m.theme) }

func (m *Model) takeEffects() tea.Cmd {
	effects := m.effects
	m.effects = nil
	return tea.Batch(effects...)
}

// await runs wait off the UI loop, and then on it whatever that returns.
func (m *Model) await(wait func() later) {
	m.effects = append(m.effects, func() tea.Msg { return wait() })
}

func (m *Model) after(delay time.Duration, do later) {
	m.effects = append(m.effects, tea.Tick(delay, func(time.Time) tea.Msg { return do }))
}

func (m *Model) applyMouse() {
	if m.mouse {
		m.effects = append(m.effects, tea.EnableMouseCellMotion)
	} else {
		m.effects = append(m.effects, tea.DisableMouse)
	}
}

func (m *Model) quit() {
	m.Close()
	m.effects = append(m.effects, tea.Quit)
}

// Close stops any work under way, and stops watching files.
func (m *Model) Close() {
	m.interrupt()
	m.watcher.Close()
}

// runEditor gives the terminal to the user's editor, and reloads when it is back.
func (m *Model) runEditor(path string, at syntax.Position) {
	editor := terminal.Editor(path, at)
	if m.keyboard != nil {
		editor.Stdin = m.keyboard // bubbletea has it wrapped, and would give the editor a pipe
	}
	m.effects = append(m.effects, tea.ExecProcess(editor, func(err error) tea.Msg {
		return later(func(m *Model) {
			m.applyMouse()
			m.checkFiles()
			if err != nil {
				m.note = note{"The editor failed: " + err.Error() + ". Set $EDITOR to the one you use.", theme.Bad}
			}
		})
	}))
}

func (m *Model) inform(text string) { m.note = note{text, theme.Warning} }

func (m *Model) complain(err error) { m.note = note{widget.AsSentence(err.Error()), theme.Bad} }

// A sight is all that is drawn about the position and takes work to find out.
type sight struct {
	engine.Position
	program    *engine.Program // a call replaces the document's
	invitation *invitation     // at the start of a file of definitions
	frame      int             // that is selected, if not 0
	frameSpan  syntax.Span
	finding
	types     *typesSight          // in the Types view
	questions []engine.Question    // about the step, while predicting
	problems  []*syntax.Diagnostic // at the step that fails
	fetched   layout.Pane          // the detail pane that is open, or else the source
	detail    pane.Pane            // and what it draws
}

// look asks a debugger for what the panes in a display need.
func look(ctx context.Context, d *engine.Debugger, display layout.Display, width, height int) sight {
	s := sight{Position: d.Position(), program: d.Program()}
	s.invitation = invitationAt(s)
	s.frame, s.frameSpan = d.SelectedFrame()
	s.finding = lookForFaults(ctx, d, display, s.Position)
	if s.View == engine.Types {
		s.lookAtTypes(ctx, request{d, display, width, height})
	}
	if display.Predict {
		s.questions = d.Questions()
	}
	if s.fetched = display.Detail(s.View); s.fetched != layout.Source {
		var err error
		if s.detail, err = specOf(s.fetched).fetch(ctx, request{d, display, width, height}); err != nil {
			s.detail = pane.Message(widget.AsSentence(err.Error()))
		}
	}
	return s
}
