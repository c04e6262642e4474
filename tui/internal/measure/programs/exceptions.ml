exception Found of int

let rec search n k = if k = 0 then raise Not_found else if (n + k) mod 7 = 0 then raise (Found k) else 1 + search n (k - 1)

let rec loop n total =
  if n = 0 then total
  else loop (n - 1) (total + try search n 4 with Found k -> k | Not_found -> 0)

let () = print_int (loop 2_000_000 0)
