(* Integers of 63 bits. *)

type t = int

let zero = 0
let one = 1
let minus_one = -1
let neg n = -n
let add a b = a + b
let sub a b = a - b
let mul a b = a * b
let div a b = a / b
let rem a b = a mod b
let succ = succ
let pred = pred
let abs = abs
let max_int = max_int
let min_int = min_int
let logand = ( land )
let logor = ( lor )
let logxor = ( lxor )
let lognot = lnot
let shift_left = ( lsl )
let shift_right = ( asr )
let shift_right_logical = ( lsr )
let equal (a : int) b = a = b
external compare : int -> int -> int = "compare"
let min (a : int) b = if a <= b then a else b
let max (a : int) b = if a >= b then a else b
let to_float = float_of_int
let of_float = int_of_float
let to_string = string_of_int
external hash : int -> int = "hash"
