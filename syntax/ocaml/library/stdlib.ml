(* The module that every program has open. *)

type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b
type 'a ref = { mutable contents : 'a }

(* Exceptions *)

exception Exit
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

external raise : exn -> 'a = "raise"
external raise_notrace : exn -> 'a = "raise"
let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

open struct
  external magic : 'a -> 'b = "magic"
  external length : string -> int = "string_length"
  external repeat : int -> char -> string = "string_make"
  external sub : string -> int -> int -> string = "string_sub"
  external concat : string -> string list -> string = "concat_strings"
  external char_of_byte : int -> char = "char_of_byte"
  external bytes_length : bytes -> int = "array_length"
  external bytes_to_string : bytes -> string = "bytes_to_string"
  external bytes_of_string : string -> bytes = "bytes_of_string"
  external blit : bytes -> int -> bytes -> int -> int -> unit = "array_blit"
  external exponent : float -> int = "float_exponent"
  external trunc : float -> float = "trunc"
  external write : int -> string -> unit = "write"
  external peek_char : unit -> int = "peek_char"
  external skip_char : unit -> unit = "skip_char"

  let check_range name size pos len =
    if pos < 0 || len < 0 || pos > size - len then invalid_arg name
end

(* Comparisons *)

let ( = ) a b = a = b
let ( <> ) a b = a <> b
let ( < ) a b = a < b
let ( > ) a b = a > b
let ( <= ) a b = a <= b
let ( >= ) a b = a >= b
let ( == ) a b = a == b
let ( != ) a b = a != b
external compare : 'a -> 'a -> int = "compare"
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

(* Booleans, functions, pairs, lists and references *)

let not b = if b then false else true
let ( && ) a b = a && b
let ( & ) a b = a && b
let ( || ) a b = a || b
let ( or ) a b = a || b
let ( |> ) x f = f x
let ( @@ ) f x = f x
let ignore _ = ()
let fst (a, _) = a
let snd (_, b) = b

let rec ( @ ) xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> x :: (rest @ ys)

external ref : 'a -> 'a ref = "ref"
let ( ! ) r = r.contents
let ( := ) r x = r.contents <- x
let incr r = r.contents <- r.contents + 1
let decr r = r.contents <- r.contents - 1

(* Integers *)

let ( ~- ) n = 0 - n
let ( ~+ ) (n : int) = n
let ( + ) a b = a + b
let ( - ) a b = a - b
let ( * ) a b = a * b
let ( / ) a b = a / b
let ( mod ) a b = a mod b
let succ n = n + 1
let pred n = n - 1
let abs n = if n >= 0 then n else -n
let max_int = 4611686018427387903
let min_int = max_int + 1
let lnot n = -1 - n
external ( land ) : int -> int -> int = "land"
external ( lor ) : int -> int -> int = "lor"
external ( lxor ) : int -> int -> int = "lxor"
external ( lsl ) : int -> int -> int = "lsl"
external ( lsr ) : int -> int -> int = "lsr"
external ( asr ) : int -> int -> int = "asr"

(* Floats *)

let ( ~-. ) x = -.x
let ( ~+. ) (x : float) = x
let ( +. ) x y = x +. y
let ( -. ) x y = x -. y
let ( *. ) x y = x *. y
let ( /. ) x y = x /. y
external ( ** ) : float -> float -> float = "pow"
external sqrt : float -> float = "sqrt"
external exp : float -> float = "exp"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external expm1 : float -> float = "expm1"
external log1p : float -> float = "log1p"
external cos : float -> float = "cos"
external sin : float -> float = "sin"
external tan : float -> float = "tan"
external acos : float -> float = "acos"
external asin : float -> float = "asin"
external atan : float -> float = "atan"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external abs_float : float -> float = "abs_float"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external copysign : float -> float -> float = "copysign"
external mod_float : float -> float -> float = "mod_float"
external ldexp : float -> int -> float = "ldexp"
external float : int -> float = "float_of_int"
external float_of_int : int -> float = "float_of_int"
external truncate : float -> int = "int_of_float"
external int_of_float : float -> int = "int_of_float"
let infinity = 1. /. 0.
let neg_infinity = -1. /. 0.
let nan = abs_float (0. /. 0.)
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16
let frexp x = let e = exponent x in (ldexp x (-e), e)

let modf x =
  let whole = trunc x in
  (copysign (if whole = x then 0. else x -. whole) x, whole)

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  if x <> x then FP_nan
  else if x = 0. then FP_zero
  else if abs_float x = infinity then FP_infinite
  else if abs_float x < min_float then FP_subnormal
  else FP_normal

(* Strings and conversions *)

let ( ^ ) a b = a ^ b
external int_of_char : char -> int = "int_of_char"
let char_of_int n = if n < 0 || n > 255 then invalid_arg "char_of_int" else char_of_byte n
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string = function "true" -> true | "false" -> false | _ -> invalid_arg "bool_of_string"
external string_of_int : int -> string = "string_of_int"
external int_of_string : string -> int = "int_of_string"
let int_of_string_opt s = try Some (int_of_string s) with Failure _ -> None
external string_of_float : float -> string = "string_of_float"
external float_of_string : string -> float = "float_of_string"
let float_of_string_opt s = try Some (float_of_string s) with Failure _ -> None

(* Output. A channel is the number of its stream, and has no buffer to flush. *)

type in_channel = int [@@hidden]
type out_channel = int [@@hidden]

let stdin : in_channel = 0
let stdout : out_channel = 1
let stderr : out_channel = 2
let flush (_ : out_channel) = ()
let flush_all () = ()
let set_binary_mode_out (_ : out_channel) (_ : bool) = ()
external output_string : out_channel -> string -> unit = "write"
let output_char oc c = output_string oc (repeat 1 c)
let output_byte oc n = output_char oc (char_of_byte n)
let output_bytes oc b = output_string oc (bytes_to_string b)

let output_substring oc s pos len =
  check_range "output_substring" (length s) pos len;
  output_string oc (sub s pos len)

let output oc b pos len =
  check_range "output" (bytes_length b) pos len;
  output_string oc (sub (bytes_to_string b) pos len)

let print_string s = write 1 s
let print_char c = write 1 (repeat 1 c)
let print_bytes b = write 1 (bytes_to_string b)
let print_int n = write 1 (string_of_int n)
let print_float x = write 1 (string_of_float x)
let print_endline s = write 1 (s ^ "\n")
let print_newline () = write 1 "\n"
let prerr_string s = write 2 s
let prerr_char c = write 2 (repeat 1 c)
let prerr_bytes b = write 2 (bytes_to_string b)
let prerr_int n = write 2 (string_of_int n)
let prerr_float x = write 2 (string_of_float x)
let prerr_endline s = write 2 (s ^ "\n")
let prerr_newline () = write 2 "\n"

(* Input *)

external read_line : unit -> string = "read_line"
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()
let input_line (_ : in_channel) = read_line ()

let input_byte (_ : in_channel) =
  let n = peek_char () in
  if n < 0 then raise End_of_file else (skip_char (); n)

let input_char ic = char_of_byte (input_byte ic)

open struct
  let rec read_up_to n =
    if n = 0 || peek_char () < 0 then []
    else let c = input_char stdin in repeat 1 c :: read_up_to (n - 1)
end

let input (_ : in_channel) b pos len =
  check_range "input" (bytes_length b) pos len;
  let s = concat "" (read_up_to (min len 65536)) in
  blit (bytes_of_string s) 0 b pos (length s);
  length s

let really_input_string (_ : in_channel) len =
  if len < 0 then invalid_arg "Bytes.create";
  let s = concat "" (read_up_to len) in
  if length s < len then raise End_of_file else s

let really_input ic b pos len =
  check_range "really_input" (bytes_length b) pos len;
  blit (bytes_of_string (really_input_string ic len)) 0 b pos len

(* Formats. At run time a format is its string. *)

type nonrec ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "magic"
let format_of_string (format : ('a, 'b, 'c, 'd, 'e, 'f) format6) = format

let ( ^^ ) (first : ('a, 'b, 'c, 'd, 'e, 'f) format6) (second : ('f, 'b, 'c, 'e, 'g, 'h) format6)
    : ('a, 'b, 'c, 'd, 'g, 'h) format6 =
  magic (string_of_format first ^ "%," ^ string_of_format second)

external exit : int -> 'a = "exit"

(* The machine calls what is in cell 7 when the program ends. Format has its turn last, from cell 2. *)

open struct
  external cell : int -> int ref = "cell"
  external exception_text : exn -> string = "exception_text"

  let call_held held = if held != 0 then (magic held : unit -> unit) ()
end

let at_exit (f : unit -> unit) =
  let earlier = !(cell 7) in
  cell 7 := magic (fun () ->
      (try f () with e -> write 2 ("Exception in at_exit: " ^ exception_text e ^ "\n"));
      call_held (if earlier == 0 then !(cell 2) else earlier))
