(* Lists. A `let` before a `::` fixes the order in which f is called: first item first. *)

type 'a t = 'a list

open struct
  let rec count n = function
    | [] -> n
    | _ :: rest -> count (n + 1) rest
end

let length xs = count 0 xs
let is_empty = function [] -> true | _ :: _ -> false
let cons x xs = x :: xs
let singleton x = [x]
let hd = function [] -> failwith "hd" | x :: _ -> x
let tl = function [] -> failwith "tl" | _ :: rest -> rest

let rec compare_lengths xs ys =
  match xs, ys with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | _ :: xs, _ :: ys -> compare_lengths xs ys

let rec compare_length_with xs n =
  match xs with
  | [] -> compare 0 n
  | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

open struct
  let rec skip n = function
    | _ :: rest when n > 0 -> skip (n - 1) rest
    | xs -> xs
end

let nth xs n =
  if n < 0 then invalid_arg "List.nth"
  else match skip n xs with [] -> failwith "nth" | x :: _ -> x

let nth_opt xs n =
  if n < 0 then invalid_arg "List.nth"
  else match skip n xs with [] -> None | x :: _ -> Some x

let rec rev_append xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> rev_append rest (x :: ys)

let rev xs = rev_append xs []
let append = ( @ )

let rec concat = function
  | [] -> []
  | xs :: rest -> xs @ concat rest

let flatten = concat

let init n f =
  let rec from i acc = if i = n then rev acc else from (i + 1) (f i :: acc) in
  if n < 0 then invalid_arg "List.init" else from 0 []

(* Comparison *)

let rec equal eq (xs : 'a list) (ys : 'a list) =
  match xs, ys with
  | [], [] -> true
  | x :: xs, y :: ys -> eq x y && equal eq xs ys
  | _ -> false

open struct
  (* Searches use this and not `=`, so they find nan, and a function among itself. *)
  external order : 'a -> 'a -> int = "compare"
end

let rec compare cmp (xs : 'a list) (ys : 'a list) =
  match xs, ys with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: xs, y :: ys ->
    let c = cmp x y in
    if c <> 0 then c else compare cmp xs ys

(* Iterators *)

let rec iter (f : 'a -> unit) = function
  | [] -> ()
  | x :: rest -> f x; iter f rest

let iteri (f : int -> 'a -> unit) xs =
  let rec from i = function
    | [] -> ()
    | x :: rest -> f i x; from (i + 1) rest
  in
  from 0 xs

let rec map f = function
  | [] -> []
  | x :: rest -> let y = f x in y :: map f rest

let mapi f xs =
  let rec from i = function
    | [] -> []
    | x :: rest -> let y = f i x in y :: from (i + 1) rest
  in
  from 0 xs

let rev_map f xs =
  let rec loop acc = function
    | [] -> acc
    | x :: rest -> loop (f x :: acc) rest
  in
  loop [] xs

let filter_map f xs =
  let rec loop acc = function
    | [] -> rev acc
    | x :: rest ->
      match f x with
      | None -> loop acc rest
      | Some y -> loop (y :: acc) rest
  in
  loop [] xs

let concat_map f xs =
  let rec loop acc = function
    | [] -> rev acc
    | x :: rest -> loop (rev_append (f x) acc) rest
  in
  loop [] xs

let rec fold_left f acc = function
  | [] -> acc
  | x :: rest -> fold_left f (f acc x) rest

let rec fold_right f xs acc =
  match xs with
  | [] -> acc
  | x :: rest -> f x (fold_right f rest acc)

let fold_left_map f acc xs =
  let rec loop acc ys = function
    | [] -> (acc, rev ys)
    | x :: rest -> let acc, y = f acc x in loop acc (y :: ys) rest
  in
  loop acc [] xs

(* Iterators on two lists *)

let rec iter2 (f : 'a -> 'b -> unit) xs ys =
  match xs, ys with
  | [], [] -> ()
  | x :: xs, y :: ys -> f x y; iter2 f xs ys
  | _ -> invalid_arg "List.iter2"

let rec map2 f xs ys =
  match xs, ys with
  | [], [] -> []
  | x :: xs, y :: ys -> let z = f x y in z :: map2 f xs ys
  | _ -> invalid_arg "List.map2"

let rev_map2 f xs ys =
  let rec loop acc xs ys =
    match xs, ys with
    | [], [] -> acc
    | x :: xs, y :: ys -> loop (f x y :: acc) xs ys
    | _ -> invalid_arg "List.rev_map2"
  in
  loop [] xs ys

let rec fold_left2 f acc xs ys =
  match xs, ys with
  | [], [] -> acc
  | x :: xs, y :: ys -> fold_left2 f (f acc x y) xs ys
  | _ -> invalid_arg "List.fold_left2"

let rec fold_right2 f xs ys acc =
  match xs, ys with
  | [], [] -> acc
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys acc)
  | _ -> invalid_arg "List.fold_right2"

(* Scanning *)

let rec for_all p = function
  | [] -> true
  | x :: rest -> p x && for_all p rest

let rec exists p = function
  | [] -> false
  | x :: rest -> p x || exists p rest

let rec for_all2 p xs ys =
  match xs, ys with
  | [], [] -> true
  | x :: xs, y :: ys -> p x y && for_all2 p xs ys
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p xs ys =
  match xs, ys with
  | [], [] -> false
  | x :: xs, y :: ys -> p x y || exists2 p xs ys
  | _ -> invalid_arg "List.exists2"

let rec mem x = function
  | [] -> false
  | y :: rest -> order y x = 0 || mem x rest

let rec memq x = function
  | [] -> false
  | y :: rest -> y == x || memq x rest

(* Searching *)

let rec find p = function
  | [] -> raise Not_found
  | x :: rest -> if p x then x else find p rest

let rec find_opt p = function
  | [] -> None
  | x :: rest -> if p x then Some x else find_opt p rest

let find_index p xs =
  let rec from i = function
    | [] -> None
    | x :: rest -> if p x then Some i else from (i + 1) rest
  in
  from 0 xs

let rec find_map f = function
  | [] -> None
  | x :: rest ->
    match f x with
    | None -> find_map f rest
    | found -> found

let find_mapi f xs =
  let rec from i = function
    | [] -> None
    | x :: rest ->
      match f i x with
      | None -> from (i + 1) rest
      | found -> found
  in
  from 0 xs

let filter p xs =
  let rec loop kept = function
    | [] -> rev kept
    | x :: rest -> if p x then loop (x :: kept) rest else loop kept rest
  in
  loop [] xs

let find_all = filter

let filteri p xs =
  let rec from i kept = function
    | [] -> rev kept
    | x :: rest -> from (i + 1) (if p i x then x :: kept else kept) rest
  in
  from 0 [] xs

let take n xs =
  let rec loop n taken = function
    | x :: rest when n > 0 -> loop (n - 1) (x :: taken) rest
    | _ -> rev taken
  in
  if n < 0 then invalid_arg "List.take" else loop n [] xs

let drop n xs = if n < 0 then invalid_arg "List.drop" else skip n xs

let rec take_while p = function
  | x :: rest when p x -> x :: take_while p rest
  | _ -> []

let rec drop_while p = function
  | x :: rest when p x -> drop_while p rest
  | xs -> xs

let partition p xs =
  let rec loop yes no = function
    | [] -> (rev yes, rev no)
    | x :: rest -> if p x then loop (x :: yes) no rest else loop yes (x :: no) rest
  in
  loop [] [] xs

let partition_map f xs =
  let rec loop lefts rights = function
    | [] -> (rev lefts, rev rights)
    | x :: rest ->
      match f x with
      | Either.Left y -> loop (y :: lefts) rights rest
      | Either.Right y -> loop lefts (y :: rights) rest
  in
  loop [] [] xs

(* Association lists *)

let rec assoc key = function
  | [] -> raise Not_found
  | (k, v) :: rest -> if order k key = 0 then v else assoc key rest

let rec assoc_opt key = function
  | [] -> None
  | (k, v) :: rest -> if order k key = 0 then Some v else assoc_opt key rest

let rec assq key = function
  | [] -> raise Not_found
  | (k, v) :: rest -> if k == key then v else assq key rest

let rec assq_opt key = function
  | [] -> None
  | (k, v) :: rest -> if k == key then Some v else assq_opt key rest

let rec mem_assoc key = function
  | [] -> false
  | (k, _) :: rest -> order k key = 0 || mem_assoc key rest

let rec mem_assq key = function
  | [] -> false
  | (k, _) :: rest -> k == key || mem_assq key rest

let rec remove_assoc key = function
  | [] -> []
  | ((k, _) as pair) :: rest -> if order k key = 0 then rest else pair :: remove_assoc key rest

let rec remove_assq key = function
  | [] -> []
  | ((k, _) as pair) :: rest -> if k == key then rest else pair :: remove_assq key rest

(* Lists of pairs *)

let rec split = function
  | [] -> ([], [])
  | (x, y) :: rest -> let xs, ys = split rest in (x :: xs, y :: ys)

let rec combine xs ys =
  match xs, ys with
  | [], [] -> []
  | x :: xs, y :: ys -> (x, y) :: combine xs ys
  | _ -> invalid_arg "List.combine"

(* Sorting *)

let rec merge cmp xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: xs', y :: ys' ->
    if cmp x y <= 0 then x :: merge cmp xs' ys else y :: merge cmp xs ys'

(* A merge sort of the first n items. Merging onto an accumulator reverses, so the
   halves of a list that must go up are sorted down, and the other way round. *)
let sort cmp xs =
  let before up x y = (cmp x y <= 0) = up in
  let rec merge up xs ys acc =
    match xs, ys with
    | [], rest | rest, [] -> rev_append rest acc
    | x :: xs', y :: ys' ->
      if before up x y then merge up xs' ys (x :: acc) else merge up xs ys' (y :: acc)
  in
  let rec sort up n xs =
    match n, xs with
    | 2, x :: y :: _ -> if before up x y then [x; y] else [y; x]
    | 3, x :: y :: z :: _ ->
      if before up x y then
        if before up y z then [x; y; z] else if before up x z then [x; z; y] else [z; x; y]
      else if before up x z then [y; x; z]
      else if before up y z then [y; z; x]
      else [z; y; x]
    | _ ->
      let down = not up and half = n / 2 in
      let front = sort down half xs in
      let back = sort down (n - half) (skip half xs) in
      merge down front back []
  in
  let n = length xs in
  if n < 2 then xs else sort true n xs

let stable_sort = sort
let fast_sort = sort

(* As sort, but of two equal items only one is kept. *)
let sort_uniq cmp xs =
  let before up c = (c < 0) = up in
  let rec merge up xs ys acc =
    match xs, ys with
    | [], rest | rest, [] -> rev_append rest acc
    | x :: xs', y :: ys' ->
      let c = cmp x y in
      if c = 0 then merge up xs' ys' (x :: acc)
      else if before up c then merge up xs' ys (x :: acc)
      else merge up xs ys' (y :: acc)
  in
  let two up x y =
    let c = cmp x y in
    if c = 0 then [x] else if before up c then [x; y] else [y; x]
  in
  let rec sort up n xs =
    match n, xs with
    | 2, x :: y :: _ -> two up x y
    | 3, x :: y :: z :: _ ->
      (match two up x y with
       | [low; high] ->
         let c = cmp high z in
         if c = 0 then [low; high]
         else if before up c then [low; high; z]
         else two up low z @ [high]
       | _ -> two up y z)
    | _ ->
      let down = not up and half = n / 2 in
      let front = sort down half xs in
      let back = sort down (n - half) (skip half xs) in
      merge down front back []
  in
  let n = length xs in
  if n < 2 then xs else sort true n xs

(* Sequences *)

let rec to_seq xs : 'a Seq.t = fun () ->
  match xs with
  | [] -> Seq.Nil
  | x :: rest -> Seq.Cons (x, to_seq rest)

let of_seq (seq : 'a Seq.t) =
  let rec loop acc seq =
    match seq () with
    | Seq.Nil -> rev acc
    | Seq.Cons (x, rest) -> loop (x :: acc) rest
  in
  loop [] seq
