// Package reference has only tests. They hold Backstep's OCaml to the real `ocaml`, and
// skip where that is not installed. Start at compare_test.go.
package reference
