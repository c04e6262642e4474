(* Printing with boxes and breaks. *)

open struct
  module Layout = CamlinternalLayout
  module Pieces = CamlinternalFormat

  external cell : int -> int ref = "cell"
  external magic : 'a -> 'b = "magic"

  type state = { layout : Layout.t; flushed : unit -> unit; mutable min_room : int }

  (* A standard formatter is the number of its cell. Its state is made on first use. *)
  type handle = Standard of int | Own of state

  let fresh write flushed = { layout = Layout.create write; flushed; min_room = 10 }

  let global n make =
    let c = cell n in
    if !c == 0 then c := magic (make ());
    magic !c

  let text_buffer () : Buffer.t = global 3 (fun () -> Buffer.create 16)

  let rec state = function
    | Own s -> s
    | Standard 6 -> global 6 (fun () -> fresh (Buffer.add_string (text_buffer ())) ignore)
    | Standard n ->
      global n (fun () ->
        (* This is called when the program ends: see at_exit. *)
        cell 2 := magic (fun () -> Layout.flush (layout (Standard 4)); Layout.flush (layout (Standard 5)));
        if !(cell 7) == 0 then cell 7 := !(cell 2);
        fresh (if n = 4 then print_string else prerr_string) ignore)

  and layout ppf = (state ppf).layout
end

type formatter = handle [@@hidden]

let std_formatter : formatter = Standard 4
let err_formatter : formatter = Standard 5
let str_formatter : formatter = Standard 6
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let formatter_of_out_channel oc : formatter = Own (fresh (output_string oc) ignore)
let formatter_of_buffer b : formatter = Own (fresh (Buffer.add_string b) ignore)
let make_formatter out flush : formatter = Own (fresh (fun s -> out s 0 (Layout.length s)) flush)

(* Boxes, text and breaks *)

let pp_open_box (ppf : formatter) indent = Layout.open_box (layout ppf) Layout.Structural indent
let pp_open_hbox (ppf : formatter) () = Layout.open_box (layout ppf) Layout.Horizontal 0
let pp_open_vbox (ppf : formatter) indent = Layout.open_box (layout ppf) Layout.Vertical indent
let pp_open_hvbox (ppf : formatter) indent = Layout.open_box (layout ppf) Layout.All_or_none indent
let pp_open_hovbox (ppf : formatter) indent = Layout.open_box (layout ppf) Layout.Packing indent
let pp_close_box (ppf : formatter) () = Layout.close_box (layout ppf)
let pp_print_as (ppf : formatter) size s = Layout.text (layout ppf) size s
let pp_print_string ppf s = pp_print_as ppf (Layout.length s) s
let pp_print_bytes ppf b = pp_print_string ppf (String.of_bytes b)
let pp_print_int ppf n = pp_print_string ppf (string_of_int n)
let pp_print_float ppf x = pp_print_string ppf (string_of_float x)
let pp_print_char ppf c = pp_print_string ppf (String.make 1 c)
let pp_print_bool ppf b = pp_print_string ppf (string_of_bool b)
let pp_print_nothing (_ : formatter) () = ()

let pp_print_custom_break (ppf : formatter) ~fits ~breaks = Layout.break (layout ppf) fits breaks

let pp_print_break ppf spaces offset = pp_print_custom_break ppf ~fits:("", spaces, "") ~breaks:("", offset, "")
let pp_print_space ppf () = pp_print_break ppf 1 0
let pp_print_cut ppf () = pp_print_break ppf 0 0
let pp_force_newline (ppf : formatter) () = Layout.newline (layout ppf)
let pp_print_flush (ppf : formatter) () = Layout.flush (layout ppf); (state ppf).flushed ()

let pp_print_newline (ppf : formatter) () =
  Layout.flush (layout ppf);
  (layout ppf).Layout.write "\n";
  (state ppf).flushed ()

let flush_str_formatter () =
  pp_print_flush str_formatter ();
  let s = Buffer.contents (text_buffer ()) in
  Buffer.clear (text_buffer ());
  s

(* The margin, and how far to the right a box may open *)

let pp_get_margin (ppf : formatter) () = (layout ppf).Layout.margin
let pp_get_max_indent (ppf : formatter) () = (layout ppf).Layout.max_indent

let pp_set_max_indent (ppf : formatter) n =
  let room = pp_get_margin ppf () - n in
  if n > 1 && room >= 1 then begin
    (state ppf).min_room <- room;
    (layout ppf).Layout.max_indent <- n;
    Layout.restart (layout ppf)
  end

let pp_set_margin (ppf : formatter) n =
  if n >= 1 then begin
    let margin = min n (Layout.endless - 1) and indent = pp_get_max_indent ppf () in
    (layout ppf).Layout.margin <- margin;
    pp_set_max_indent ppf (if indent <= margin then indent else max (margin - (state ppf).min_room) (margin / 2))
  end

let pp_set_geometry ppf ~max_indent ~margin =
  if max_indent < 2 then invalid_arg "Format.pp_set_geometry: max_indent < 2";
  if margin <= max_indent then invalid_arg "Format.pp_set_geometry: margin <= max_indent";
  pp_set_margin ppf margin;
  pp_set_max_indent ppf max_indent

let pp_safe_set_geometry ppf ~max_indent ~margin =
  if 2 <= max_indent && max_indent < margin then pp_set_geometry ppf ~max_indent ~margin

(* The same, on the standard output *)

let open_box = pp_open_box std_formatter
let open_hbox = pp_open_hbox std_formatter
let open_vbox = pp_open_vbox std_formatter
let open_hvbox = pp_open_hvbox std_formatter
let open_hovbox = pp_open_hovbox std_formatter
let close_box = pp_close_box std_formatter
let print_as = pp_print_as std_formatter
let print_string = pp_print_string std_formatter
let print_bytes = pp_print_bytes std_formatter
let print_int = pp_print_int std_formatter
let print_float = pp_print_float std_formatter
let print_char = pp_print_char std_formatter
let print_bool = pp_print_bool std_formatter
let print_break = pp_print_break std_formatter
let print_space = pp_print_space std_formatter
let print_cut = pp_print_cut std_formatter
let force_newline = pp_force_newline std_formatter
let print_flush = pp_print_flush std_formatter
let print_newline = pp_print_newline std_formatter
let get_margin = pp_get_margin std_formatter
let get_max_indent = pp_get_max_indent std_formatter
let set_margin = pp_set_margin std_formatter
let set_max_indent = pp_set_max_indent std_formatter
let set_geometry = pp_set_geometry std_formatter
let safe_set_geometry = pp_safe_set_geometry std_formatter

(* Printers for containers *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter (pp : formatter -> 'a -> unit) ppf items : unit =
  let first = ref true in
  iter (fun x -> if !first then first := false else pp_sep ppf (); pp ppf x) items

let rec pp_print_list ?(pp_sep = pp_print_cut) (pp : formatter -> 'a -> unit) ppf = function
  | [] -> ()
  | [x] -> pp ppf x
  | x :: rest -> pp ppf x; pp_sep ppf (); pp_print_list ~pp_sep pp ppf rest

let pp_print_array ?pp_sep pp ppf a = pp_print_iter ?pp_sep Array.iter pp ppf a
let pp_print_seq ?pp_sep pp ppf seq = pp_print_iter ?pp_sep Seq.iter pp ppf seq

let pp_print_option ?(none = pp_print_nothing) pp ppf = function
  | None -> none ppf ()
  | Some x -> pp ppf x

let pp_print_result ~ok ~error (ppf : formatter) r : unit =
  match r with Ok x -> ok ppf x | Error e -> error ppf e

let pp_print_either ~left ~right (ppf : formatter) e : unit =
  match e with Either.Left x -> left ppf x | Either.Right y -> right ppf y

let pp_print_text ppf s =
  let pp_line ppf line =
    pp_print_list ~pp_sep:pp_print_space pp_print_string ppf (String.split_on_char ' ' line)
  in
  pp_print_list ~pp_sep:pp_force_newline pp_line ppf (String.split_on_char '\n' s)

(* Formats *)

open struct
  open Pieces

  let words s =
    let rec keep = function [] -> [] | "" :: rest -> keep rest | word :: rest -> word :: keep rest in
    keep (String.split_on_char ' ' s)

  (* The description is what stands between < and >, such as "hov 2". *)
  let open_described ppf description =
    let invalid () = failwith ("invalid box description \"" ^ String.escaped description ^ "\"") in
    let s = String.trim description in
    let rec letters i = if i < length s && 'a' <= s.[i] && s.[i] <= 'z' then letters (i + 1) else i in
    let number = String.trim (from s (letters 0)) in
    let indent = if number = "" then 0 else try int_of_string number with Failure _ -> invalid () in
    match sub s 0 (letters 0) with
    | "" | "b" -> pp_open_box ppf indent
    | "h" -> Layout.open_box (layout ppf) Layout.Horizontal indent
    | "v" -> pp_open_vbox ppf indent
    | "hv" -> pp_open_hvbox ppf indent
    | "hov" -> pp_open_hovbox ppf indent
    | _ -> invalid ()

  (* What stands in the <…> that s starts with, if it does, and the pieces after it. *)
  let rec bracketed s pieces =
    let close = index s 0 '>' in
    match pieces with
    | _ when s = "" || s.[0] <> '<' -> None
    | _ when close > 0 -> Some (sub s 1 (close - 1), Literal (from s (close + 1)) :: pieces)
    | (Literal more | Data more) :: rest -> bracketed (s ^ more) rest
    | _ -> None

  let numbers s = try Some (List.map int_of_string (words s)) with Failure _ -> None

  (* Obeys "@c", which s and then the pieces follow. Gives what is left to print. *)
  let rec directive ppf c s pieces =
    let rest = Literal s :: pieces in
    match c, bracketed s pieces with
    | '[', Some (description, rest) -> open_described ppf description; rest
    | '[', None -> pp_open_box ppf 0; rest
    | ']', _ -> pp_close_box ppf (); rest
    | '{', Some (_, rest) -> rest
    | ('{' | '}'), _ -> rest
    | ',', _ -> pp_print_cut ppf (); rest
    | ';', Some (inside, after) ->
      (match numbers inside with
       | Some [spaces] -> pp_print_break ppf spaces 0; after
       | Some [spaces; offset] -> pp_print_break ppf spaces offset; after
       | _ -> pp_print_space ppf (); rest)
    | (' ' | ';'), _ -> pp_print_space ppf (); rest
    | '\n', _ -> pp_force_newline ppf (); rest
    | '.', _ -> pp_print_newline ppf (); rest
    | '?', _ -> pp_print_flush ppf (); rest
    | ('@' | '%'), _ -> pp_print_char ppf c; rest
    | '<', _ ->
      (match bracketed ("<" ^ s) [] with
       | Some (inside, [Literal after]) when numbers inside <> None && List.length (words inside) = 1 ->
         sized ppf (int_of_string (String.trim inside)) (Literal after :: pieces)
       | _ -> pp_print_string ppf "@<"; rest)
    | _ -> pp_print_string ppf ("@" ^ String.make 1 c); rest

  (* Prints the next text as if it had this size. *)
  and sized ppf size = function
    | Literal "" :: rest -> sized ppf size rest
    | Data s :: rest -> pp_print_as ppf size s; rest
    | Literal s :: rest when s.[0] <> '@' ->
      let stop = match index s 0 '@' with -1 -> length s | at -> at in
      pp_print_as ppf size (sub s 0 stop);
      Literal (from s stop) :: rest
    | pieces -> pieces

  let rec print call ppf = function
    | [] -> ()
    | Data s :: rest -> pp_print_string ppf s; print call ppf rest
    | Call f :: rest -> call ppf f; print call ppf rest
    | Flush :: rest -> pp_print_flush ppf (); print call ppf rest
    | Literal s :: rest ->
      let at = index s 0 '@' in
      let stop = if at < 0 || at = length s - 1 then length s else at in
      if stop > 0 then pp_print_string ppf (sub s 0 stop);
      print call ppf (if stop = length s then rest else directive ppf s.[at + 1] (from s (at + 2)) rest)

  let on_formatter ppf f : unit = f ppf
  let on_unit ppf f = pp_print_string ppf (f ())

  let to_string call pieces =
    let b = Buffer.create 16 in
    let ppf = formatter_of_buffer b in
    print call ppf pieces;
    pp_print_flush ppf ();
    Buffer.contents b
end

let kfprintf (k : formatter -> 'a) ppf (format : ('b, formatter, unit, 'a) format4) : 'b =
  Pieces.collect (fun pieces -> print on_formatter ppf pieces; k ppf) format

let kdprintf (k : (formatter -> unit) -> 'a) (format : ('b, formatter, unit, 'a) format4) : 'b =
  Pieces.collect (fun pieces -> k (fun ppf -> print on_formatter ppf pieces)) format

let ikfprintf (k : formatter -> 'a) ppf (format : ('b, formatter, unit, 'a) format4) : 'b =
  Pieces.collect (fun _ -> k ppf) format

let kasprintf (k : string -> 'a) (format : ('b, formatter, unit, 'a) format4) : 'b =
  Pieces.collect (fun pieces -> k (to_string on_formatter pieces)) format

let ksprintf (k : string -> 'a) (format : ('b, unit, string, 'a) format4) : 'b =
  Pieces.collect (fun pieces -> k (to_string on_unit pieces)) format

let fprintf ppf (format : ('a, formatter, unit) format) = kfprintf ignore ppf format
let ifprintf ppf (format : ('a, formatter, unit) format) = ikfprintf ignore ppf format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let sprintf (format : ('a, unit, string) format) = ksprintf (fun s -> s) format
let asprintf format = kasprintf (fun s -> s) format
let dprintf format = kdprintf (fun printer -> printer) format
let kprintf = ksprintf

let bprintf b (format : ('a, formatter, unit) format) =
  kfprintf (fun ppf -> pp_print_flush ppf ()) (formatter_of_buffer b) format
