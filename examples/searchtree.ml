(* A variant type, and matching with guards *)
type 'a tree =
  | Leaf
  | Node of 'a tree * 'a * 'a tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) when x < y ->
    Node (insert x l, y, r)
  | Node (l, y, r) when x > y ->
    Node (l, y, insert x r)
  | same -> same

let rec to_list = function
  | Leaf -> []
  | Node (l, x, r) ->
    to_list l @ x :: to_list r
;;
List.fold_right insert [1; 3; 2] Leaf
|> to_list
