(* The little that a program may know of the system. It is the same on every computer. *)

open struct
  external arguments : unit -> string array = "argv"
end

let argv = arguments ()
external time : unit -> float = "clock"
let word_size = 64
let int_size = 63
let big_endian = false
let max_string_length = 144115188075855863
let max_array_length = 18014398509481983
let max_floatarray_length = max_array_length
let opaque_identity x = x

exception Break
