let rec size xs =
  match xs with
  | [] -> 0
  | _ :: rest -> 1 + size rest;
let rec pairs xs =
  match xs with
  | a :: b :: rest -> (a, b) :: pairs rest
  | _ -> [];
let rec spread sep words =
  match words with
  | [] -> []
  | w :: more -> [w] @ [sep] @ spread sep more;
let gap (low, high) = abs (high - low);
let describe name steps = name @ " " @ printInt (size steps);
let widest xs = fold (\best p -> if gap p > best then gap p else best) 0 (pairs xs);
(describe "walk" (spread 0 [3, 8]), widest (map (\n -> n * n) [1, 5, 2, 9]) + 1)
