(* Only definitions: press i and call one, such as compress [1; 1; 2] *)
let rec rev = function
  | [] -> []
  | x :: rest -> rev rest @ [x]

let rec compress = function
  | a :: (b :: _ as rest) ->
    if a = b then compress rest
    else a :: compress rest
  | short -> short

let sum l = List.fold_left ( + ) 0 l

(* This one forgets a case. *)
let rec last = function
  | [x] -> x
  | _ :: rest -> last rest
