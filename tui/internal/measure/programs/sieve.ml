let primes limit =
  let composite = Array.make (limit + 1) false and count = ref 0 in
  for n = 2 to limit do
    if not composite.(n) then begin
      incr count;
      let multiple = ref (n * n) in
      while !multiple <= limit do
        composite.(!multiple) <- true;
        multiple := !multiple + n
      done
    end
  done;
  !count

let () =
  let total = ref 0 in
  for _ = 1 to 4 do total := !total + primes 1_000_000 done;
  print_int !total
