let never x =
  x + 1;
let move p = set #x (get #x p + get #dx p) (set #dx (1 - get #dx p) p);
let rec loop n p = match n with | 0 -> p | _ -> loop (n - 1) (move p);
get #x (loop 1500000 {x: 0, dx: 1, y: 0})
