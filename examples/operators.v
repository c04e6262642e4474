// A program can declare its own operators.
type alias Vector = (Int, Int);
let infixl 7 (<+>) (a, b) (c, d) : Vector =
  (a + c, b + d);
let infixr 8 (*>) k (a, b) : Vector =
  (k * a, k * b);
(1, 0) <+> 2 *> 3 *> (1, 1)
