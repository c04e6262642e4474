(* Maps from ordered keys, as binary search trees that are kept balanced: the heights
   of two siblings differ by at most 2. A change that changes nothing returns the
   very same map. *)

module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type +'a t
  val empty : 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(* What needs no comparison stands outside the functor, so it never reaches the user's
   code and is a single step. *)
open struct
  type ('k, 'a) tree = Empty | Node of ('k, 'a) tree * 'k * 'a * ('k, 'a) tree * int

  let height = function Empty -> 0 | Node (_, _, _, _, h) -> h

  let node l k v r =
    let hl = height l and hr = height r in
    Node (l, k, v, r, 1 + if hl > hr then hl else hr)

  (* Like node, for siblings whose heights differ by at most 3. *)
  let balance l k v r =
    match l, r with
    | Node (ll, lk, lv, lr, h), _ when h > height r + 2 ->
      (match lr with
       | Node (a, mk, mv, b, h) when h > height ll -> node (node ll lk lv a) mk mv (node b k v r)
       | _ -> node ll lk lv (node lr k v r))
    | _, Node (rl, rk, rv, rr, h) when h > height l + 2 ->
      (match rl with
       | Node (a, mk, mv, b, h) when h > height rr -> node (node l k v a) mk mv (node b rk rv rr)
       | _ -> node (node l k v rl) rk rv rr)
    | _ -> node l k v r

  (* Like node, for siblings of any heights. *)
  let rec join l k v r =
    match l, r with
    | Node (ll, lk, lv, lr, h), _ when h > height r + 2 || height r = 0 -> balance ll lk lv (join lr k v r)
    | _, Node (rl, rk, rv, rr, h) when h > height l + 2 || height l = 0 -> balance (join l k v rl) rk rv rr
    | _ -> node l k v r

  let rec leftmost = function
    | Empty -> None
    | Node (Empty, k, v, _, _) -> Some (k, v)
    | Node (l, _, _, _, _) -> leftmost l

  let rec rightmost = function
    | Empty -> None
    | Node (_, k, v, Empty, _) -> Some (k, v)
    | Node (_, _, _, r, _) -> rightmost r

  let rec without_leftmost = function
    | Empty -> Empty
    | Node (Empty, _, _, r, _) -> r
    | Node (l, k, v, r, _) -> balance (without_leftmost l) k v r

  (* Two trees with nothing between them, made one by link. *)
  let glue link l r =
    match l, leftmost r with
    | Empty, _ -> r
    | _, None -> l
    | _, Some (k, v) -> link l k v (without_leftmost r)

  let join_opt l k v r = match v with Some v -> join l k v r | None -> glue join l r
  let found = function Some x -> x | None -> raise Not_found

  let rec count = function Empty -> 0 | Node (l, _, _, r, _) -> count l + 1 + count r

  let rec listed m rest =
    match m with Empty -> rest | Node (l, k, v, r, _) -> listed l ((k, v) :: listed r rest)

  let rec ascending m rest () =
    match m with
    | Empty -> rest ()
    | Node (l, k, v, r, _) -> ascending l (Seq.cons (k, v) (ascending r rest)) ()

  let rec descending m rest () =
    match m with
    | Empty -> rest ()
    | Node (l, k, v, r, _) -> descending r (Seq.cons (k, v) (descending l rest)) ()
end

module Make (Ord : OrderedType) : S with type key = Ord.t = struct
  type key = Ord.t
  type 'a t = (key, 'a) tree

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton key value = Node (Empty, key, value, Empty, 1)
  let cardinal = count
  let bindings m = listed m []
  let to_list = bindings
  let min_binding_opt = leftmost
  let max_binding_opt = rightmost
  let min_binding m = found (leftmost m)
  let max_binding m = found (rightmost m)
  let choose = min_binding
  let choose_opt = leftmost

  (* Searching *)

  let rec find key = function
    | Empty -> raise Not_found
    | Node (l, k, v, r, _) ->
      let c = Ord.compare key k in
      if c = 0 then v else find key (if c < 0 then l else r)

  let rec find_opt key = function
    | Empty -> None
    | Node (l, k, v, r, _) ->
      let c = Ord.compare key k in
      if c = 0 then Some v else find_opt key (if c < 0 then l else r)

  let rec mem key = function
    | Empty -> false
    | Node (l, k, _, r, _) ->
      let c = Ord.compare key k in
      c = 0 || mem key (if c < 0 then l else r)

  let find_first_opt p m =
    let rec search best = function
      | Empty -> best
      | Node (l, k, v, r, _) -> if p k then search (Some (k, v)) l else search best r
    in
    search None m

  let find_last_opt p m =
    let rec search best = function
      | Empty -> best
      | Node (l, k, v, r, _) -> if p k then search (Some (k, v)) r else search best l
    in
    search None m

  let find_first p m = found (find_first_opt p m)
  let find_last p m = found (find_last_opt p m)

  (* Changing *)

  let rec add key value m =
    match m with
    | Empty -> singleton key value
    | Node (l, k, v, r, h) ->
      let c = Ord.compare key k in
      if c = 0 then if value == v then m else Node (l, key, value, r, h)
      else if c < 0 then let l' = add key value l in if l' == l then m else balance l' k v r
      else let r' = add key value r in if r' == r then m else balance l k v r'

  let rec update key f m =
    match m with
    | Empty -> (match f None with None -> m | Some value -> singleton key value)
    | Node (l, k, v, r, h) ->
      let c = Ord.compare key k in
      if c = 0 then
        match f (Some v) with
        | None -> glue balance l r
        | Some value -> if value == v then m else Node (l, key, value, r, h)
      else if c < 0 then let l' = update key f l in if l' == l then m else balance l' k v r
      else let r' = update key f r in if r' == r then m else balance l k v r'

  let remove key m = update key (fun _ -> None) m
  let add_to_list key x m = update key (function None -> Some [x] | Some xs -> Some (x :: xs)) m

  let rec split key = function
    | Empty -> (Empty, None, Empty)
    | Node (l, k, v, r, _) ->
      let c = Ord.compare key k in
      if c = 0 then (l, Some v, r)
      else if c < 0 then let below, at, above = split key l in (below, at, join above k v r)
      else let below, at, above = split key r in (join l k v below, at, above)

  let rec merge f a b =
    match a, b with
    | Node (l, k, v, r, h), _ when h >= height b ->
      let below, at, above = split k b in
      join_opt (merge f l below) k (f k (Some v) at) (merge f r above)
    | _, Node (l, k, v, r, _) ->
      let below, at, above = split k a in
      join_opt (merge f below l) k (f k at (Some v)) (merge f above r)
    | _ -> Empty

  let rec union f a b =
    match a, b with
    | Empty, m | m, Empty -> m
    | Node (l, k, v, r, h), _ when h >= height b ->
      let below, at, above = split k b in
      let l = union f l below and r = union f r above in
      join_opt l k (match at with None -> Some v | Some w -> f k v w) r
    | _, Node (l, k, w, r, _) ->
      let below, at, above = split k a in
      let l = union f below l and r = union f above r in
      join_opt l k (match at with None -> Some w | Some v -> f k v w) r

  (* Iterators *)

  let rec iter (f : key -> 'a -> unit) = function
    | Empty -> ()
    | Node (l, k, v, r, _) -> iter f l; f k v; iter f r

  let rec fold f m acc =
    match m with
    | Empty -> acc
    | Node (l, k, v, r, _) -> fold f r (f k v (fold f l acc))

  let rec mapi f = function
    | Empty -> Empty
    | Node (l, k, v, r, h) ->
      let l = mapi f l in
      let v = f k v in
      Node (l, k, v, mapi f r, h)

  let map f m = mapi (fun _ v -> f v) m

  let rec for_all p = function
    | Empty -> true
    | Node (l, k, v, r, _) -> p k v && for_all p l && for_all p r

  let rec exists p = function
    | Empty -> false
    | Node (l, k, v, r, _) -> p k v || exists p l || exists p r

  let rec filter p m =
    match m with
    | Empty -> m
    | Node (l, k, v, r, _) ->
      let l' = filter p l in
      let keep = p k v in
      let r' = filter p r in
      if not keep then glue join l' r' else if l' == l && r' == r then m else join l' k v r'

  let rec filter_map f = function
    | Empty -> Empty
    | Node (l, k, v, r, _) ->
      let l = filter_map f l in
      let v = f k v in
      join_opt l k v (filter_map f r)

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node (l, k, v, r, _) ->
      let l_yes, l_no = partition p l in
      let yes = p k v in
      let r_yes, r_no = partition p r in
      if yes then (join l_yes k v r_yes, glue join l_no r_no)
      else (glue join l_yes r_yes, join l_no k v r_no)

  (* Lists and sequences *)

  let to_seq m = ascending m Seq.empty
  let to_rev_seq m = descending m Seq.empty

  let to_seq_from key m =
    let rec from m rest =
      match m with
      | Empty -> rest
      | Node (l, k, v, r, _) ->
        if Ord.compare k key < 0 then from r rest else from l (Seq.cons (k, v) (ascending r rest))
    in
    from m Seq.empty

  let add_seq seq m = Seq.fold_left (fun m (key, value) -> add key value m) m seq
  let of_seq seq = add_seq seq empty
  let of_list pairs = List.fold_left (fun m (key, value) -> add key value m) empty pairs

  let compare cmp a b =
    let pair (k, v) (k', v') = match Ord.compare k k' with 0 -> cmp v v' | c -> c in
    Seq.compare pair (to_seq a) (to_seq b)

  let equal eq a b = compare (fun v v' -> if eq v v' then 0 else 1) a b = 0
end
