(* TODO *)
let rec sum (l : int list) : int = failwith "unimplemented"
let todo _ = raise (Failure "todo")
let rec zip = fun l1 l2 -> assert false
let compose f g = failwith "x"
let test name f = print_string (name ^ ": "); try if f () then print_endline "ok" else print_endline "FAIL" with e -> print_endline (Printexc.to_string e)
let _ = test "sum" (fun () -> sum [] = 0); test "zip" (fun () -> zip 1 2 = []); test "hd" (fun () -> List.hd []); test "nth" (fun () -> List.nth [] (-1))
