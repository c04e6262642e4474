(* Characters, which are bytes. *)

type t = char

external code : char -> int = "int_of_char"
external unsafe_chr : int -> char = "char_of_byte"
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n
external escaped : char -> string = "char_escaped"
let lowercase_ascii c = if 'A' <= c && c <= 'Z' then unsafe_chr (code c + 32) else c
let uppercase_ascii c = if 'a' <= c && c <= 'z' then unsafe_chr (code c - 32) else c
let compare (a : t) (b : t) = code a - code b
let equal (a : t) (b : t) = a = b
external hash : t -> int = "hash"

(* These two know the letters of Latin-1. *)

let lowercase = function
  | '\192' .. '\214' | '\216' .. '\222' as c -> unsafe_chr (code c + 32)
  | c -> lowercase_ascii c

let uppercase = function
  | '\224' .. '\246' | '\248' .. '\254' as c -> unsafe_chr (code c - 32)
  | c -> uppercase_ascii c
