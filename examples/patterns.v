// A match tries its arms from the top.
let rec runs l =
  match l with
  | [] -> []
  | x :: rest ->
    match runs rest with
    | (y, n) :: more when x = y ->
      (y, n + 1) :: more
    | others -> (x, 1) :: others;
runs "aab"
