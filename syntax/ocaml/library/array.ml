(* Arrays. *)

type 'a t = 'a array

external length : 'a array -> int = "array_length"
external append : 'a array -> 'a array -> 'a array = "array_append"
external to_list : 'a array -> 'a list = "array_to_list"
external of_list : 'a list -> 'a array = "array_of_list"

open struct
  external repeat : int -> 'a -> 'a array = "array_make"
  external slice : 'a array -> int -> int -> 'a array = "array_sub"
  external move : 'a array -> int -> 'a array -> int -> int -> unit = "array_blit"
  external order : 'a -> 'a -> int = "compare"

  let outside a pos len = pos < 0 || len < 0 || pos > length a - len
  let same_length name a b = if length a <> length b then invalid_arg name
end

let get a i = a.(i)
let set a i x = a.(i) <- x
let unsafe_get = get
let unsafe_set = set
let make n x = if n < 0 || n > 18014398509481983 then invalid_arg "Array.make" else repeat n x
let create = make
let create_float n = if n < 0 then invalid_arg "Float.Array.create" else make n 0.
let make_float = create_float

let init n f =
  if n < 0 then invalid_arg "Array.init"
  else if n = 0 then [||]
  else begin
    let a = make n (f 0) in
    for i = 1 to n - 1 do a.(i) <- f i done;
    a
  end

let make_matrix rows columns x =
  let m = make rows [||] in
  for i = 0 to rows - 1 do m.(i) <- make columns x done;
  m

let create_matrix = make_matrix

let init_matrix rows columns f =
  if rows < 0 || columns < 0 then invalid_arg "Array.init_matrix"
  else init rows (fun i -> init columns (fun j -> f i j))

let copy a = slice a 0 (length a)
let sub a pos len = if outside a pos len then invalid_arg "Array.sub" else slice a pos len

let concat arrays =
  let rec items = function [] -> [] | a :: rest -> to_list a @ items rest in
  of_list (items arrays)

let fill a pos len x =
  if outside a pos len then invalid_arg "Array.fill" else move (repeat len x) 0 a pos len

let blit src from dst pos len =
  if outside src from len || outside dst pos len then invalid_arg "Array.blit"
  else move src from dst pos len

(* Iterators *)

let iter (f : 'a -> unit) a = for i = 0 to length a - 1 do f a.(i) done
let iteri (f : int -> 'a -> unit) a = for i = 0 to length a - 1 do f i a.(i) done
let map f a = init (length a) (fun i -> f a.(i))
let mapi f a = init (length a) (fun i -> f i a.(i))
let map_inplace f a = for i = 0 to length a - 1 do a.(i) <- f a.(i) done
let mapi_inplace f a = for i = 0 to length a - 1 do a.(i) <- f i a.(i) done

let fold_left f acc a =
  let n = length a in
  let rec from i acc = if i = n then acc else from (i + 1) (f acc a.(i)) in
  from 0 acc

let fold_right f a acc =
  let rec from i acc = if i < 0 then acc else from (i - 1) (f a.(i) acc) in
  from (length a - 1) acc

let fold_left_map f acc a =
  let acc = ref acc in
  let b = map (fun x -> let next, y = f !acc x in acc := next; y) a in
  (!acc, b)

let iter2 (f : 'a -> 'b -> unit) a b =
  same_length "Array.iter2: arrays must have the same length" a b;
  for i = 0 to length a - 1 do f a.(i) b.(i) done

let map2 f a b =
  same_length "Array.map2: arrays must have the same length" a b;
  init (length a) (fun i -> f a.(i) b.(i))

(* Scanning *)

let for_all p a =
  let n = length a in
  let rec from i = i = n || (p a.(i) && from (i + 1)) in
  from 0

let exists p a =
  let n = length a in
  let rec from i = i < n && (p a.(i) || from (i + 1)) in
  from 0

let for_all2 p a b =
  same_length "Array.for_all2" a b;
  let rec from i = i = length a || (p a.(i) b.(i) && from (i + 1)) in
  from 0

let exists2 p a b =
  same_length "Array.exists2" a b;
  let rec from i = i < length a && (p a.(i) b.(i) || from (i + 1)) in
  from 0

let mem x a = exists (fun y -> order y x = 0) a
let memq x a = exists (fun y -> y == x) a

let find_mapi f a =
  let rec from i =
    if i = length a then None
    else match f i a.(i) with None -> from (i + 1) | found -> found
  in
  from 0

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a
let equal eq (a : 'a array) (b : 'a array) = length a = length b && for_all2 eq a b

let compare cmp (a : 'a array) (b : 'a array) =
  let rec from i =
    if i = length a then 0
    else match cmp a.(i) b.(i) with 0 -> from (i + 1) | c -> c
  in
  if length a <> length b then order (length a) (length b) else from 0

(* Arrays of pairs *)

let split a = (map fst a, map snd a)

let combine a b =
  same_length "Array.combine" a b;
  init (length a) (fun i -> (a.(i), b.(i)))

(* Sorting *)

(* A heap sort, where the children of i are 3i+1, 3i+2 and 3i+3. It is not stable,
   and leaves equal items in the order that OCaml's does. *)
let sort cmp a =
  let largest_child size i =
    let larger j k = if k < size && cmp a.(j) a.(k) < 0 then k else j in
    let first = (3 * i) + 1 in
    larger (larger first (first + 1)) (first + 2)
  in
  let rec sink size i x =
    let j = largest_child size i in
    if j < size && cmp a.(j) x > 0 then (a.(i) <- a.(j); sink size j x) else a.(i) <- x
  in
  let rec move_hole_down size i =
    let j = largest_child size i in
    if j < size then (a.(i) <- a.(j); move_hole_down size j) else i
  in
  let rec rise i x =
    let parent = (i - 1) / 3 in
    if i > 0 && cmp a.(parent) x < 0 then (a.(i) <- a.(parent); rise parent x) else a.(i) <- x
  in
  let n = length a in
  for i = ((n + 1) / 3) - 1 downto 0 do sink n i a.(i) done;
  for last = n - 1 downto 1 do
    let x = a.(last) in
    a.(last) <- a.(0);
    rise (move_hole_down last 0) x
  done

(* A merge sort, which sorts short runs by insertion. *)
let stable_sort cmp a =
  let rec insert start i x =
    if i > start && cmp a.(i - 1) x > 0 then (a.(i) <- a.(i - 1); insert start (i - 1) x)
    else a.(i) <- x
  in
  let rec merge front i j stop pos =
    if i = length front then ()
    else if j = stop || cmp front.(i) a.(j) <= 0 then begin
      a.(pos) <- front.(i);
      merge front (i + 1) j stop (pos + 1)
    end else begin
      a.(pos) <- a.(j);
      merge front i (j + 1) stop (pos + 1)
    end
  in
  let rec sort start n =
    if n <= 5 then for i = start + 1 to start + n - 1 do insert start i a.(i) done
    else begin
      let half = n / 2 in
      sort (start + half) (n - half);
      sort start half;
      merge (slice a start half) 0 (start + half) (start + n) start
    end
  in
  sort 0 (length a)

let fast_sort = stable_sort

let shuffle ~rand a =
  for i = length a - 1 downto 1 do
    let j = rand (i + 1) in
    let x = a.(j) in
    a.(j) <- a.(i);
    a.(i) <- x
  done

(* Sequences *)

let to_seq a = Seq.init (length a) (fun i -> a.(i))
let to_seqi a = Seq.init (length a) (fun i -> (i, a.(i)))

let of_seq seq =
  let reversed = of_list (Seq.fold_left (fun acc x -> x :: acc) [] seq) in
  let n = length reversed in
  init n (fun i -> reversed.(n - 1 - i))
