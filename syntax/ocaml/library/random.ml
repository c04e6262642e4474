(* Pseudo-random numbers, by SplitMix: the state counts, and each count is scrambled. *)

open struct
  external scramble : int -> int = "scramble"
  external clock : unit -> float = "clock"
  external cell : int -> int ref = "cell"
  external seeds : int array -> int list = "array_to_list"

  let rec mix state = function
    | [] -> state
    | seed :: rest -> mix (scramble (state + seed + 1)) rest

  (* From 0 to max_int. *)
  let next state = incr state; scramble !state
  let below name limit state bound = if bound <= 0 || bound > limit then invalid_arg name else next state mod bound
end

module State = struct
  type t = int ref [@@hidden]

  let make seed : t = ref (mix 0 (seeds seed))
  let make_self_init () = make [| int_of_float (clock () *. 1e9) |]
  let copy (s : t) : t = ref !s
  let split (s : t) : t = ref (next s)
  let bits (s : t) = next s land 0x3FFFFFFF
  let int (s : t) bound = below "Random.int" 0x3FFFFFFF s bound
  let full_int (s : t) bound = below "Random.full_int" max_int s bound
  let float (s : t) bound = ldexp (float_of_int (next s lsr 9)) (-53) *. bound
  let bool (s : t) = next s land 1 = 1

  let rec int_in_range (s : t) ~min ~max =
    if min > max then invalid_arg "Random.int_in_range"
    else if max - min + 1 > 0 then min + full_int s (max - min + 1)
    else
      let n = next s + if bool s then min_int else 0 in
      if min <= n && n <= max then n else int_in_range s ~min ~max
end

let get_state () = State.copy (cell 0)
let set_state (s : State.t) = cell 0 := !s
let full_init seed = set_state (State.make seed)
let init seed = full_init [| seed |]
let self_init () = set_state (State.make_self_init ())
let split () = State.split (cell 0)
let bits () = State.bits (cell 0)
let int bound = State.int (cell 0) bound
let full_int bound = State.full_int (cell 0) bound
let int_in_range ~min ~max = State.int_in_range (cell 0) ~min ~max
let float bound = State.float (cell 0) bound
let bool () = State.bool (cell 0)
