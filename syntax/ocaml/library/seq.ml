(* Sequences: lists whose next item is worked out each time it is asked for. *)

type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t
