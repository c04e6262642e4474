(* Strings that can be changed. What only reads them goes through String. *)

type t = bytes

external length : bytes -> int = "array_length"
external of_string : string -> bytes = "bytes_of_string"
external to_string : bytes -> string = "bytes_to_string"
external compare : t -> t -> int = "compare"

open struct
  external cells : bytes -> char array = "magic"
  external repeat : int -> char -> bytes = "bytes_make"
  external slice : bytes -> int -> int -> bytes = "bytes_sub"
  external move : bytes -> int -> bytes -> int -> int -> unit = "array_blit"

  let outside b pos len = pos < 0 || len < 0 || pos > length b - len
  let through f b = of_string (f (to_string b))

  let rec map_list f = function
    | [] -> []
    | x :: rest -> f x :: map_list f rest
end

let equal (a : t) (b : t) = a = b
let get b i = (cells b).(i)
let set b i c = (cells b).(i) <- c
let create = String.create
let make n c = if n < 0 || n > 144115188075855863 then create n else repeat n c
let empty = of_string ""
let init n f = of_string (String.init n f)
let copy b = slice b 0 (length b)

let sub b pos len =
  if outside b pos len then invalid_arg "String.sub / Bytes.sub" else slice b pos len

let sub_string b pos len = to_string (sub b pos len)
let fill = String.fill
let blit_string = String.blit

let blit src from dst pos len =
  if outside src from len || outside dst pos len then invalid_arg "Bytes.blit"
  else move src from dst pos len

let extend b left right =
  let result = create (length b + left + right) in
  let from = max 0 (-left) and pos = max 0 left in
  let len = min (length b - from) (length result - pos) in
  if len > 0 then move b from result pos len;
  result

let concat sep parts = of_string (String.concat (to_string sep) (map_list to_string parts))
let cat a b = of_string (to_string a ^ to_string b)
let split_on_char sep b = map_list of_string (String.split_on_char sep (to_string b))
let unsafe_get = get
let unsafe_set = set
let unsafe_fill = fill
let unsafe_blit = blit
let unsafe_blit_string = blit_string
let unsafe_to_string = to_string
let unsafe_of_string = of_string

(* Iterators *)

let iter (f : char -> unit) b = for i = 0 to length b - 1 do f (get b i) done
let iteri (f : int -> char -> unit) b = for i = 0 to length b - 1 do f i (get b i) done
let map f b = init (length b) (fun i -> f (get b i))
let mapi f b = init (length b) (fun i -> f i (get b i))

let fold_left f acc b =
  let rec from i acc = if i = length b then acc else from (i + 1) (f acc (get b i)) in
  from 0 acc

let fold_right f b acc =
  let rec from i acc = if i < 0 then acc else from (i - 1) (f (get b i) acc) in
  from (length b - 1) acc

let for_all p b =
  let rec from i = i = length b || (p (get b i) && from (i + 1)) in
  from 0

let exists p b =
  let rec from i = i < length b && (p (get b i) || from (i + 1)) in
  from 0

(* Searching *)

let index b c = String.index (to_string b) c
let index_opt b c = String.index_opt (to_string b) c
let rindex b c = String.rindex (to_string b) c
let rindex_opt b c = String.rindex_opt (to_string b) c
let contains b c = String.contains (to_string b) c
let index_from b i c = String.index_from (to_string b) i c
let index_from_opt b i c = String.index_from_opt (to_string b) i c
let rindex_from b i c = String.rindex_from (to_string b) i c
let rindex_from_opt b i c = String.rindex_from_opt (to_string b) i c
let contains_from b i c = String.contains_from (to_string b) i c
let rcontains_from b i c = String.rcontains_from (to_string b) i c
let starts_with ~prefix b = String.starts_with ~prefix:(to_string prefix) (to_string b)
let ends_with ~suffix b = String.ends_with ~suffix:(to_string suffix) (to_string b)

(* Transforming *)

let trim b = through String.trim b
let escaped b = through String.escaped b
let uppercase_ascii b = through String.uppercase_ascii b
let lowercase_ascii b = through String.lowercase_ascii b
let capitalize_ascii b = through String.capitalize_ascii b
let uncapitalize_ascii b = through String.uncapitalize_ascii b
let uppercase b = through String.uppercase b
let lowercase b = through String.lowercase b
let capitalize b = through String.capitalize b
let uncapitalize b = through String.uncapitalize b

(* Sequences *)

let to_seq (b : t) : char Seq.t =
  let rec from i () = if i = length b then Seq.Nil else Seq.Cons (get b i, from (i + 1)) in
  from 0

let to_seqi (b : t) : (int * char) Seq.t = Seq.mapi (fun i c -> (i, c)) (to_seq b)
let of_seq seq : t = of_string (String.of_seq seq)

(* Binary integers. The native order is little-endian. *)

open struct
  let two b i = String.make 1 (get b i) ^ String.make 1 (get b (i + 1))

  let set_two b i first second =
    ignore (two b i);
    set b i (Char.unsafe_chr first);
    set b (i + 1) (Char.unsafe_chr second)
end

let get_uint8 b i = int_of_char (get b i)
let get_int8 b i = (get_uint8 b i lxor 0x80) - 0x80
let get_uint16_le b i = String.get_uint16_le (two b i) 0
let get_uint16_be b i = String.get_uint16_be (two b i) 0
let get_uint16_ne b i = String.get_uint16_ne (two b i) 0
let get_int16_le b i = String.get_int16_le (two b i) 0
let get_int16_be b i = String.get_int16_be (two b i) 0
let get_int16_ne b i = String.get_int16_ne (two b i) 0
let set_uint8 b i n = set b i (Char.unsafe_chr n)
let set_uint16_le b i n = set_two b i n (n asr 8)
let set_uint16_be b i n = set_two b i (n asr 8) n
let set_uint16_ne = set_uint16_le
let set_int8 = set_uint8
let set_int16_le = set_uint16_le
let set_int16_be = set_uint16_be
let set_int16_ne = set_uint16_ne
