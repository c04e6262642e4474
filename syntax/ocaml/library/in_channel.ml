(* The standard input. *)

type t = in_channel

let stdin : t = stdin
let input_line (ic : t) = try Some (input_line ic) with End_of_file -> None
let input_char (ic : t) = try Some (input_char ic) with End_of_file -> None
let input_byte (ic : t) = try Some (input_byte ic) with End_of_file -> None
let input (ic : t) b pos len = input ic b pos len
let really_input (ic : t) b pos len = try Some (really_input ic b pos len) with End_of_file -> None
let really_input_string (ic : t) len = try Some (really_input_string ic len) with End_of_file -> None
let set_binary_mode (_ : t) (_ : bool) = ()

let rec fold_lines f acc ic =
  match input_line ic with
  | None -> acc
  | Some line -> fold_lines f (f acc line) ic

let input_lines ic = List.rev (fold_lines (fun lines line -> line :: lines) [] ic)

let input_all (ic : t) =
  let b = Buffer.create 16 in
  (try Buffer.add_channel b ic max_int with End_of_file -> ());
  Buffer.contents b
