(* Formatted input. *)

open CamlinternalFormat

exception Scan_failure of string

open struct
  external peek_char : unit -> int = "peek_char"
  external skip_char : unit -> unit = "skip_char"
  external cell : int -> int ref = "cell"

  type source = Console | Text of string | Function of (unit -> char)

  (* Ahead is the character that a Function gave and nobody has taken. *)
  type reader = { source : source; mutable count : int; mutable ahead : int option }

  (* The code of the next character, or -1 at the end. *)
  let peek r =
    match r.source, r.ahead with
    | Console, _ -> peek_char ()
    | Text s, _ -> if r.count < length s then Char.code s.[r.count] else -1
    | Function _, Some code -> code
    | Function next, None ->
      let code = try Char.code (next ()) with End_of_file -> -1 in
      r.ahead <- Some code;
      code

  let skip r =
    (match r.source with Console -> skip_char () | _ -> r.ahead <- None);
    r.count <- r.count + 1

  let look r = let code = peek r in if code < 0 then raise End_of_file else Char.unsafe_chr code
  let bad message = raise (Scan_failure message)
  let quote c = "'" ^ Char.escaped c ^ "'"
  let among chars c = index chars 0 c >= 0
  let is_blank c = c = ' ' || c = '\n' || c = '\t' || c = '\r'
  let is_decimal c = '0' <= c && c <= '9'
  let is_hexadecimal c = is_decimal c || among "abcdefABCDEF" c
  let sees r p = let code = peek r in code >= 0 && p (Char.unsafe_chr code)

  let expect r c =
    if c = ' ' then while sees r is_blank do skip r done
    else begin
      if c = '\n' && look r = '\r' then skip r;
      if look r = c then skip r else bad ("looking for " ^ quote c ^ ", found " ^ quote (look r))
    end

  (* A token, with the room that its width leaves. *)
  type token = { reader : reader; text : Buffer.t; mutable room : int }

  let offers t p = t.room > 0 && sees t.reader p
  let drop t = skip t.reader; t.room <- t.room - 1
  let keep t = Buffer.add_char t.text (look t.reader); drop t
  let accept t chars = offers t (among chars) && (keep t; true)
  let keep_while t p = while offers t p do keep t done

  let too_short what =
    bad ("scanning of " ^ what ^ " failed: the specified length was too short for token")

  let more_digits t is_digit =
    while offers t (fun c -> is_digit c || c = '_') do
      if look t.reader = '_' then drop t else keep t
    done

  let digits t base =
    let is_digit, name =
      match base with
      | 2 -> (among "01", "valid binary")
      | 8 -> (among "01234567", "valid octal")
      | 16 -> (is_hexadecimal, "valid hexadecimal")
      | _ -> (is_decimal, "decimal")
    in
    if t.room = 0 then too_short (if base = 10 then "decimal digits" else "digits");
    let c = look t.reader in
    if is_digit c then more_digits t is_digit
    else bad ("character " ^ quote c ^ " is not a " ^ name ^ " digit")

  let sign t = if among "+-" (look t.reader) then keep t

  let integer t verb =
    (match verb with
     | 'x' | 'X' -> Buffer.add_string t.text "0x"; digits t 16
     | 'o' -> Buffer.add_string t.text "0o"; digits t 8
     | 'u' -> Buffer.add_string t.text "0u"; digits t 10
     | 'd' -> sign t; digits t 10
     | _ ->
       sign t;
       if not (accept t "0") then digits t 10
       else if accept t "xX" then digits t 16
       else if accept t "o" then digits t 8
       else if accept t "b" then digits t 2
       else more_digits t is_decimal);
    int_of_string (Buffer.contents t.text)

  let word t letters =
    String.iter
      (fun c ->
        if not (accept t (String.make 1 c ^ String.make 1 (Char.uppercase_ascii c))) then
          bad "not a valid float in hexadecimal notation")
      letters

  let real t verb precision =
    let fraction is_digit =
      let room = t.room in
      let allowed = min room precision in
      t.room <- allowed;
      more_digits t is_digit;
      t.room <- room - (allowed - t.room)
    in
    let number is_digit marks =
      more_digits t is_digit;
      let point = accept t "." in
      if point then fraction is_digit;
      if accept t marks then (sign t; digits t 10; true) else point
    in
    sign t;
    (match verb with
     | 'h' | 'H' ->
       if offers t (among "nN") then word t "nan"
       else if offers t (among "iI") then word t "infinity"
       else (word t "0x"; ignore (number is_hexadecimal "pP"))
     | 'F' ->
       if accept t "0" && accept t "xX" then ignore (number is_hexadecimal "pP")
       else if not ((Buffer.length t.text > 0 || offers t is_decimal) && number is_decimal "eE") then
         bad "no dot or exponent part found in float token"
     | _ -> ignore (number is_decimal "eE"));
    float_of_string (Buffer.contents t.text)

  let boolean t =
    (match look t.reader with
     | 't' -> t.room <- 4
     | 'f' -> t.room <- 5
     | c -> bad ("the character " ^ quote c ^ " cannot start a boolean"));
    keep_while t (fun c -> not (is_blank c));
    match Buffer.contents t.text with
    | "true" -> true
    | "false" -> false
    | other -> bad ("invalid boolean '" ^ other ^ "'")

  (* The next character inside a literal. *)
  let inside t what =
    if t.room = 0 then too_short what
    else if peek t.reader < 0 then
      bad ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token")
    else look t.reader

  (* What follows a backslash. *)
  let escape t =
    let illegal c = bad ("illegal escape character " ^ quote c) in
    let next is_digit =
      drop t;
      let c = if peek t.reader < 0 then '\000' else look t.reader in
      if is_digit c then String.make 1 c else illegal c
    in
    let two is_digit = let first = next is_digit in first ^ next is_digit in
    let c =
      match inside t "a Char" with
      | ('\\' | '\'' | '"') as c -> c
      | ('n' | 't' | 'b' | 'r') as c -> "\n\t\b\r".[index "ntbr" 0 c]
      | 'x' -> Char.chr (int_of_string ("0x" ^ two is_hexadecimal))
      | '0' .. '9' as c ->
        let code = String.make 1 c ^ two is_decimal in
        if int_of_string code > 255 then bad ("bad character decimal encoding \\" ^ code)
        else Char.chr (int_of_string code)
      | c -> illegal c
    in
    Buffer.add_char t.text c;
    drop t

  let delimiter t c = expect t.reader c; t.room <- t.room - 1

  let quoted_char t =
    delimiter t '\'';
    if inside t "a Char" = '\\' then (drop t; escape t) else keep t;
    ignore (inside t "a Char");
    delimiter t '\'';
    Buffer.nth t.text 0

  let quoted_string t =
    delimiter t '"';
    while inside t "a String" <> '"' do
      if look t.reader <> '\\' then keep t
      else begin
        drop t;
        if inside t "a String" <> '\n' then escape t
        else (drop t; while inside t "a String" = ' ' do drop t done)
      end
    done;
    drop t;
    Buffer.contents t.text

  (* The set that starts at i, just after "%[", and the index after it. *)
  let char_set format i =
    let negated = format.[i] = '^' in
    let start = if negated then i + 1 else i in
    let stop = index format (start + 1) ']' in
    let rec holds i c =
      if i >= stop then false
      else if format.[i] = '%' && among "%@" format.[i + 1] then c = format.[i + 1] || holds (i + 2) c
      else if i + 2 < stop && format.[i + 1] = '-' then
        (format.[i] <= c && c <= format.[i + 2]) || holds (i + 3) c
      else c = format.[i] || holds (i + 1) c
    in
    ((fun c -> holds start c <> negated), stop + 1)

  (* The character of an "@c" at i, which ends a string, and the index after it. *)
  let indication format i =
    if i + 1 >= length format || format.[i] <> '@' then (None, i)
    else if format.[i + 1] <> '%' then (Some format.[i + 1], i + 2)
    else if format.[i + 2] = '%' then (Some '%', i + 3)
    else (Some '@', i + 1)

  (* Reads one conversion. Gives its value and the index after it. *)
  let read r format c =
    let size = function Given n -> n | _ -> max_int in
    let t = { reader = r; text = Buffer.create 16; room = size c.width } in
    match c.verb with
    | 's' ->
      let stop, next = indication format c.next in
      keep_while t (fun c -> match stop with None -> not (is_blank c) | Some stop -> c <> stop);
      if offers t (fun c -> Some c = stop) then drop t;
      (magic (Buffer.contents t.text), next)
    | '[' ->
      let holds, next = char_set format c.next in
      let stop, next = indication format next in
      keep_while t (fun c -> holds c && Some c <> stop);
      (match stop with Some c when peek r >= 0 -> expect r c | _ -> ());
      (magic (Buffer.contents t.text), next)
    | 'c' ->
      let x = look r in
      if not (has '0' c || c.width = Given 0) then skip r;
      (magic x, c.next)
    | 'S' -> (magic (quoted_string t), c.next)
    | 'C' -> (magic (quoted_char t), c.next)
    | 'b' | 'B' -> (magic (boolean t), c.next)
    | 'n' -> (magic r.count, c.next)
    | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> (magic (real t c.verb (size c.precision)), c.next)
    | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> (magic (integer t c.verb), c.next)
    | verb -> invalid_arg ("Backstep's Scanf lacks %" ^ String.make 1 verb)

  let rec read_all r format i readers =
    if i >= length format then []
    else if format.[i] <> '%' then (expect r format.[i]; read_all r format (i + 1) readers)
    else
      let c = conversion format i in
      let continue x next readers =
        if has '_' c then read_all r format next readers else x :: read_all r format next readers
      in
      match c.verb, readers with
      | ('%' | '@'), _ -> expect r c.verb; read_all r format c.next readers
      | '!', _ -> if peek r >= 0 then bad "end of input not found" else read_all r format c.next readers
      | ',', _ -> read_all r format c.next readers
      | 'r', reader :: readers -> continue (reader r) c.next readers
      | _ -> let x, next = read r format c in continue x next readers

  let rec count_readers format i =
    let percent = index format i '%' in
    if percent < 0 then 0
    else
      let c = conversion format percent in
      if c.verb = '[' then count_readers format (snd (char_set format c.next))
      else (if c.verb = 'r' then 1 else 0) + count_readers format c.next
end

module Scanning = struct
  (* None is the standard input. Its count lives in a cell, which is written only when
     a scan has done all its reading. *)
  type in_channel = reader option [@@hidden]
  type scanbuf = in_channel
  type file_name = string

  open struct
    let of_source source : in_channel = Some { source; count = 0; ahead = None }
  end

  let stdin : in_channel = None
  let stdib = stdin
  let from_string s = of_source (Text s)
  let from_function next = of_source (Function next)
  let from_channel (_ : Stdlib.in_channel) = stdin
  let end_of_input (ic : in_channel) = (match ic with None -> peek_char () | Some r -> peek r) < 0
  let beginning_of_input (ic : in_channel) = (match ic with None -> !(cell 1) | Some r -> r.count) = 0

  let name_of_input (ic : in_channel) =
    match ic with
    | None | Some { source = Console; _ } -> "-"
    | Some { source = Text _; _ } -> "unnamed character string"
    | Some { source = Function _; _ } -> "unnamed function"
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

open struct
  let scan (ic : Scanning.in_channel) format readers =
    let r = match ic with Some r -> r | None -> { source = Console; count = !(cell 1); ahead = None } in
    let outcome =
      try Ok (read_all r format 0 readers) with
      | (Scan_failure _ | Failure _ | End_of_file) as e -> Error e
    in
    if ic == None then cell 1 := r.count;
    outcome

  let rec apply f = function
    | [] -> magic f
    | x :: rest -> apply (magic f x) rest

  (* Takes a function for each %r, then the one that receives what was read. *)
  let scanner ic failed finish format =
    let format = string_of_format format in
    let rec take n readers =
      if n > 0 then magic (fun read -> take (n - 1) (readers @ [fun r -> read (Some r)]))
      else
        magic (fun f ->
          match scan ic format readers with
          | Ok values -> finish (apply f values)
          | Error e -> failed ic e)
    in
    take (count_readers format 0) []

  let complain (ic : Scanning.in_channel) = function
    | Scan_failure message | Failure message ->
      let count = match ic with None -> !(cell 1) | Some r -> r.count in
      bad ("scanf: bad input at char number " ^ string_of_int count ^ ": " ^ message)
    | e -> raise e
end

let kscanf ic (failed : Scanning.in_channel -> exn -> 'd) : ('a, 'b, 'c, 'd) scanner =
  fun format -> scanner ic failed (fun x -> x) format

let bscanf_opt ic (format : ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6) : 'c =
  scanner ic (fun _ _ -> None) (fun x -> Some x) format

let ksscanf s failed : ('a, 'b, 'c, 'd) scanner = kscanf (Scanning.from_string s) failed
let bscanf ic : ('a, 'b, 'c, 'd) scanner = kscanf ic complain
let sscanf s : ('a, 'b, 'c, 'd) scanner = bscanf (Scanning.from_string s)
let scanf : ('a, 'b, 'c, 'd) scanner = fun format -> bscanf Scanning.stdin format
let fscanf ic : ('a, 'b, 'c, 'd) scanner = bscanf (Scanning.from_channel ic)
let kfscanf ic failed : ('a, 'b, 'c, 'd) scanner = kscanf (Scanning.from_channel ic) failed
let sscanf_opt s format = bscanf_opt (Scanning.from_string s) format
let scanf_opt format = bscanf_opt Scanning.stdin format
let unescaped s = sscanf ("\"" ^ s ^ "\"") "%S%!" (fun s -> s)
