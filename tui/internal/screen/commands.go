package screen

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/help"
	"backstep/tui/internal/layout"
	"backstep/tui/internal/theme"
)

// A command is an entry of the one table behind the keys, the prompt, the help and
// the manual: the engine's commands with their keys, and then the screen's own.
type command struct {
	engine.Command
	keys []binding
	run  func(m *Model, arg string) error // nil for the engine's

	anytime bool // it needs no program to be open
	// arrange is set in place of run if the command only changes the display,
	// which is what a lesson may do.
	arrange func(d *layout.Display, arg string) error
}

// A binding is a key, and what it adds to its command's name. If that ends with an
// ellipsis, the key opens the prompt for the user to type the rest.
type binding struct{ key, arg string }

const (
	typeRest   = help.TypeRest
	cursorLine = help.CursorLine
	cursorSpot = help.CursorSpot
)

func keys(names ...string) []binding {
	bindings := make([]binding, len(names))
	for i, name := range names {
		bindings[i].key = name
	}
	return bindings
}

func engineKeys() map[string][]binding {
	return map[string][]binding{
		"step": keys("right", "s"), "back": keys("left", "S"),
		"reduce": keys("r"), "reverse-reduce": keys("R"),
		"next": keys("n"), "reverse-next": keys("N"),
		"out": keys("o"), "reverse-out": keys("O"),
		"continue": keys("c"), "reverse-continue": keys("C"),
		"until": {{"t", cursorSpot}}, "reverse-until": {{"T", cursorSpot}},
		"end": keys("end", ">"), "start": keys("home", "<"),
		"unfix": keys("Y"), "hunt": keys("d"), "handler": keys("h"), "origin": keys("H"),
		"goto": {{"g", typeRest}}, "mark": {{"m", typeRest}}, "undo": keys("u"), "view": keys("tab"),
		"break":  {{"B", cursorLine + " if " + typeRest}},
		"toggle": {{"b", cursorLine}, {"!", "raise"}},
		"print":  {{"p", typeRest}}, "watch": {{"W", typeRest}}, "call": {{"i", typeRest}},
	}
}

const (
	around     engine.Group = "Panes and cursor"
	presenting engine.Group = "Presenting"
	files      engine.Group = "Files"
)

func entry(group engine.Group, usage, summary string) engine.Command {
	name, args, _ := strings.Cut(usage, " ")
	return engine.Command{Name: name, Args: args, Summary: summary, Group: group}
}

func simply(do func(*Model)) func(*Model, string) error {
	return func(m *Model, _ string) error {
		do(m)
		return nil
	}
}

func table() []command {
	var all []command
	bound := engineKeys()
	for _, c := range engine.Commands() {
		all = append(all, command{Command: c, keys: bound[c.Name]})
	}
	var digits []binding
	for _, digit := range "123456789" {
		digits = append(digits, binding{string(digit), string(digit)})
	}
	all = append(all, []command{
		{Command: entry(around, "pane NAME", "choose a pane by name or number: 4 term, 5 derivation, 6 rule, 9 calls"), keys: digits, arrange: (*layout.Display).Choose},
		{Command: entry(around, "next-pane", "choose the next pane"), keys: keys("shift+tab"), run: simply((*Model).nextPane)},
		{Command: entry(around, "zoom", "give the chosen pane the whole screen, or take it back"), keys: keys("z"), arrange: layout.Flip(func(d *layout.Display) *bool { return &d.Zoomed })},
		{Command: entry(around, "up [N]", "cursor up, in the chosen pane"), keys: []binding{{"up", ""}, {"k", ""}, {"pgup", "10"}}, run: vertically(-1)},
		{Command: entry(around, "down [N]", "cursor down"), keys: []binding{{"down", ""}, {"j", ""}, {"pgdown", "10"}}, run: vertically(1)},
		{Command: entry(around, "cursor left|right", "source cursor, by a word"), keys: []binding{{",", "left"}, {".", "right"}, {"shift+left", "left"}, {"shift+right", "right"}}, run: (*Model).moveCursor},
		{Command: entry(around, "select", "unfold the selected value or judgement; go to the step that bound the selected variable"), keys: keys("enter"), run: simply((*Model).activateRow)},
		{Command: entry(around, "why-this", "`why`, for the selected value or the name under the cursor; go to the selected judgement"), keys: keys("w"), run: simply((*Model).whyThis)},
		{Command: entry(around, "row start|end|only", "for the selected call: `O` go to its start, `o` to its end, `f` list only its function"), run: (*Model).useCall},
		{Command: entry(around, "search [TEXT]", "find text in the source, or find it again"), keys: []binding{{"/", typeRest}, {"f", ""}}, run: searching(true)},
		{Command: entry(around, "reverse-search [TEXT]", "the same, upwards"), keys: keys("F"), run: searching(false)},
		{Command: entry(engine.Mending, "link", "walk along the chain of a type error, and on to its other suspects"), keys: keys("x"), run: walking(1), anytime: true},
		{Command: entry(engine.Mending, "reverse-link", "walk back along it"), keys: keys("X"), run: walking(-1), anytime: true},
		{Command: entry(engine.Mending, "next-error", "show the file's next error"), keys: keys("v"), run: turning(1), anytime: true},
		{Command: entry(engine.Mending, "previous-error", "or the one before"), keys: keys("V"), run: turning(-1), anytime: true},
		{Command: entry(engine.Mending, "fix-this", "make the fix that is shown"), keys: keys("y"), run: (*Model).fixShown, anytime: true},
		{Command: entry(around, "release", "let go of the cursor, the selection, the search and the zoom"), keys: keys("esc"), run: simply((*Model).release), anytime: true},

		{Command: entry(presenting, "play [MOVE]", "step by itself, or repeat another move such as `reduce`; any key stops"), keys: keys("a"), run: playing(1)},
		{Command: entry(presenting, "reverse-play [MOVE]", "the same, backwards"), keys: keys("A"), run: playing(-1)},
		{Command: entry(presenting, "pace faster|slower|SECONDS", "change the time between those moves"), keys: []binding{{"+", "faster"}, {"-", "slower"}}, run: (*Model).setPace},
		{Command: entry(presenting, "presenter", "only the source, one pane and the sentence"), keys: keys("P"), arrange: layout.Flip(func(d *layout.Display) *bool { return &d.Presenter })},
		{Command: entry(presenting, "predict", "ask for each new value, type or rule before showing it"), keys: keys("G"), arrange: layout.Flip(func(d *layout.Display) *bool { return &d.Predict })},
		{Command: entry(presenting, "theme [NAME]", "the next theme, or one of "+strings.Join(theme.Names, ", ")), keys: keys("L"), run: (*Model).setTheme, anytime: true},
		{Command: entry(presenting, "prelude", "open or close prelude calls in the derivation"), run: (*Model).togglePrelude},
		{Command: entry(presenting, "lesson next|back|N", "to another stop of the lesson"), keys: []binding{{" ", "next"}, {"]", "next"}, {"[", "back"}, {"backspace", "back"}}, run: (*Model).turnLesson},

		{Command: entry(files, "edit", "open $EDITOR at the focus; an example is first copied to a file"), keys: keys("e"), run: (*Model).edit, anytime: true},
		{Command: entry(files, "reload", "read the file again, as saving it does"), run: simply((*Model).reload), anytime: true},
		{Command: entry(files, "try EXPR", "step an expression with no file, as `i` does where nothing is defined"), run: (*Model).try, anytime: true},
		{Command: entry(files, "open [FILE]", "open a file or an example, or pick one"), keys: keys("E"), run: (*Model).openNamed, anytime: true},
		{Command: entry(files, "mouse", "turn the mouse off to select text, or on again"), keys: keys("M"), run: simply((*Model).toggleMouse), anytime: true},
		{Command: entry(files, "command", "type any command; Tab completes, ↑ recalls"), keys: keys(":"), run: simply(func(m *Model) { m.ask(commandPrompt, "") }), anytime: true},
		{Command: entry(files, "help", "this list"), keys: keys("?"), run: simply(func(m *Model) { m.page(helpTable().Page()) }), anytime: true},
		{Command: engine.Command{Name: "quit", Short: "q", Summary: "leave", Group: files}, keys: keys("q"), run: simply((*Model).quit), anytime: true},
	}...)
	// Each group is in one piece, where it first comes.
	first := map[engine.Group]int{}
	for i, c := range slices.Backward(all) {
		first[c.Group] = i
	}
	slices.SortStableFunc(all, func(a, b command) int { return first[a.Group] - first[b.Group] })
	return all
}

func lookup(name string) (command, bool) {
	all := table()
	i := slices.IndexFunc(all, func(c command) bool { return c.Name == name || c.Short == name && name != "" })
	if i < 0 {
		return command{}, false
	}
	return all[i], true
}

// helpTable returns the table without what carries its commands out.
func helpTable() (t help.Table) {
	for _, c := range table() {
		entry := help.Entry{Command: c.Command}
		for _, b := range c.keys {
			entry.Keys = append(entry.Keys, help.Binding{Key: b.key, Arg: b.arg})
		}
		t = append(t, entry)
	}
	return t
}

// commandFor returns the command that a key stands for, and its whole line.
func (m *Model) commandFor(key string) (command, string) {
	if m.doc.Lesson != nil { // a presenter's clicker sends these
		key = strings.NewReplacer("pgdown", "]", "pgup", "[").Replace(key)
	} else if key == " " {
		key = "right"
	} else if key == "backspace" {
		key = "S"
	}
	if line, passing := m.passingKeys()[key]; passing {
		name, _ := engine.SplitCommand(line)
		c, _ := lookup(name)
		return c, line
	}
	for _, c := range table() {
		for _, b := range c.keys {
			if b.key == key {
				if c.Name == "call" && !m.mayCall() {
					c, _ = lookup("try")
				}
				return c, strings.TrimSpace(c.Name + " " + b.arg)
			}
		}
	}
	return command{}, ""
}

func (m *Model) opensPrompt(key string) bool {
	c, line := m.commandFor(key)
	return c.Name == "command" || strings.HasSuffix(line, typeRest)
}

// invoke carries out the line that a key stands for.
func (m *Model) invoke(c command, line string) {
	if m.mode == mending && !c.anytime && c.Name != "call" {
		return
	}
	if strings.Contains(line, "<") {
		line = strings.NewReplacer(cursorLine, m.cursorPlace(false), cursorSpot, m.cursorPlace(true)).Replace(line)
	}
	if start, unfinished := strings.CutSuffix(line, typeRest); unfinished {
		m.ask(commandPrompt, start)
	} else {
		m.execute(line)
	}
}

// execute carries out a command line.
func (m *Model) execute(line string) {
	name, arg := engine.SplitCommand(line)
	if arg = strings.TrimSpace(arg); name == "left" || name == "right" && !m.sight.hunting() {
		name, arg = "cursor", name
	}
	c, known := lookup(name)
	var err error
	switch {
	case name == "":
	case !known:
		err = fmt.Errorf("there is no command %s; `?` lists them", code(name))
	case m.mends(c.Name, line):
	case m.mode != stepping && !c.anytime:
		err = errors.New("that needs a program to step")
	case c.arrange != nil:
		m.display.View, m.display.Roomy = m.sight.View, m.roomy()
		if err = c.arrange(&m.display, arg); err == nil {
			m.rearranged(c.Name)
		}
	case c.run != nil:
		err = c.run(m, arg)
	case m.finds(c.Name, strings.TrimSpace(line)):
	default:
		m.perform(func(ctx context.Context, d *engine.Debugger) (string, error) { return c.perform(ctx, d, line) })
	}
	if err != nil {
		m.complain(err)
	}
}

// relation returns what goes between an expression and the command's answer about it.
func (c command) relation() string { return map[string]string{"print": " = ", "type": " : "}[c.Name] }

// perform carries out a line that is one of the engine's commands.
func (c command) perform(ctx context.Context, d *engine.Debugger, line string) (string, error) {
	_, arg := engine.SplitCommand(line)
	if c.Name == "call" {
		return d.Call(ctx, arg) // the screen can show why a call is ill-typed
	}
	reply, err := d.Execute(ctx, line)
	if err == nil && c.relation() != "" {
		reply = code(strings.TrimSpace(arg) + c.relation() + reply)
	}
	if printed := strings.TrimSuffix(d.Printed(), "\n"); strings.Contains(printed, "\n") {
		reply += ", and it writes:\n" + printed
	} else if printed != "" {
		reply += ", and it writes " + code(printed)
	}
	return reply, err
}

// showReply shows what a command said: in passing if it is short, or else as a page.
func (m *Model) showReply(reply string, err error) {
	switch {
	case err != nil:
		m.play.direction = 0
		m.complain(err)
	case strings.Contains(reply, "\n") || len([]rune(reply)) > 2*m.width-12:
		m.page(help.Reply(reply))
	case reply != "":
		m.play.direction = 0
		m.inform(reply)
	}
}

func (m *Model) page(p help.Pager) {
	m.pager, m.underPager, m.mode, m.play.direction = p, m.mode, paging, 0
}

func (m *Model) setTheme(name string) error {
	if name == "" {
		name = theme.Names[(slices.Index(theme.Names, m.theme.Name)+1)%len(theme.Names)]
	}
	if !slices.Contains(theme.Names, name) {
		return errors.New("the themes are " + strings.Join(theme.Names, ", "))
	}
	m.config.Theme = name
	m.useBackground(false)
	m.inform("Theme: " + name + ".")
	return nil
}

func (m *Model) toggleMouse() {
	m.mouse = !m.mouse
	m.applyMouse()
	if m.mouse {
		m.inform("The mouse is on: click a line for a breakpoint, or drag the timeline.")
	} else {
		m.inform("The mouse is off, so you can select text. `M` turns it on again.")
	}
}

func (m *Model) togglePrelude(string) error {
	if m.sight.View != engine.Evaluation {
		return errors.New("that is for the derivation of the Evaluation view")
	}
	m.display.OpenPrelude = !m.display.OpenPrelude
	m.debugger.OpenPrelude(m.display.OpenPrelude)
	m.relook()
	return nil
}

// code marks text as code for prose.
func code(text string) string { return syntax.Code(text) }
