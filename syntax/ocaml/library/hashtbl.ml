(* Hash tables. In a bucket the newest binding of a key comes first, and hides the others. *)

type ('a, 'b) t = {
  mutable buckets : ('a * 'b) list array;
  mutable size : int;
  initial : int;
} [@@hidden]

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

external hash : 'a -> int = "hash"
let seeded_hash (seed : int) x = if seed = 0 then hash x else hash (seed, x)

open struct
  external order : 'a -> 'a -> int = "compare"
  external count : 'a array -> int = "array_length"

  (* The operations on a key are written once, for any hash and equality. *)

  let same a b = order a b = 0
  let slot hash t key = (hash key land max_int) mod count t.buckets

  let grow hash t =
    let old = t.buckets in
    t.buckets <- Array.make (2 * count old) [];
    let rec move = function
      | [] -> ()
      | ((key, _) as binding) :: older ->
        move older;
        let i = slot hash t key in
        t.buckets.(i) <- binding :: t.buckets.(i)
    in
    for i = 0 to count old - 1 do move old.(i) done

  let add_with hash t key value =
    let i = slot hash t key in
    t.buckets.(i) <- (key, value) :: t.buckets.(i);
    t.size <- t.size + 1;
    if t.size > 2 * count t.buckets then grow hash t

  (* The part of a bucket that starts with the key. *)
  let rec seek equal key = function
    | (k, _) :: rest when not (equal k key) -> seek equal key rest
    | bucket -> bucket

  let lookup hash equal t key = seek equal key t.buckets.(slot hash t key)
  let first = function [] -> raise Not_found | (_, value) :: _ -> value
  let first_opt = function [] -> None | (_, value) :: _ -> Some value
  let found = function [] -> false | _ :: _ -> true

  let rec all equal key = function
    | [] -> []
    | (_, value) :: rest -> value :: all equal key (seek equal key rest)

  (* The bucket with another ending in place of old. *)
  let rec splice bucket old ending =
    match bucket with
    | binding :: rest when bucket != old -> binding :: splice rest old ending
    | _ -> ending

  let remove_with hash equal t key =
    let i = slot hash t key in
    match seek equal key t.buckets.(i) with
    | [] -> ()
    | (_ :: rest) as old ->
      t.buckets.(i) <- splice t.buckets.(i) old rest;
      t.size <- t.size - 1

  let put hash t key value i = function
    | [] -> add_with hash t key value
    | (_ :: rest) as old -> t.buckets.(i) <- splice t.buckets.(i) old ((key, value) :: rest)

  let replace_with hash equal t key value =
    let i = slot hash t key in
    put hash t key value i (seek equal key t.buckets.(i))

  (* seek for the standard equality, which is what most programs spend their time in. *)
  let rec seek_same key = function
    | (k, _) :: rest when order k key <> 0 -> seek_same key rest
    | bucket -> bucket

  let bindings t key = seek_same key t.buckets.(hash key mod count t.buckets)
end

let create ?(random : bool option) n =
  let rec enough size = if size >= n || size >= 65536 then size else enough (2 * size) in
  let initial = enough 16 in
  { buckets = Array.make initial []; size = 0; initial }

let clear t = Array.fill t.buckets 0 (count t.buckets) []; t.size <- 0
let reset t = t.buckets <- Array.make t.initial []; t.size <- 0
let copy t = { buckets = Array.copy t.buckets; size = t.size; initial = t.initial }
let length t = t.size
let add t key value = add_with hash t key value
let find t key = first (bindings t key)
let find_opt t key = first_opt (bindings t key)
let find_all t key = all same key (bindings t key)
let mem t key = found (bindings t key)
let remove t key = remove_with hash same t key

let replace t key value =
  let i = hash key mod count t.buckets in
  put hash t key value i (seek_same key t.buckets.(i))

(* Iterators *)

let iter f t =
  let buckets = t.buckets in
  for i = 0 to count buckets - 1 do
    List.iter (fun (key, value) -> f key value) buckets.(i)
  done

let fold f t acc =
  Array.fold_left (List.fold_left (fun acc (key, value) -> f key value acc)) acc t.buckets

let filter_map_inplace f t =
  let update (key, value) =
    match f key value with
    | Some value -> Some (key, value)
    | None -> t.size <- t.size - 1; None
  in
  Array.map_inplace (List.filter_map update) t.buckets

let stats t =
  let lengths = Array.map List.length t.buckets in
  let longest = Array.fold_left max 0 lengths in
  let histogram = Array.make (longest + 1) 0 in
  Array.iter (fun n -> histogram.(n) <- histogram.(n) + 1) lengths;
  { num_bindings = t.size; num_buckets = count lengths;
    max_bucket_length = longest; bucket_histogram = histogram }

(* Sequences *)

let to_seq t = Seq.flat_map List.to_seq (Array.to_seq t.buckets)
let to_seq_keys t = Seq.map fst (to_seq t)
let to_seq_values t = Seq.map snd (to_seq t)
let add_seq t seq = Seq.iter (fun (key, value) -> add t key value) seq
let replace_seq t seq = Seq.iter (fun (key, value) -> replace t key value) seq
let of_seq seq = let t = create 16 in replace_seq t seq; t

(* Tables with a hash and an equality of one's own *)

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type S = sig
  type key
  type 'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (H : HashedType) : S with type key = H.t = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  let create n = create n
  let clear = clear
  let reset = reset
  let copy = copy
  let length = length
  let add t key value = add_with H.hash t key value
  let find t key = first (lookup H.hash H.equal t key)
  let find_opt t key = first_opt (lookup H.hash H.equal t key)
  let find_all t key = all H.equal key (lookup H.hash H.equal t key)
  let mem t key = found (lookup H.hash H.equal t key)
  let remove t key = remove_with H.hash H.equal t key
  let replace t key value = replace_with H.hash H.equal t key value
  let iter = iter
  let fold = fold
  let filter_map_inplace = filter_map_inplace
  let stats = stats
  let to_seq = to_seq
  let to_seq_keys = to_seq_keys
  let to_seq_values = to_seq_values
  let add_seq t seq = Seq.iter (fun (key, value) -> add t key value) seq
  let replace_seq t seq = Seq.iter (fun (key, value) -> replace t key value) seq
  let of_seq seq = let t = create 16 in replace_seq t seq; t
end
