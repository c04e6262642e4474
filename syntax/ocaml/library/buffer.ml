(* Strings that grow at the end. *)

(* The pieces are joined only when they are read. The last one added comes first. *)
type t = { mutable pieces : string list; mutable size : int } [@@hidden]

open struct
  external size : string -> int = "string_length"
  external repeat : int -> char -> string = "string_make"
  external slice : string -> int -> int -> string = "string_sub"
  external concat : string -> string list -> string = "concat_strings"
  external byte : int -> char = "char_of_byte"
  external of_bytes : bytes -> string = "bytes_to_string"
  external of_string : string -> bytes = "bytes_of_string"
  external bytes_size : bytes -> int = "array_length"
  external move : bytes -> int -> bytes -> int -> int -> unit = "array_blit"

  let rec reverse acc = function [] -> acc | s :: rest -> reverse (s :: acc) rest
  let check name size pos len = if pos < 0 || len < 0 || pos > size - len then invalid_arg name
end

let create (_ : int) = { pieces = []; size = 0 }
let length b = b.size
let clear b = b.pieces <- []; b.size <- 0
let reset = clear

let contents b =
  match b.pieces with
  | [s] -> s
  | pieces ->
    let s = concat "" (reverse [] pieces) in
    b.pieces <- [s];
    s

let to_bytes b = of_string (contents b)
let sub b pos len = check "Buffer.sub" b.size pos len; slice (contents b) pos len
let nth b i = check "Buffer.nth" b.size i 1; (contents b).[i]
let output_buffer oc b = output_string oc (contents b)

let blit b from dst pos len =
  check "Buffer.blit" b.size from len;
  check "Buffer.blit" (bytes_size dst) pos len;
  move (of_string (sub b from len)) 0 dst pos len

let truncate b len =
  check "Buffer.truncate" b.size 0 len;
  b.pieces <- [sub b 0 len];
  b.size <- len

let add_string b s = b.pieces <- s :: b.pieces; b.size <- b.size + size s
let add_char b c = b.pieces <- repeat 1 c :: b.pieces; b.size <- b.size + 1
let add_bytes b bytes = add_string b (of_bytes bytes)
let add_buffer b other = add_string b (contents other)

let add_substring b s pos len =
  check "Buffer.add_substring/add_subbytes" (size s) pos len;
  add_string b (slice s pos len)

let add_subbytes b bytes pos len = add_substring b (of_bytes bytes) pos len

let add_channel b ic len =
  if len < 0 then invalid_arg "Buffer.add_channel";
  let read = create len in
  match for _i = 1 to len do add_char read (input_char ic) done with
  | () -> add_buffer b read
  | exception End_of_file -> add_buffer b read; raise End_of_file

let add_substitute b f s =
  let n = size s in
  let rec name_end i =
    if i = n then i
    else match s.[i] with 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end (i + 1) | _ -> i
  in
  let rec closing left right i =
    if i = n then raise Not_found
    else if s.[i] = right then i
    else closing left right (1 + if s.[i] = left then closing left right (i + 1) else i)
  in
  let rec from i =
    if i = n then ()
    else if s.[i] = '\\' && i + 1 < n && s.[i + 1] = '$' then (add_char b '$'; from (i + 2))
    else if s.[i] <> '$' then (add_char b s.[i]; from (i + 1))
    else if i + 1 = n then raise Not_found
    else
      match s.[i + 1] with
      | '(' -> replace (i + 2) (closing '(' ')' (i + 2)) 1
      | '{' -> replace (i + 2) (closing '{' '}' (i + 2)) 1
      | _ -> replace (i + 1) (name_end (i + 2)) 0
  and replace start stop skip =
    add_string b (f (slice s start (stop - start)));
    from (stop + skip)
  in
  from 0

(* Sequences *)

let to_seq b : char Seq.t =
  let rec from i () = if i >= b.size then Seq.Nil else Seq.Cons (nth b i, from (i + 1)) in
  from 0

let to_seqi b = Seq.mapi (fun i c -> (i, c)) (to_seq b)
let add_seq b seq = Seq.iter (add_char b) seq
let of_seq seq = let b = create 16 in add_seq b seq; b

(* Binary integers. The native order is little-endian. *)

let add_uint8 b n = add_char b (byte n)
let add_uint16_le b n = add_uint8 b n; add_uint8 b (n asr 8)
let add_uint16_be b n = add_uint8 b (n asr 8); add_uint8 b n
let add_uint16_ne = add_uint16_le
let add_int8 = add_uint8
let add_int16_le = add_uint16_le
let add_int16_be = add_uint16_be
let add_int16_ne = add_uint16_ne
