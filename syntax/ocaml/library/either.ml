(* Values that are one of two things. *)

type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right y = Right y
let is_left = function Left _ -> true | Right _ -> false
let is_right = function Left _ -> false | Right _ -> true
let get_left = function Left x -> x | Right _ -> invalid_arg "Either.t is Right _"
let get_right = function Left _ -> invalid_arg "Either.t is Left _" | Right y -> y
let find_left = function Left x -> Some x | Right _ -> None
let find_right = function Left _ -> None | Right y -> Some y
let retract = function Left x | Right x -> x
let map_left f = function Left x -> Left (f x) | Right y -> Right y
let map_right f = function Left x -> Left x | Right y -> Right (f y)
let map ~left ~right = function Left x -> Left (left x) | Right y -> Right (right y)
let fold ~left ~right = function Left x -> left x | Right y -> right y
let iter ~left ~right e : unit = match e with Left x -> left x | Right y -> right y
let for_all ~left ~right e : bool = match e with Left x -> left x | Right y -> right y

let equal ~left ~right (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match a, b with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | _ -> false

let compare ~left ~right (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match a, b with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | Left _, Right _ -> -1
  | Right _, Left _ -> 1
