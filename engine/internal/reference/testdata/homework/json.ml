open Format
type json = Null | Num of float | Arr of json list | Obj of (string * json) list
let rec pp ppf = function Null -> fprintf ppf "null" | Num f -> fprintf ppf "%g" f
 | Arr l -> fprintf ppf "@[<hv 1>[%a]@]" (pp_print_list ~pp_sep:(fun p () -> fprintf p ",@ ") pp) l
 | Obj l -> fprintf ppf "@[<v 1>{"; List.iter (fun (k,v) -> fprintf ppf "%S: %a@;" k pp v) l; fprintf ppf "}@]"
let s = asprintf "%a" pp (Obj ["a", Arr (List.init 30 (fun i -> Num (float i *. 1.5))); "b", Null])
let () = open_box 0; print_string s; print_space (); print_int 1; close_box (); print_newline ()
