let n = 6
let board = Array.make_matrix n n '.'
let safe q qs = let rec go d = function [] -> true | h::t -> h<>q && abs (h-q) <> d && go (d+1) t in go 1 qs
exception Found of int list
let rec solve qs = if List.length qs = n then raise (Found qs) else for q = 0 to n-1 do if safe q qs then solve (q::qs) done
let () = try solve [] with Found qs -> List.iteri (fun i q -> board.(i).(q) <- 'Q') qs;
  Array.iter (fun r -> Array.iter print_char r; print_newline ()) board
