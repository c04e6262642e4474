// The prelude of V: what every program can use
// without importing it. It is ordinary V.
//
// Most loops are local functions that call
// themselves last, so they need no continuation.
// Those that build a list with your function are
// written as in a textbook, since you see them.

// ---- Functions

// Returns its argument.
let id x = x;

// Returns its first argument.
let const x _ = x;

// Calls f with its two arguments swapped.
let flip f x y = f y x;

// Calls f with x.
let apply f x = f x;

// The same as apply, to save brackets.
let infixr 1 ($) = apply;

// Calls f with x, written after it.
let infixl 1 (&) x f = f x;

// Calls g, then f on the result.
let compose f g x = f (g x);

// The same as compose.
let infixr 9 (.) = compose;

// ---- Numbers

// What a / b leaves, with the sign of a.
// Raises if b is 0.
let remainder a b = a - a / b * b;

// The same as remainder.
let infixl 8 (%) = remainder;

// The number with the opposite sign.
let negate n = -n;

// The number without its sign.
let abs n = if n < 0 then -n else n;

// ---- Booleans

// The opposite truth value.
let not b = if b then false else true;

// Whether exactly one of the two is true.
let xor a b = if a then not b else b;

// Like &&, but both arguments are evaluated.
let and a b = a && b;

// Like ||, but both arguments are evaluated.
let or a b = a || b;

// ---- Pairs

// The first part of a pair.
let fst (x, _) = x;

// The second part of a pair.
let snd (_, y) = y;

// The pair the other way round.
let swap (x, y) = (y, x);

// ---- Lists

// The first item. Raises on the empty list.
let head (x :: _) = x;

// All but the first item. Raises on the empty list.
let tail (_ :: rest) = rest;

// Whether the list has no items.
let empty? l = match l with [] -> true | _ -> false;

// Combines the items from the left, as f acc x.
let rec fold f acc l =
  match l with
  | x :: rest -> fold f (f acc x) rest
  | [] -> acc;

// The items in the opposite order.
let reverse l =
  let rec reverseLoop done l =
    match l with
    | x :: rest -> reverseLoop (x :: done) rest
    | [] -> done;
  reverseLoop [] l;

// The number of items.
let length l =
  let rec lengthLoop n l =
    match l with
    | _ :: rest -> lengthLoop (n + 1) rest
    | [] -> n;
  lengthLoop 0 l;

// The last item. Raises on the empty list.
let rec last (x :: rest) =
  match rest with [] -> x | _ -> last rest;

// All but the last item. Raises on the empty list.
let init l = reverse (tail (reverse l));

// The items of a, then those of b.
let concat a b =
  let rec onto done l =
    match l with
    | x :: rest -> onto (x :: done) rest
    | [] -> done;
  onto b (reverse a);

// The same as concat.
let infixr 5 (@) = concat;

// The list with x added at its end.
let append x l = l @ [x];

// The results of f on each item.
let rec map f l =
  match l with
  | x :: rest -> f x :: map f rest
  | [] -> [];

// The items that pass the test.
let rec filter test l =
  // The test is no guard, which would hide its raise.
  match l with
  | x :: rest ->
    if test x then x :: filter test rest
    else filter test rest
  | [] -> [];

// The items in ascending order, by merge sort.
let sort l =
  let rec onto rest done =
    match done with
    | x :: more -> onto (x :: rest) more
    | [] -> rest;
  let rec merge done a b =
    match a with
    | [] -> onto b done
    | x :: xs ->
      match b with
      | [] -> onto a done
      | y :: ys ->
        if x <= y then merge (x :: done) xs b
        else merge (y :: done) a ys;
  // Each pass halves the number of sorted runs.
  let rec pass done runs =
    match runs with
    | a :: b :: rest -> pass (merge [] a b :: done) rest
    | _ -> onto done runs;
  let rec sortLoop runs =
    match runs with
    | [] -> []
    | [sorted] -> sorted
    | _ -> sortLoop (pass [] runs);
  sortLoop [[x] for x in l];

// ---- Building lists

// From start to finish inclusive, by step. Empty
// if the step is 0 or points away from finish.
let range start finish step =
  let rec down n done =
    if n = start then n :: done
    else down (n - step) (n :: done);
  if step > 0 && start <= finish || step < 0 && start >= finish
  then down (finish - (finish - start) % step) []
  else [];

// A list of n copies of x. Empty if n < 1.
let repeat n x =
  let rec repeatLoop n done =
    if n < 1 then done else repeatLoop (n - 1) (x :: done);
  repeatLoop n [];

// ---- Folding

// Like fold, starting from the first item.
// Raises on the empty list.
let reduce f (x :: rest) = fold f x rest;

// The greatest item. Raises on the empty list.
let maximum l = reduce (\a b -> if b > a then b else a) l;

// The least item. Raises on the empty list.
let minimum l = reduce (\a b -> if b < a then b else a) l;

// Whether every item passes the test. Stops at
// the first that does not.
let rec all test l =
  match l with
  | x :: rest -> if test x then all test rest else false
  | [] -> true;

// Whether some item passes the test. Stops at
// the first that does.
let rec any test l =
  match l with
  | x :: rest -> if test x then true else any test rest
  | [] -> false;

// ---- Parts of lists

// The first n items, or all if there are fewer.
// Raises if n < 0.
let take n l =
  let rec takeLoop taken n l =
    match l with
    | x :: rest when n > 0 -> takeLoop (x :: taken) (n - 1) rest
    | _ -> reverse taken;
  if n < 0 then raise else takeLoop [] n l;

// What take n leaves. Raises if n < 0.
let rec drop n l =
  match l with
  | _ :: rest when n > 0 -> drop (n - 1) rest
  | _ -> if n < 0 then raise else l;

// The items before the first that fails the test.
let rec takeWhile test l =
  match l with
  | x :: rest ->
    if test x then x :: takeWhile test rest else []
  | [] -> [];

// The items from the first that fails the test.
let rec dropWhile test l =
  match l with
  | x :: rest -> if test x then dropWhile test rest else l
  | [] -> [];

// Up to size items, from position start. Raises if
// either is negative, or size exceeds the length.
let sublist start size l =
  if size > length l then raise
  else take size (drop start l);

// The item at position i, counted from 0.
// Raises if there is none.
let nth i l = head (drop i l);

// The same as nth, with the list first.
let infixl 9 (!!) l i = nth i l;

// The list without the item at position i.
// Unchanged if there is none.
let deleteN i l =
  if i < 0 then l else take i l @ drop (i + 1) l;

// ---- Searching

// The position of the first x, or -1.
let indexOf x l =
  let rec indexOfLoop i l =
    match l with
    | y :: rest -> if y = x then i else indexOfLoop (i + 1) rest
    | [] -> -1;
  indexOfLoop 0 l;

// Whether x is one of the items.
let exists x l = indexOf x l >= 0;

// The results of f on items at equal positions,
// as far as the shorter list goes.
let rec zipWith f a b =
  match (a, b) with
  | (x :: xs, y :: ys) -> f x y :: zipWith f xs ys
  | _ -> [];

// Pairs of the items at equal positions, as far
// as the shorter list goes.
let zip a b =
  let rec zipLoop done a b =
    match (a, b) with
    | (x :: xs, y :: ys) -> zipLoop ((x, y) :: done) xs ys
    | _ -> reverse done;
  zipLoop [] a b;

// The first parts and the second parts of pairs.
let unzip pairs =
  ([a for (a, _) in pairs], [b for (_, b) in pairs]);

// ---- Text

// The number that decimal digits spell, after an
// optional minus. Raises on any other text.
let parseInt text =
  let addDigit n c =
    let digit = indexOf c "0123456789";
    if digit < 0 then raise else n * 10 + digit;
  match text with
  | "" -> raise
  | "-" -> raise
  | '-' :: digits -> -fold addDigit 0 digits
  | digits -> fold addDigit 0 digits;

// Reads true or false, also with a capital.
// Raises on any other text.
let parseBool text =
  match text with
  | "true" -> true
  | "True" -> true
  | "false" -> false
  | "False" -> false;

// The number in decimal.
let printInt n =
  let rec digits n done =
    let more = nth (n % 10) "0123456789" :: done;
    if n < 10 then more else digits (n / 10) more;
  if n < 0 then '-' :: digits (-n) [] else digits n [];

// The text true or false.
let printBool b = if b then "true" else "false";

// ---- Accessors

// The record with f applied to what acc reaches.
let modify acc f r = set acc (f (get acc r)) r;

// The same as get, with the record first.
let infixl 8 (^.) r acc = get acc r;

// The same as set.
let infixr 8 (^=) acc v r = set acc v r;

// The same as modify.
let infixr 8 (^~) = modify;

// The same as stack.
let infixl 9 (:.) a b = stack a b;

// The same as distort, with the functions in a pair.
let infixl 9 (~.) acc (out, back) = distort acc out back;
