let counts = Hashtbl.create 16

let count key =
  match Hashtbl.find_opt counts key with
  | Some n -> Hashtbl.replace counts key (n + 1)
  | None -> Hashtbl.add counts key 1

let () =
  for i = 1 to 1_000_000 do count (i * i mod 20011) done;
  print_int (Hashtbl.fold (fun key n sum -> sum + key * n) counts 0)
