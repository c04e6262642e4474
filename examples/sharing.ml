(* Two names for one array, and a board whose rows are all the same row. *)
let scores = [|70; 80; 90|]
let backup = scores
let copy = Array.copy scores
let () = scores.(1) <- 0

let board = Array.make 3 (Array.make 3 0)
let () = board.(0).(0) <- 1

let fixed = Array.make_matrix 3 3 0
let () = fixed.(0).(0) <- 1
;; backup.(1), copy.(1), board.(2).(0), fixed.(2).(0)
