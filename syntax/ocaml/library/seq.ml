(* Sequences: lists whose next item is worked out each time it is asked for. *)

type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

(* Making sequences *)

let empty : 'a t = fun () -> Nil
let return x : 'a t = fun () -> Cons (x, empty)
let singleton = return
let cons x xs : 'a t = fun () -> Cons (x, xs)
let rec ints n : int t = fun () -> Cons (n, ints (n + 1))
let rec repeat x : 'a t = fun () -> Cons (x, repeat x)
let rec forever f : 'a t = fun () -> Cons (f (), forever f)

let init n f : 'a t =
  let rec from i () = if i = n then Nil else Cons (f i, from (i + 1)) in
  if n < 0 then invalid_arg "Seq.init" else from 0

let rec unfold f state : 'a t = fun () ->
  match f state with
  | None -> Nil
  | Some (x, next) -> Cons (x, unfold f next)

let iterate f x =
  let rec after x () = let y = f x in Cons (y, after y) in
  cons x (after x)

let rec append (xs : 'a t) (ys : 'a t) : 'a t = fun () ->
  match xs () with
  | Nil -> ys ()
  | Cons (x, rest) -> Cons (x, append rest ys)

let cycle (xs : 'a t) : 'a t = fun () ->
  let rec again () = append xs again () in
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (x, append rest again)

(* Consuming sequences *)

let is_empty (xs : 'a t) = match xs () with Nil -> true | Cons _ -> false
let uncons (xs : 'a t) = match xs () with Nil -> None | Cons (x, rest) -> Some (x, rest)

let rec iter (f : 'a -> unit) (xs : 'a t) =
  match xs () with
  | Nil -> ()
  | Cons (x, rest) -> f x; iter f rest

let rec fold_left f acc (xs : 'a t) =
  match xs () with
  | Nil -> acc
  | Cons (x, rest) -> fold_left f (f acc x) rest

let fold_lefti f acc xs =
  let rec from i acc (xs : 'a t) =
    match xs () with
    | Nil -> acc
    | Cons (x, rest) -> from (i + 1) (f acc i x) rest
  in
  from 0 acc xs

let length xs = fold_left (fun n _ -> n + 1) 0 xs
let iteri f xs = fold_lefti (fun () i x -> f i x) () xs

let rec for_all p (xs : 'a t) =
  match xs () with
  | Nil -> true
  | Cons (x, rest) -> p x && for_all p rest

let rec exists p (xs : 'a t) =
  match xs () with
  | Nil -> false
  | Cons (x, rest) -> p x || exists p rest

let rec find p (xs : 'a t) =
  match xs () with
  | Nil -> None
  | Cons (x, rest) -> if p x then Some x else find p rest

let find_mapi f xs =
  let rec from i (xs : 'a t) =
    match xs () with
    | Nil -> None
    | Cons (x, rest) -> match f i x with None -> from (i + 1) rest | found -> found
  in
  from 0 xs

let find_map f xs = find_mapi (fun _ x -> f x) xs
let find_index p xs = find_mapi (fun i x -> if p x then Some i else None) xs

(* Transforming sequences *)

let rec map f (xs : 'a t) : 'b t = fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (f x, map f rest)

let mapi f xs : 'b t =
  let rec from i (xs : 'a t) () =
    match xs () with
    | Nil -> Nil
    | Cons (x, rest) -> Cons (f i x, from (i + 1) rest)
  in
  from 0 xs

let rec filter p (xs : 'a t) : 'a t = fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest ()

let rec filter_map f (xs : 'a t) : 'b t = fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) ->
    match f x with
    | None -> filter_map f rest ()
    | Some y -> Cons (y, filter_map f rest)

let filteri p xs = filter_map (fun o -> o) (mapi (fun i x -> if p i x then Some x else None) xs)

let scan f acc xs =
  let rec after acc (xs : 'a t) () =
    match xs () with
    | Nil -> Nil
    | Cons (x, rest) -> let acc = f acc x in Cons (acc, after acc rest)
  in
  cons acc (after acc xs)

let rec flat_map f (xs : 'a t) : 'b t = fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> append (f x) (flat_map f rest) ()

let concat_map = flat_map
let concat xss = flat_map (fun xs -> xs) xss

let rec take n (xs : 'a t) : 'a t =
  if n < 0 then invalid_arg "Seq.take"
  else if n = 0 then empty
  else fun () ->
    match xs () with
    | Nil -> Nil
    | Cons (x, rest) -> Cons (x, take (n - 1) rest)

let rec drop n (xs : 'a t) : 'a t =
  if n < 0 then invalid_arg "Seq.drop"
  else if n = 0 then xs
  else fun () ->
    match xs () with
    | Nil -> Nil
    | Cons (_, rest) -> drop (n - 1) rest ()

let rec take_while p (xs : 'a t) : 'a t = fun () ->
  match xs () with
  | Cons (x, rest) when p x -> Cons (x, take_while p rest)
  | _ -> Nil

let rec drop_while p (xs : 'a t) : 'a t = fun () ->
  match xs () with
  | Cons (x, rest) when p x -> drop_while p rest ()
  | node -> node

let rec group eq (xs : 'a t) : 'a t t = fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (cons x (take_while (eq x) rest), group eq (drop_while (eq x) rest))

let rec memoize (xs : 'a t) : 'a t =
  let known = ref None in
  fun () ->
    match !known with
    | Some node -> node
    | None ->
      let node = match xs () with Nil -> Nil | Cons (x, rest) -> Cons (x, memoize rest) in
      known := Some node;
      node

exception Forced_twice

let rec once (xs : 'a t) : 'a t =
  let forced = ref false in
  fun () ->
    if !forced then raise Forced_twice;
    forced := true;
    match xs () with
    | Nil -> Nil
    | Cons (x, rest) -> Cons (x, once rest)

let rec transpose (rows : 'a t t) : 'a t t = fun () ->
  let split = filter_map uncons rows in
  if is_empty split then Nil else Cons (map fst split, transpose (map snd split))

(* Two sequences. The shorter one decides where they end. *)

let rec map2 f (xs : 'a t) (ys : 'b t) : 'c t = fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, xs) ->
    match ys () with
    | Nil -> Nil
    | Cons (y, ys) -> Cons (f x y, map2 f xs ys)

let zip xs ys = map2 (fun x y -> (x, y)) xs ys
let iter2 f xs ys = iter (fun (x, y) -> f x y) (zip xs ys)
let fold_left2 f acc xs ys = fold_left (fun acc (x, y) -> f acc x y) acc (zip xs ys)
let for_all2 p xs ys = for_all (fun (x, y) -> p x y) (zip xs ys)
let exists2 p xs ys = exists (fun (x, y) -> p x y) (zip xs ys)

let rec compare cmp (xs : 'a t) (ys : 'b t) =
  let first = xs () in
  match first, ys () with
  | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1
  | Cons (x, xs), Cons (y, ys) ->
    let c = cmp x y in
    if c <> 0 then c else compare cmp xs ys

let equal eq xs ys = compare (fun x y -> if eq x y then 0 else 1) xs ys = 0

let rec interleave (xs : 'a t) (ys : 'a t) : 'a t = fun () ->
  match xs () with
  | Nil -> ys ()
  | Cons (x, rest) -> Cons (x, interleave ys rest)

let sorted_merge cmp (xs : 'a t) (ys : 'a t) : 'a t =
  let rec merge left right =
    match left, right with
    | Nil, node | node, Nil -> node
    | Cons (x, xs), Cons (y, ys) ->
      if cmp x y <= 0 then Cons (x, fun () -> merge (xs ()) right)
      else Cons (y, fun () -> merge left (ys ()))
  in
  fun () -> let left = xs () in merge left (ys ())

(* Goes along the diagonals, so that every pair is reached even if both never end. *)
let map_product f (xs : 'a t) (ys : 'b t) : 'c t =
  let rec diagonal (started : 'c t list) (rows : 'c t t) () =
    match rows (), started with
    | Nil, [] -> Nil
    | Nil, _ -> along started [] empty ()
    | Cons (row, rows), _ -> along (row :: started) [] rows ()
  and along todo seen rows () =
    match todo with
    | [] -> diagonal seen rows ()
    | row :: todo ->
      match row () with
      | Nil -> along todo seen rows ()
      | Cons (z, row) -> Cons (z, along todo (seen @ [row]) rows)
  in
  diagonal [] (map (fun x -> map (f x) ys) xs)

let product xs ys = map_product (fun x y -> (x, y)) xs ys

(* Splitting a sequence in two *)

let unzip pairs = (map fst pairs, map snd pairs)
let split = unzip
let partition p xs = (filter p xs, filter (fun x -> not (p x)) xs)

let partition_map f xs =
  (filter_map (fun x -> Either.find_left (f x)) xs, filter_map (fun x -> Either.find_right (f x)) xs)

(* Dispensers *)

let rec of_dispenser next : 'a t = fun () ->
  match next () with
  | None -> Nil
  | Some x -> Cons (x, of_dispenser next)

let to_dispenser (xs : 'a t) =
  let rest = ref xs in
  fun () ->
    match !rest () with
    | Nil -> None
    | Cons (x, xs) -> rest := xs; Some x
