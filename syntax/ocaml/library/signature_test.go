package library_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"backstep/syntax/ocaml"
	"backstep/syntax/ocaml/library"
)

// preamble names what the functors give, so that it can be compared as any module is.
const preamble = `module Key = struct type t = int let compare = ( - ) let equal = Int.equal let hash = abs end
module Table = Hashtbl.Make (Key)
module IntMap = Map.Make (Key)
module IntSet = Set.Make (Key)
`

// modules lists what a program can name. The library's own helpers are no part of that.
func modules() []string {
	names := slices.DeleteFunc(slices.Clone(ocaml.Language.Library.Names), func(name string) bool {
		return strings.HasPrefix(name, "Camlinternal")
	})
	return append(names, "Random.State", "Scanf.Scanning", "Result.Syntax", "Table", "IntMap", "IntSet")
}

var plainName = regexp.MustCompile(`^[a-z_][\w']*$`)

// path writes a value of a module as a program does.
func path(module, name string) string {
	name = strings.Trim(name, "( )")
	if !plainName.MatchString(name) || slices.Contains(strings.Fields("mod land lor lxor lsl lsr asr or"), name) {
		name = "( " + name + " )"
	}
	return module + "." + name
}

// types gives the type that Backstep prints for each value of a module, by path.
func types(t *testing.T, module string) map[string]string {
	t.Helper()
	included, problem := load(preamble + "include " + module)
	if problem != nil {
		t.Fatal(problem.Render())
	}
	var paths []string
	text := preamble
	for i, value := range included.Types.Values() {
		paths = append(paths, path(module, value.Name))
		text += fmt.Sprintf("let v%d = %s\n", i, paths[i])
	}
	named, problem := load(text)
	if problem != nil {
		t.Fatal(problem.Render())
	}
	byPath := map[string]string{}
	for i, value := range named.Types.Values() {
		byPath[paths[i]] = renumbered(value.Text)
	}
	return byPath
}

var typeVariable = regexp.MustCompile(`'\w+`)

// renumbered names a type's variables in the order in which they appear.
func renumbered(text string) string {
	var seen []string
	return typeVariable.ReplaceAllStringFunc(text, func(name string) string {
		if !slices.Contains(seen, name) {
			seen = append(seen, name)
		}
		return fmt.Sprintf("'%c", 'a'+slices.Index(seen, name))
	})
}

// newerTypes reads the values that came after OCaml 4.13.
func newerTypes(t *testing.T) map[string]string {
	byPath := map[string]string{}
	for line := range strings.Lines(readFile(t, "testdata/newer_types.txt")) {
		if path, text, found := strings.Cut(strings.TrimSpace(line), " : "); found {
			byPath[path] = renumbered(text)
		}
	}
	return byPath
}

func TestNewerValuesHaveTheirTypes(t *testing.T) {
	newer := newerTypes(t)
	for _, module := range modules() {
		for path, got := range types(t, module) {
			if want, listed := newer[path]; listed && got != want {
				t.Errorf("%s : %s, want %s", path, got, want)
			}
			delete(newer, path)
			if library.Lacks(path) {
				t.Errorf("%s is listed as lacking", path)
			}
		}
	}
	for path := range newer {
		t.Errorf("%s is missing", path)
	}
}

// An item of a signature starts a line of the toplevel's. Those of inner modules do not.
var signatureItem = regexp.MustCompile(`(?m)^(val|external|exception|module type|module|type|and) ` +
	`(?:nonrec )?(?:(?:\([^)]*'[^)]*\)|[!+]*'\w+) )?(\( \S+ \)|[\w']+)`)

// referenceValues lists the values of OCaml's modules that are not listed as lacking,
// and checks that Backstep has the other items.
func referenceValues(t *testing.T) (paths []string) {
	older := slices.DeleteFunc(modules(), func(module string) bool {
		return slices.Contains([]string{"In_channel", "Out_channel", "Result.Syntax"}, module)
	})
	session := preamble
	for i, module := range older {
		session += fmt.Sprintf("module M%d = %s\n", i, module)
	}
	for i := range older {
		session += fmt.Sprintf(";;\nexception Next;;\ninclude M%d", i)
	}
	signatures := strings.Split(toplevel(t, session+";;\n"), "exception Next")[1:]
	for i, module := range older {
		for _, item := range signatureItem.FindAllStringSubmatch(signatures[i], -1) {
			switch kind, name := item[1], item[2]; {
			case library.Lacks(module + "." + name):
			case kind == "val" || kind == "external":
				paths = append(paths, path(module, name))
			case !declares(module, kind, name):
				t.Errorf("%s %s.%s is missing", kind, module, name)
			}
		}
	}
	return paths
}

var valueType = regexp.MustCompile(`(?m)^val v : (.*?) =`)

// Every item of OCaml's modules is here, a value with the same type, or is listed as lacking.
func TestSignaturesAreOCamls(t *testing.T) {
	paths, session := referenceValues(t), preamble+";;\n"
	for _, path := range paths {
		session += "let v = " + path + ";;\n"
	}
	answers := valueType.FindAllStringSubmatch(toplevel(t, session), -1)
	if len(answers) != len(paths) {
		t.Fatalf("ocaml gave %d types for %d values", len(answers), len(paths))
	}
	want := newerTypes(t)
	for i, path := range paths {
		want[path] = renumbered(answers[i][1])
	}
	for _, module := range modules() {
		for path, got := range types(t, module) {
			if got != want[path] {
				t.Errorf("%s : %s, want %q", path, got, want[path])
			}
			delete(want, path)
		}
	}
	for path := range want {
		t.Errorf("%s is missing", path)
	}
}

// declares reports whether a module has an item that is no value.
func declares(module, kind, name string) bool {
	uses := []string{kind + " X = %s"}
	if kind == "type" || kind == "and" {
		uses = []string{"let f (x : %s) = x", "let f (x : _ %s) = x"}
	}
	return slices.ContainsFunc(uses, func(use string) bool {
		_, problem := load(preamble + fmt.Sprintf(use, module+"."+name))
		return problem == nil
	})
}
