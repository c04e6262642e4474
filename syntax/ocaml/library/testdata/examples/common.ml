(* In scope in every case. *)

(* What a function raises. *)
let raises f = try ignore (f ()); "nothing" with e -> Printexc.to_string e

(* The result of f, and all that it passed through `see`, in order. *)
let traced f =
  let seen = ref [] in
  let result = f (fun x -> seen := x :: !seen; x) in
  (result, List.rev !seen)

let even n = n mod 2 = 0
let half n = if even n then Some (n / 2) else None

(* A list of n numbers below limit, in no order. *)
let jumble n limit = List.init n (fun i -> (((i + n) * (i + 7) * 7919) + (i * 31)) mod 1009 mod limit)

let checksum ints = List.fold_left (fun sum n -> ((sum * 31) + n) mod 1000003) 0 ints
