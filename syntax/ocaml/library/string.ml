(* Strings of bytes. *)

type t = string

external length : string -> int = "string_length"
external make : int -> char -> string = "string_make"
external sub : string -> int -> int -> string = "string_sub"
external concat : string -> string list -> string = "concat_strings"
external of_bytes : bytes -> string = "bytes_to_string"
external to_bytes : string -> bytes = "bytes_of_string"
external compare : t -> t -> int = "compare"
external hash : t -> int = "hash"
let equal (a : t) (b : t) = a = b
let empty = ""
let get s i = s.[i]
let unsafe_get = get
let cat a b = a ^ b
let copy s = sub s 0 (length s)

open struct
  (* These two give -1 if there is no such character. *)
  external next : string -> int -> char -> int = "string_index"
  external previous : string -> int -> char -> int = "string_rindex"
  external bytes_make : int -> char -> bytes = "bytes_make"
  external cells : bytes -> char array = "magic"
  external size : bytes -> int = "array_length"
  external move : bytes -> int -> bytes -> int -> int -> unit = "array_blit"

  let refuse name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)
  let next_from name s i c = if i < 0 || i > length s then refuse name else next s i c
  let previous_from name s i c = if i < -1 || i >= length s then refuse name else previous s i c
  let found i = if i < 0 then raise Not_found else i
  let found_opt i = if i < 0 then None else Some i
end

let create n =
  if n < 0 || n > 144115188075855863 then invalid_arg "Bytes.create" else bytes_make n '\000'

let set b i c = (cells b).(i) <- c

let fill b pos len c =
  if pos < 0 || len < 0 || pos > size b - len then refuse "fill"
  else move (bytes_make len c) 0 b pos len

let blit s from b pos len =
  if len < 0 || from < 0 || from > length s - len || pos < 0 || pos > size b - len
  then invalid_arg "String.blit / Bytes.blit_string"
  else move (to_bytes (sub s from len)) 0 b pos len

let unsafe_set = set
let unsafe_fill = fill
let unsafe_blit = blit

let init n f =
  let b = create n in
  let chars = cells b in
  for i = 0 to n - 1 do chars.(i) <- f i done;
  of_bytes b

(* Searching *)

let index s c = found (next s 0 c)
let index_opt s c = found_opt (next s 0 c)
let index_from s i c = found (next_from "index_from" s i c)
let index_from_opt s i c = found_opt (next_from "index_from_opt" s i c)
let rindex s c = found (previous s (length s) c)
let rindex_opt s c = found_opt (previous s (length s) c)
let rindex_from s i c = found (previous_from "rindex_from" s i c)
let rindex_from_opt s i c = found_opt (previous_from "rindex_from_opt" s i c)
let contains s c = next s 0 c >= 0
let contains_from s i c = next_from "contains_from" s i c >= 0

let rcontains_from s i c =
  if i < 0 || i >= length s then refuse "rcontains_from" else previous s i c >= 0

let starts_with ~prefix s =
  let n = length prefix in
  n <= length s && sub s 0 n = prefix

let ends_with ~suffix s =
  let n = length suffix in
  n <= length s && sub s (length s - n) n = suffix

let split_on_char sep s =
  let rec before stop parts =
    let i = previous s (stop - 1) sep in
    let parts = sub s (i + 1) (stop - i - 1) :: parts in
    if i < 0 then parts else before i parts
  in
  before (length s) []

(* Iterators *)

let iter (f : char -> unit) s = for i = 0 to length s - 1 do f s.[i] done
let iteri (f : int -> char -> unit) s = for i = 0 to length s - 1 do f i s.[i] done
let map f s = init (length s) (fun i -> f s.[i])
let mapi f s = init (length s) (fun i -> f i s.[i])

let fold_left f acc s =
  let n = length s in
  let rec from i acc = if i = n then acc else from (i + 1) (f acc s.[i]) in
  from 0 acc

let fold_right f s acc =
  let rec from i acc = if i < 0 then acc else from (i - 1) (f s.[i] acc) in
  from (length s - 1) acc

let for_all p s =
  let n = length s in
  let rec from i = i = n || (p s.[i] && from (i + 1)) in
  from 0

let exists p s =
  let n = length s in
  let rec from i = i < n && (p s.[i] || from (i + 1)) in
  from 0

(* Transforming *)

external trim : string -> string = "string_trim"
external escaped : string -> string = "string_escaped"
external uppercase_ascii : string -> string = "string_uppercase"
external lowercase_ascii : string -> string = "string_lowercase"

open struct
  let map_first f s = if s = "" then s else make 1 (f s.[0]) ^ sub s 1 (length s - 1)
end

let capitalize_ascii s = map_first Char.uppercase_ascii s
let uncapitalize_ascii s = map_first Char.lowercase_ascii s
let uppercase s = map Char.uppercase s
let lowercase s = map Char.lowercase s
let capitalize s = map_first Char.uppercase s
let uncapitalize s = map_first Char.lowercase s

(* Sequences *)

let to_seq (s : t) : char Seq.t =
  let rec from i () = if i = length s then Seq.Nil else Seq.Cons (s.[i], from (i + 1)) in
  from 0

let to_seqi (s : t) : (int * char) Seq.t =
  let rec from i () = if i = length s then Seq.Nil else Seq.Cons ((i, s.[i]), from (i + 1)) in
  from 0

let of_seq seq : t =
  let reversed = concat "" (Seq.fold_left (fun acc c -> make 1 c :: acc) [] seq) in
  let n = length reversed in
  init n (fun i -> reversed.[n - 1 - i])

(* Binary integers. The native order is little-endian. *)

let get_uint8 s i = int_of_char s.[i]
let get_int8 s i = (get_uint8 s i lxor 0x80) - 0x80
let get_uint16_le s i = get_uint8 s i + (256 * get_uint8 s (i + 1))
let get_uint16_be s i = (256 * get_uint8 s i) + get_uint8 s (i + 1)
let get_uint16_ne = get_uint16_le
let get_int16_le s i = (get_uint16_le s i lxor 0x8000) - 0x8000
let get_int16_be s i = (get_uint16_be s i lxor 0x8000) - 0x8000
let get_int16_ne = get_int16_le
