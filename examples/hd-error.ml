(* Where does Failure "hd" come from? Press c, then H *)
let rec differences l =
  if l = [] then []
  else
    let rest = List.tl l in
    let gap = List.hd rest - List.hd l in
    gap :: differences rest
;;
differences [1; 4; 9]
