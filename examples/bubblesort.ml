(* Loops and an array: going back undoes each write *)
let swap a i j =
  let kept = a.(i) in
  a.(i) <- a.(j);
  a.(j) <- kept

let sort a =
  for last = Array.length a - 1 downto 1 do
    for i = 0 to last - 1 do
      if a.(i) > a.(i + 1) then
        swap a i (i + 1)
    done
  done

let marks = [|7; 3; 9; 1|]
;;
sort marks; marks
