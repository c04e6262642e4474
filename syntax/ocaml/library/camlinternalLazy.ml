(* OCaml declares Lazy.Undefined here, and prints it by this name. *)

exception Undefined
