(* An interpreter whose errors are exceptions *)
type expr =
  | Num of int
  | Var of string
  | Div of expr * expr
  | Let of string * expr * expr

exception Unbound of string

let rec eval env = function
  | Num n -> n
  | Var x ->
    (try List.assoc x env
     with Not_found -> raise (Unbound x))
  | Div (a, b) -> eval env a / eval env b
  | Let (x, e, body) ->
    eval ((x, eval env e) :: env) body

let report e =
  match eval [] e with
  | n -> Printf.printf "%d\n" n
  | exception Unbound x ->
    Printf.printf "%s is unbound\n" x
  | exception Division_by_zero ->
    print_endline "no answer"

let () =
  report (Let ("x", Num 6, Div (Var "x", Num 2)));
  report (Div (Var "y", Num 2));
  report (Div (Num 1, Num 0))
