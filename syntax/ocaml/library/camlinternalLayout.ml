(* Where Format breaks its lines: Oppen's algorithm ("Prettyprinting", 1980).

   Tokens wait in a queue. The size of a box, or of a break, is the length of the text
   from there to the end of the box, or to its next break. A token is laid out once its
   size is known, or once more text waits than the line has room for. *)

type kind = Horizontal | Vertical | All_or_none | Packing | Structural

(* The text before a break, its spaces or its extra indentation, and the text after. *)
type gap = string * int * string

type token =
  | Text of string
  | Open of kind * int
  | Close
  | Break of gap * gap (* if the line goes on, and if it ends *)
  | Newline

(* An unknown size is negative: minus the length of all that came before. *)
type entry = { token : token; length : int; mutable size : int }

type t = {
  write : string -> unit;
  waiting : entry Queue.t;
  mutable unsized : (entry * int) list; (* each with the value of entered after it *)
  mutable entered : int;
  mutable laid_out : int;
  mutable depth : int;
  mutable boxes : (kind * int) list; (* each with the room on its lines *)
  mutable room : int;
  mutable indent : int;
  mutable fresh_line : bool;
  mutable margin : int;
  mutable max_indent : int;
}

external repeat : int -> char -> string = "string_make"
external length : string -> int = "string_length"

let endless = 1000000010

(* Laying out *)

let put p size s = p.room <- p.room - size; p.write s; p.fresh_line <- false
let put_string p s = if s <> "" then put p (length s) s
let blanks p n = if n > 0 then p.write (repeat n ' ')

let same_line p (before, spaces, after) =
  put_string p before;
  p.room <- p.room - spaces;
  blanks p spaces;
  put_string p after

let next_line p width (before, offset, after) =
  put_string p before;
  p.write "\n";
  p.fresh_line <- true;
  p.indent <- min p.max_indent (p.margin - width + offset);
  p.room <- p.margin - p.indent;
  blanks p p.indent;
  put_string p after

let must_break p kind width size (before, offset, _) =
  let overflows = size + length before > p.room in
  match kind with
  | Horizontal -> false
  | Vertical | All_or_none -> true
  | Packing -> overflows
  | Structural -> (not p.fresh_line) && (overflows || p.indent > p.margin - width + offset)

let lay_out p size token =
  match token, p.boxes with
  | Text s, _ -> put p size s
  | Open (kind, offset), boxes ->
    if p.margin - p.room > p.max_indent then begin
      match boxes with
      | [] -> p.write "\n"
      | (kind, width) :: _ -> if width > p.room && kind <> Horizontal then next_line p width ("", 0, "")
    end;
    let kind = if kind = Vertical || size > p.room then kind else Horizontal in
    p.boxes <- (kind, p.room - offset) :: boxes
  | Close, _ :: outer -> p.boxes <- outer
  | Break (fits, breaks), (kind, width) :: _ ->
    if must_break p kind width size breaks then next_line p width breaks else same_line p fits
  | Newline, (_, width) :: _ -> next_line p width ("", 0, "")
  | Newline, [] -> p.write "\n"
  | (Close | Break _), [] -> ()

let rec advance p =
  match Queue.peek_opt p.waiting with
  | Some e when e.size >= 0 || p.entered - p.laid_out >= p.room ->
    Queue.drop p.waiting;
    lay_out p (if e.size >= 0 then e.size else endless) e.token;
    p.laid_out <- p.laid_out + e.length;
    advance p
  | _ -> ()

(* Measuring *)

let enter p e = p.entered <- p.entered + e.length; Queue.add e p.waiting

(* Gives the latest unsized token its size, if it is a break or a box as asked. *)
let measure p ~break =
  match p.unsized with
  | [] -> ()
  | (_, entered) :: _ when entered < p.laid_out -> p.unsized <- []
  | (e, _) :: rest ->
    if break = (match e.token with Break _ -> true | _ -> false) then begin
      e.size <- e.size + p.entered;
      p.unsized <- rest
    end

let text p size s = enter p { token = Text s; length = size; size }; advance p
let newline p = enter p { token = Newline; length = 0; size = 0 }; advance p

let break p (before, spaces, after) (ending, offset, start) =
  let token = Break ((before, spaces, after), (ending, offset, start)) in
  let e = { token; length = length before + spaces + length after; size = -p.entered } in
  enter p e;
  measure p ~break:true;
  p.unsized <- (e, p.entered) :: p.unsized

let open_box p kind offset =
  let e = { token = Open (kind, offset); length = 0; size = -p.entered } in
  enter p e;
  p.unsized <- (e, p.entered) :: p.unsized;
  p.depth <- p.depth + 1

let close_box p =
  if p.depth > 1 then begin
    enter p { token = Close; length = 0; size = 0 };
    measure p ~break:true;
    measure p ~break:false;
    p.depth <- p.depth - 1
  end

(* Forgets what waits, and opens the box that holds everything. *)
let restart p =
  Queue.clear p.waiting;
  p.unsized <- [];
  p.entered <- 1;
  p.laid_out <- 1;
  p.depth <- 0;
  p.boxes <- [];
  p.room <- p.margin;
  p.indent <- 0;
  open_box p Packing 0

let flush p =
  while p.depth > 1 do close_box p done;
  p.entered <- endless;
  advance p;
  restart p

let create write =
  let p =
    { write; waiting = Queue.create (); unsized = []; entered = 1; laid_out = 1; depth = 0;
      boxes = []; room = 0; indent = 0; fresh_line = true; margin = 78; max_indent = 68 }
  in
  restart p;
  p
