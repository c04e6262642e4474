let count s = let h = Hashtbl.create 7 in String.split_on_char ' ' s |> List.iter (fun w -> Hashtbl.replace h w (1 + try Hashtbl.find h w with Not_found -> 0)); h
let () = Hashtbl.iter (Printf.printf "%s %d\n") (count "the cat and the hat and a bat")
