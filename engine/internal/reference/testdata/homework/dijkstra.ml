module SM = Map.Make(String)
module PS = Set.Make(struct type t = int * string let compare = compare end)
let g = SM.(empty |> add "a" ["b",1;"c",4] |> add "b" ["c",2] |> add "c" [])
let dijkstra s = let rec loop q d = match PS.min_elt_opt q with None -> d
 | Some ((k,u) as m) -> let q = PS.remove m q in if SM.mem u d then loop q d else
 loop (List.fold_left (fun q (v,w) -> PS.add (k+w,v) q) q (SM.find u g)) (SM.add u k d) in loop (PS.singleton (0,s)) SM.empty
let () = SM.iter (Printf.printf "%-5s|%5d\n") (dijkstra "a")
