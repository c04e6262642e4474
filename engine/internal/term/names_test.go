package term

import (
	"testing"

	"backstep/engine/internal/machine"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

// checkNames follows a run as a trace does, and knows closures by their addresses.
func checkNames(t *testing.T, r run) {
	type closure struct {
		*declaration
		env *machine.Env
	}
	const mostSteps = 300
	nameOf, meant := map[closure]string{}, map[string]likeness{}
	for r.Steps < mostSteps && r.step().Action != machine.Blocked {
		b := r.reader.builder(&r.Store, unlimited, 0)
		d := b.print(b.state(&r.State, unlimited), r.Steps)
		r.reader.memory.remember(d.naming, r.Steps)
		names, meanings := map[closure]string{}, map[string]likeness{}
		for _, f := range b.named {
			c, name := closure{declaration: f.declaration}, d.naming[f.identity]
			if !f.once {
				c.env = f.closure.Captured()
			}
			if was := nameOf[c]; was != "" && was != name {
				t.Fatalf("at step %d, %s has become %s: %s", r.Steps, was, name, d.text)
			}
			if _, twice := meanings[name]; twice {
				t.Fatalf("at step %d, two functions are called %s: %s", r.Steps, name, d.text)
			}
			if was, ok := meant[name]; ok && was != f.likeness {
				t.Fatalf("at step %d, %s has become another function: %s", r.Steps, name, d.text)
			}
			names[c], meanings[name] = name, f.likeness
		}
		nameOf, meant = names, meanings
	}
}

func TestAClosureKeepsItsNameFromLineToLine(t *testing.T) {
	everyExample(t, func(t *testing.T, e example) { checkNames(t, start(t, e.lang, e.text)) })
	for _, text := range []string{
		"let mk l = let add x = x + last l in add in let a = mk [1..200] in let b = mk [1..201] in b (a (b 0))",
		"let wrap f = let g x = f x + 1 in g in wrap (wrap (wrap id)) 0",
	} {
		checkNames(t, start(t, language(t, "l1"), text))
	}
	for _, lang := range languages.All {
		for seed := range *seeds / 5 {
			checkNames(t, start(t, lang, syntaxtest.Program(lang, seed)))
		}
	}
}

func TestAReplayGivesTheSameNames(t *testing.T) {
	r := start(t, language(t, "l1"), "let mk n = let add x = x + n in add in let a = mk 1 in let b = mk 2 in b (b (a 0))")
	first := r.Fork(&r.State)
	var texts []string
	for ; r.Mode != machine.Done; r.step() {
		texts = append(texts, r.reader.Term(&r.State, 0).Text)
	}
	for step := len(texts) - 1; step >= 0; step-- {
		again := first.Fork(&first.State)
		for again.Steps < step {
			again.Step()
		}
		if got := r.reader.Term(&again.State, 0).Text; got != texts[step] {
			t.Errorf("step %d was\n%s\nand going back is\n%s", step, texts[step], got)
		}
	}
}
