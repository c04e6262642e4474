(* Functions on functions. *)

exception Finally_raised of exn

let id x = x
let const c _ = c
let compose f g x = f (g x)
let flip f x y = f y x
let negate p x = not (p x)

let protect ~(finally : unit -> unit) work =
  let finish () = try finally () with e -> raise (Finally_raised e) in
  match work () with
  | result -> finish (); result
  | exception e -> finish (); raise e
