(* Booleans. *)

type t = bool

let not = not
let ( && ) a b = a && b
let ( || ) a b = a || b
let logand a b = a && b
let logor a b = a || b
let logxor (a : bool) b = a <> b
let equal (a : bool) b = a = b
external compare : bool -> bool -> int = "compare"
let to_int b = if b then 1 else 0
let to_float b = if b then 1. else 0.
let to_string = string_of_bool
external hash : bool -> int = "hash"
