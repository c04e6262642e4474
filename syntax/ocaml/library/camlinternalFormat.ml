(* What Printf, Format and Scanf share: reading a format. The type checker has
   already matched the format with its arguments, which is why `magic` is safe. *)

external magic : 'a -> 'b = "magic"
external length : string -> int = "string_length"
external sub : string -> int -> int -> string = "string_sub"
external index : string -> int -> char -> int = "string_index"

open struct
  external repeat : int -> char -> string = "string_make"
  external escaped : string -> string = "string_escaped"
  external char_escaped : char -> string = "char_escaped"
  external format_int : string -> int -> int -> string = "format_int"
  external format_float : string -> int -> float -> string = "format_float"
end

let from s i = sub s i (length s - i)

type size = Absent | Star | Given of int

(* %[flags][width][.precision]verb, with the index of what follows it. *)
type conversion = { flags : string; width : size; precision : size; verb : char; next : int }

let has flag c = index c.flags 0 flag >= 0

(* The conversion whose % is at start. *)
let conversion format start =
  let rec flags_end i =
    match format.[i] with '-' | '0' | '+' | ' ' | '#' | '_' -> flags_end (i + 1) | _ -> i
  in
  let rec digits n i =
    match format.[i] with
    | '0' .. '9' as d -> digits ((10 * n) + int_of_char d - 48) (i + 1)
    | _ -> (Given n, i)
  in
  let size none i =
    match format.[i] with '*' -> (Star, i + 1) | '0' .. '9' -> digits 0 i | _ -> (none, i)
  in
  match format.[start + 1] with
  | 'a' .. 'z' as verb -> { flags = ""; width = Absent; precision = Absent; verb; next = start + 2 }
  | _ ->
    let i = flags_end (start + 1) in
    let flags = sub format (start + 1) (i - start - 1) in
    let width, i = size Absent i in
    let precision, i = if format.[i] = '.' then size (Given 0) (i + 1) else (Absent, i) in
    { flags; width; precision; verb = format.[i]; next = i + 1 }

open struct
  let pad c zeros text =
    match c.width with
    | Given width when abs width > length text ->
      let gap = abs width - length text in
      if width < 0 || has '-' c then text ^ repeat gap ' '
      else if zeros && has '0' c then
        let sign =
          if index "+- " 0 text.[0] >= 0 then 1
          else if length text > 1 && (text.[1] = 'x' || text.[1] = 'X') then 2
          else 0
        in
        sub text 0 sign ^ repeat gap '0' ^ from text sign
      else repeat gap ' ' ^ text
    | _ -> text

  let number format c x =
    format (c.flags ^ repeat 1 c.verb) (match c.precision with Given n -> abs n | _ -> -1) x
end

(* The text of an argument. *)
let convert c x =
  match c.verb with
  | 's' -> pad c false (magic x)
  | 'S' -> pad c false ("\"" ^ escaped (magic x) ^ "\"")
  | 'c' -> repeat 1 (magic x)
  | 'C' -> "'" ^ char_escaped (magic x) ^ "'"
  | 'b' | 'B' -> pad c false (string_of_bool (magic x))
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> pad c true (number format_float c (magic x))
  | _ -> pad c (c.precision = Absent) (number format_int c (magic x))

(* What is to be printed. Only in a Literal does @ mean something to Format. *)
type ('target, 'result) piece =
  | Literal of string
  | Data of string
  | Call of ('target -> 'result)
  | Flush

let rec reverse acc = function [] -> acc | piece :: rest -> reverse (piece :: acc) rest

(* Takes the arguments of a format one by one, and only then hands its pieces to finish. *)
let collect finish format =
  let format = string_of_format format in
  let rec text i pieces =
    let percent = index format i '%' in
    if percent < 0 then
      magic (finish (reverse [] (if i = length format then pieces else Literal (from format i) :: pieces)))
    else if format.[percent + 1] = '%' then
      text (percent + 2) (Literal (sub format i (percent + 1 - i)) :: pieces)
    else
      let pieces = if percent = i then pieces else Literal (sub format i (percent - i)) :: pieces in
      argument (conversion format percent) pieces
  and argument c pieces =
    match c with
    | { width = Star; _ } -> magic (fun n -> argument { c with width = Given n } pieces)
    | { precision = Star; _ } -> magic (fun n -> argument { c with precision = Given n } pieces)
    | { verb; next; _ } ->
      match verb with
      | 'a' -> magic (fun print x -> text next (Call (fun target -> print target x) :: pieces))
      | 't' -> magic (fun print -> text next (Call print :: pieces))
      | '!' -> text next (Flush :: pieces)
      | '@' -> text next (Data "@" :: pieces)
      | '%' -> text next (Data "%" :: pieces)
      | ',' -> text next pieces
      | _ -> magic (fun x -> text next (Data (convert c x) :: pieces))
  in
  text 0 []
