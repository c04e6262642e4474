(* Sets of ordered elements: maps from each element to (). *)

module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val empty : t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val subset : t -> t -> bool
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val split : elt -> t -> t * bool * t
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) : S with type elt = Ord.t = struct
  module M = Map.Make (Ord)

  type elt = Ord.t
  type t = unit M.t

  let element = function None -> None | Some (x, ()) -> Some x

  let empty = M.empty
  let is_empty = M.is_empty
  let mem = M.mem
  let add x s = M.add x () s
  let singleton x = M.singleton x ()
  let remove = M.remove
  let cardinal = M.cardinal
  let elements s = List.rev (List.rev_map fst (M.bindings s))
  let to_list = elements
  let split x s = let below, at, above = M.split x s in (below, at <> None, above)

  (* Two sets *)

  let union a b = M.union (fun _ () () -> Some ()) a b
  let inter a b = M.filter (fun x () -> mem x b) a
  let diff a b = M.filter (fun x () -> not (mem x b)) a
  let subset a b = M.for_all (fun x () -> mem x b) a
  let disjoint a b = M.for_all (fun x () -> not (mem x b)) a
  let compare a b = M.compare (fun () () -> 0) a b
  let equal a b = compare a b = 0

  (* Searching *)

  let min_elt s = fst (M.min_binding s)
  let min_elt_opt s = element (M.min_binding_opt s)
  let max_elt s = fst (M.max_binding s)
  let max_elt_opt s = element (M.max_binding_opt s)
  let choose = min_elt
  let choose_opt = min_elt_opt
  let find_first p s = fst (M.find_first p s)
  let find_first_opt p s = element (M.find_first_opt p s)
  let find_last p s = fst (M.find_last p s)
  let find_last_opt p s = element (M.find_last_opt p s)
  let find x s = if mem x s then find_first (fun y -> Ord.compare x y <= 0) s else raise Not_found
  let find_opt x s = try Some (find x s) with Not_found -> None

  (* Iterators *)

  let iter f s = M.iter (fun x () -> f x) s
  let fold f s acc = M.fold (fun x () acc -> f x acc) s acc
  let for_all p s = M.for_all (fun x () -> p x) s
  let exists p s = M.exists (fun x () -> p x) s
  let filter p s = M.filter (fun x () -> p x) s
  let partition p s = M.partition (fun x () -> p x) s

  let filter_map f s =
    let step x (result, same) =
      match f x with
      | None -> (result, false)
      | Some y -> (add y result, same && y == x)
    in
    let result, same = fold step s (empty, true) in
    if same then s else result

  let map f s = filter_map (fun x -> Some (f x)) s

  (* Lists and sequences *)

  (* A long list is sorted first, as in OCaml: it decides which of two equal elements stays. *)
  let of_list xs =
    let xs = if List.compare_length_with xs 5 > 0 then List.sort_uniq Ord.compare xs else xs in
    List.fold_left (fun s x -> add x s) empty xs

  let to_seq s = Seq.map fst (M.to_seq s)
  let to_rev_seq s = Seq.map fst (M.to_rev_seq s)
  let to_seq_from x s = Seq.map fst (M.to_seq_from x s)
  let add_seq seq s = Seq.fold_left (fun s x -> add x s) s seq
  let of_seq seq = add_seq seq empty
end
