// A guard that raises counts as false.
let describe (total, count) =
  match count with
  | n when total / n > 9 -> "high"
  | n when total / n > 0 -> "low"
  | _ -> "no data";
[describe (30, 2), describe (30, 0)]
