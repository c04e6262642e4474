package library

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed lacking.txt
var lackingText string

var lacking = sync.OnceValue(func() map[string]bool {
	paths := map[string]bool{}
	for line := range strings.Lines(lackingText) {
		if module, names, found := strings.Cut(line, ":"); found && !strings.HasPrefix(line, "#") {
			for _, name := range strings.Fields(names) {
				paths[module+"."+name] = true
			}
		}
	}
	return paths
})

// Lacks reports whether OCaml, or a library often installed with it, has a name
// that this library does not. The path may leave out a leading "Stdlib.": "Unix",
// "open_in" and "Sys.command" are all lacking.
func Lacks(path string) bool {
	path = strings.TrimPrefix(path, "Stdlib.")
	return lacking()[path] || lacking()["Stdlib."+path]
}
