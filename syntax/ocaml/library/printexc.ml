(* Printing exceptions. *)

type t = exn

external to_string_default : exn -> string = "exception_text"
external exn_slot_name : exn -> string = "exception_name"

let rec to_string = function
  | Fun.Finally_raised e -> "Fun.Finally_raised: " ^ to_string e
  | e -> to_string_default e

let print f x =
  try f x with e -> prerr_endline ("Uncaught exception: " ^ to_string e); raise e

let catch f x =
  try f x with e -> prerr_endline ("Uncaught exception: " ^ to_string e); exit 2

(* No backtrace is kept: the debugger shows where an exception has been. *)

let record_backtrace (_ : bool) = ()
let backtrace_status () = false
let get_backtrace () = ""
let print_backtrace (_ : out_channel) = ()
