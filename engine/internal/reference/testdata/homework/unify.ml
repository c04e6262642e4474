type ty = TInt | TVar of tv ref | Arr of ty * ty and tv = Unbound of int | Link of ty
let fresh = let c = ref 0 in fun () -> incr c; TVar (ref (Unbound !c))
let rec unify a b = match a, b with
 | TInt, TInt -> () | TVar r, TVar s when r == s -> ()
 | TVar {contents = Link t}, u | u, TVar {contents = Link t} -> unify t u
 | TVar r, t | t, TVar r -> r := Link t
 | Arr (a,b), Arr (c,d) -> unify a c; unify b d
 | _ -> Printf.ksprintf failwith "cannot unify (%d)" 1
let rec pp fmt = function TInt -> Format.pp_print_string fmt "int"
 | TVar {contents=Link t} -> pp fmt t | TVar {contents=Unbound n} -> Format.fprintf fmt "'t%d" n
 | Arr (a,b) -> Format.fprintf fmt "@[<hov 2>(%a ->@ %a)@]" pp a pp b
let a = fresh () and b = fresh ()
let () = unify (Arr (a,b)) (Arr (TInt, Arr (a, fresh ()))); Format.printf "%a@." pp b
