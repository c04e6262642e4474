let round k =
  List.init 1000 (fun i -> i + k)
  |> List.map (fun n -> n * n)
  |> List.filter (fun n -> n mod 3 <> 0)
  |> List.rev
  |> List.fold_left (fun sum n -> (sum + n) mod 1000003) 0

let () = print_int (List.fold_left ( + ) 0 (List.init 2000 round))
