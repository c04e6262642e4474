type shape = Circle of float | Rect of float * float
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let area = function
  | Circle r -> 3.14 *. r *. r
  | Rect (w, h) -> w *. h

let mean xs =
  let total = List.fold_left (fun sum x -> sum +. x) 0.0 xs in
  total /. float_of_int (List.length xs)

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) -> if x < y then Node (insert x l, y, r) else Node (l, y, insert x r)

let rec flatten t =
  match t with
  | Leaf -> []
  | Node (l, x, r) -> flatten l @ [x] @ flatten r

let rec runs previous count = function
  | [] -> [(previous, count)]
  | x :: rest ->
    if x = previous then runs previous (count + 1) rest
    else (previous, count) :: runs x 1 rest

let label (word, count) = word ^ " x" ^ string_of_int count

let longest words =
  let best = ref 0 in
  List.iter (fun w -> if String.length w > !best then best := String.length w) words;
  !best

let rec lookup key table =
  match table with
  | [] -> None
  | (k, v) :: others -> if k = key then Some v else lookup key others

let () =
  let words = flatten (List.fold_right insert ["b"; "a"; "b"] Leaf) in
  List.iter (fun run -> print_endline (label run)) (runs "a" 0 words);
  print_float (mean (List.map area [Circle 1.0; Rect (2.0, 3.0)]));
  match lookup "b" [("b", longest words)] with
  | Some n -> print_int (n * 2)
  | None -> print_string "none"
