type bignum = {neg: bool; coeffs: int list}
let base = 1_000
let rec carry c = function [] -> if c = 0 then [] else c mod base :: carry (c / base) [] | h::t -> (h+c) mod base :: carry ((h+c)/base) t
let times b n = {b with coeffs = carry 0 (List.map (( * ) n) b.coeffs)}
let rec fact = function 0 -> {neg=false; coeffs=[1]} | n -> times (fact (pred n)) n
let to_s {coeffs; _} = match List.rev coeffs with [] -> "0" | h::t -> List.fold_left (Printf.sprintf "%s%03d") (string_of_int h) t
let () = print_endline (to_s (fact 25)); Printf.printf "%d %d %x %o\n" max_int (max_int+1) (-1) 0b101
