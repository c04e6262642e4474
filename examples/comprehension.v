// A comprehension takes each item apart.
let prices = [3, 5, 2];
let amounts = [2, 4..6];
fold (+) 0
  [p * n for (p, n) in zip prices amounts]
