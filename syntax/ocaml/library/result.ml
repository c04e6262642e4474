(* Results and errors, as values. *)

type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok x : ('a, 'e) result = Ok x
let error e : ('a, 'e) result = Error e
let value (r : ('a, 'e) result) ~default = match r with Ok x -> x | Error _ -> default
let get_ok (r : ('a, 'e) result) = match r with Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_ok' (r : ('a, string) result) = match r with Ok x -> x | Error e -> invalid_arg e
let get_error (r : ('a, 'e) result) = match r with Ok _ -> invalid_arg "result is Ok _" | Error e -> e
let error_to_failure (r : ('a, string) result) = match r with Ok x -> x | Error e -> failwith e
let retract (r : ('a, 'a) result) = match r with Ok x | Error x -> x
let is_ok (r : ('a, 'e) result) = match r with Ok _ -> true | Error _ -> false
let is_error (r : ('a, 'e) result) = match r with Ok _ -> false | Error _ -> true

let bind (r : ('a, 'e) result) f : ('b, 'e) result =
  match r with Ok x -> f x | Error e -> Error e

let join (r : (('a, 'e) result, 'e) result) : ('a, 'e) result =
  match r with Ok inner -> inner | Error e -> Error e

let map f (r : ('a, 'e) result) : ('b, 'e) result =
  match r with Ok x -> Ok (f x) | Error e -> Error e

let map_error f (r : ('a, 'e) result) : ('a, 'f) result =
  match r with Ok x -> Ok x | Error e -> Error (f e)

let product (a : ('a, 'e) result) (b : ('b, 'e) result) : ('a * 'b, 'e) result =
  match a, b with
  | Ok x, Ok y -> Ok (x, y)
  | Error e, _ | _, Error e -> Error e

let fold ~ok ~error (r : ('a, 'e) result) = match r with Ok x -> ok x | Error e -> error e
let iter f (r : ('a, 'e) result) = match r with Ok x -> f x | Error _ -> ()
let iter_error f (r : ('a, 'e) result) = match r with Ok _ -> () | Error e -> f e

let equal ~ok ~error (a : ('a, 'e) result) (b : ('a, 'e) result) =
  match a, b with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> false

let compare ~ok ~error (a : ('a, 'e) result) (b : ('a, 'e) result) =
  match a, b with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | Ok _, Error _ -> -1
  | Error _, Ok _ -> 1

let to_option (r : ('a, 'e) result) = match r with Ok x -> Some x | Error _ -> None
let to_list (r : ('a, 'e) result) = match r with Ok x -> [x] | Error _ -> []
let to_seq (r : ('a, 'e) result) = match r with Ok x -> Seq.return x | Error _ -> Seq.empty

module Syntax = struct
  let ( let* ) = bind
  let ( and* ) = product
  let ( let+ ) r f = map f r
  let ( and+ ) = product
end
