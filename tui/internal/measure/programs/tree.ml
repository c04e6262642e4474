type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) as t ->
    if x < y then Node (insert x left, y, right)
    else if x > y then Node (left, y, insert x right)
    else t

let rec mem x = function
  | Leaf -> false
  | Node (left, y, right) -> x = y || mem x (if x < y then left else right)

let next seed = (seed * 1103515245 + 12345) mod 1000003
let rec build n seed t = if n = 0 then t else build (n - 1) (next seed) (insert (seed + n) t)
let rec count n t found = if n = 0 then found else count (n - 1) t (if mem n t then found + 1 else found)
let () = print_int (count 500_000 (build 100_000 1 Leaf) 0)
