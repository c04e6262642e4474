(* The standard output and the standard error. *)

type t = out_channel

let stdout : t = stdout
let stderr : t = stderr
let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring
let flush = flush
let flush_all = flush_all
let set_binary_mode = set_binary_mode_out
let set_buffered (_ : t) (_ : bool) = ()
