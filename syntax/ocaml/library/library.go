// Package library holds OCaml's standard library as Backstep has it: one source
// file for each module, written in OCaml so that a call back into the user's code
// can be stepped. Start at stdlib.ml, the module that every program has open.
//
// An `external` names a native: of the machine, or of engine/internal/scalar.
// Helpers stand in `open struct … end`, and a type marked [@@hidden] is abstract
// outside its file. No module's top level makes mutable data or does input or
// output, because it is evaluated once and shared by all runs.
package library

import "embed"

// Files has the source of each module: list.ml for List, in_channel.ml for In_channel.
//
//go:embed *.ml
var Files embed.FS
