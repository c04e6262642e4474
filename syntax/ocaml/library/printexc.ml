(* Printing exceptions. *)

type t = exn

external exn_slot_name : exn -> string = "exception_name"

open struct
  external text : exn -> string = "exception_text"

  let located (file, line, column) width what =
    "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters "
    ^ string_of_int column ^ "-" ^ string_of_int (column + width) ^ ": " ^ what
end

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | e -> text e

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
