(* Streams, whose items are gone once they have been read. OCaml 5 has left them to a library. *)

type 'a t = {
  produce : int -> 'a option;
  mutable ahead : 'a list; (* produced, but not yet read *)
  mutable ended : bool;
  mutable count : int; (* of the items read *)
} [@@hidden]

exception Failure
exception Error of string

let from produce = { produce; ahead = []; ended = false; count = 0 }
let of_list items = { produce = (fun _ -> None); ahead = items; ended = true; count = 0 }
let of_string s = from (fun i -> if i < String.length s then Some s.[i] else None)
let of_bytes b = from (fun i -> if i < Bytes.length b then Some (Bytes.get b i) else None)
let of_channel channel = from (fun _ -> try Some (input_char channel) with End_of_file -> None)

let rec npeek n s =
  if s.ended || List.compare_length_with s.ahead n >= 0 then List.take (max n 0) s.ahead
  else begin
    (match s.produce (s.count + List.length s.ahead) with
     | Some item -> s.ahead <- s.ahead @ [item]
     | None -> s.ended <- true);
    npeek n s
  end

let peek s = match npeek 1 s with item :: _ -> Some item | [] -> None

let junk s =
  match peek s with
  | Some _ -> s.ahead <- List.tl s.ahead; s.count <- s.count + 1
  | None -> ()

let next s = match peek s with Some item -> junk s; item | None -> raise Failure
let empty s = match peek s with Some _ -> raise Failure | None -> ()
let count s = s.count

let rec iter (f : 'a -> unit) s =
  match peek s with
  | Some item -> junk s; f item; iter f s
  | None -> ()
