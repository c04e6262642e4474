module type RING = sig type t val zero : t val add : t -> t -> t val show : t -> string end
module Poly (R : RING) : sig include RING val of_list : R.t list -> t end = struct
 type t = R.t list let zero = [] let of_list l = l
 let rec add a b = match a,b with [],l | l,[] -> l | x::a, y::b -> R.add x y :: add a b
 let show p = String.concat " + " (List.mapi (fun i c -> Printf.sprintf "(%s)x^%d" (R.show c) i) p) end
module Z = struct include Int let show = to_string end
module P = Poly (Z) module PP = Poly (P)
let () = let open PP in print_endline (show (add zero (of_list [P.of_list [1;2]])))
