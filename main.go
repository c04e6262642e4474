// Backstep is a terminal debugger that steps a functional program's evaluation and
// its type inference, forwards and backwards.
package main

import (
	"os"

	"backstep/tui"
)

func main() { os.Exit(tui.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
