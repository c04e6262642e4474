let rec numbers n seed = if n = 0 then [] else seed :: numbers (n - 1) ((seed * 1103515245 + 12345) mod 1000003)

let rec split = function
  | a :: b :: rest -> let left, right = split rest in (a :: left, b :: right)
  | short -> (short, [])

let rec merge a b =
  match a, b with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys -> if x <= y then x :: merge xs b else y :: merge a ys

let rec sort = function
  | ([] | [_]) as sorted -> sorted
  | items -> let left, right = split items in merge (sort left) (sort right)

let checksum = List.fold_left (fun sum n -> (sum * 31 + n) mod 1000003) 0
let items = numbers 100_000 1
let () = print_int (checksum (sort items) + checksum (List.sort compare items))
