(* List, with labels on the arguments. *)

include List

let compare_length_with xs ~len = List.compare_length_with xs len
let init ~len ~f = List.init len f
let equal ~eq xs ys = List.equal eq xs ys
let compare ~cmp xs ys = List.compare cmp xs ys
let iter ~f xs = List.iter f xs
let iteri ~f xs = List.iteri f xs
let map ~f xs = List.map f xs
let mapi ~f xs = List.mapi f xs
let rev_map ~f xs = List.rev_map f xs
let filter_map ~f xs = List.filter_map f xs
let concat_map ~f xs = List.concat_map f xs
let fold_left_map ~f ~init xs = List.fold_left_map f init xs
let fold_left ~f ~init xs = List.fold_left f init xs
let fold_right ~f xs ~init = List.fold_right f xs init
let iter2 ~f xs ys = List.iter2 f xs ys
let map2 ~f xs ys = List.map2 f xs ys
let rev_map2 ~f xs ys = List.rev_map2 f xs ys
let fold_left2 ~f ~init xs ys = List.fold_left2 f init xs ys
let fold_right2 ~f xs ys ~init = List.fold_right2 f xs ys init
let for_all ~f xs = List.for_all f xs
let exists ~f xs = List.exists f xs
let for_all2 ~f xs ys = List.for_all2 f xs ys
let exists2 ~f xs ys = List.exists2 f xs ys
let mem x ~set = List.mem x set
let memq x ~set = List.memq x set
let find ~f xs = List.find f xs
let find_opt ~f xs = List.find_opt f xs
let find_map ~f xs = List.find_map f xs
let filter ~f xs = List.filter f xs
let find_all ~f xs = List.find_all f xs
let filteri ~f xs = List.filteri f xs
let partition ~f xs = List.partition f xs
let partition_map ~f xs = List.partition_map f xs
let mem_assoc x ~map = List.mem_assoc x map
let mem_assq x ~map = List.mem_assq x map
let sort ~cmp xs = List.sort cmp xs
let stable_sort ~cmp xs = List.stable_sort cmp xs
let fast_sort ~cmp xs = List.fast_sort cmp xs
let sort_uniq ~cmp xs = List.sort_uniq cmp xs
let merge ~cmp xs ys = List.merge cmp xs ys
let find_index ~f xs = List.find_index f xs
let find_mapi ~f xs = List.find_mapi f xs
let take_while ~f xs = List.take_while f xs
let drop_while ~f xs = List.drop_while f xs
