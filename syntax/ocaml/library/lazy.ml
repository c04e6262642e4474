(* Values that are worked out at most once, when first needed. *)

type 'a t = 'a lazy_t

exception Undefined = CamlinternalLazy.Undefined

open struct
  (* How the machine keeps a lazy value. The state is 0 while the content is a function
     still to call, 1 during that call, 2 for its value, and 3 for its exception. *)
  type 'a cell = { mutable state : int; mutable content : 'a }

  external cell : 'a t -> 'b cell = "magic"
  external magic : 'a -> 'b = "magic"

  let settle c state content = c.content <- magic content; c.state <- state
end

let force (l : 'a t) : 'a =
  let c = cell l in
  match c.state with
  | 2 -> magic c.content
  | 3 -> raise (magic c.content)
  | 1 -> raise Undefined
  | _ ->
    let compute = magic c.content in
    c.state <- 1;
    match compute () with
    | value -> settle c 2 value; value
    | exception e -> settle c 3 e; raise e

let force_val = force
let is_val (l : 'a t) = (cell l).state = 2
let from_fun f : 'a t = lazy (f ())
let from_val x : 'a t = let l = lazy x in settle (cell l) 2 x; l
let map f l : 'b t = lazy (f (force l))
let map_val f l = if is_val l then from_val (f (force l)) else map f l
let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val = is_val
