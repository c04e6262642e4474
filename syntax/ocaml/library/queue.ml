(* Queues: first in, first out. *)

type 'a queue_link = { item : 'a; mutable next : 'a queue_link option } [@@hidden]

type 'a t = {
  mutable first : 'a queue_link option;
  mutable last : 'a queue_link option;
  mutable size : int;
} [@@hidden]

exception Empty

let create () = { first = None; last = None; size = 0 }
let clear q = q.first <- None; q.last <- None; q.size <- 0
let is_empty q = q.size = 0
let length q = q.size

open struct
  let attach q links =
    match q.last with
    | None -> q.first <- links
    | Some last -> last.next <- links
end

let add x q =
  let link = Some { item = x; next = None } in
  attach q link;
  q.last <- link;
  q.size <- q.size + 1

let peek q = match q.first with None -> raise Empty | Some link -> link.item
let peek_opt q = match q.first with None -> None | Some link -> Some link.item

let take q =
  match q.first with
  | None -> raise Empty
  | Some { item; next = None } -> clear q; item
  | Some { item; next } -> q.first <- next; q.size <- q.size - 1; item

let take_opt q = if q.size = 0 then None else Some (take q)
let drop q = ignore (take q)
let push = add
let pop = take
let top = peek

let iter (f : 'a -> unit) q =
  let rec from = function
    | None -> ()
    | Some { item; next } -> f item; from next
  in
  from q.first

let fold f acc q =
  let rec from acc = function
    | None -> acc
    | Some { item; next } -> from (f acc item) next
  in
  from acc q.first

let copy q = let result = create () in iter (fun x -> add x result) q; result

let transfer src dst =
  if src.size > 0 then begin
    attach dst src.first;
    dst.last <- src.last;
    dst.size <- dst.size + src.size;
    clear src
  end

let to_seq q = Seq.unfold (function None -> None | Some { item; next } -> Some (item, next)) q.first
let add_seq q seq = Seq.iter (fun x -> add x q) seq
let of_seq seq = let q = create () in add_seq q seq; q
