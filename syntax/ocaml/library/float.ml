(* Floating-point numbers. *)

type t = float
type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let zero = 0.
let one = 1.
let minus_one = -1.
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let quiet_nan = nan
let pi = 3.141592653589793
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float

let neg x = -.x
let add x y = x +. y
let sub x y = x -. y
let mul x y = x *. y
let div x y = x /. y
let rem = mod_float
let abs = abs_float
let pow = ( ** )
let copy_sign = copysign
let sqrt = sqrt
let exp = exp
let log = log
let log10 = log10
let expm1 = expm1
let log1p = log1p
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let atan2 = atan2
let hypot = hypot
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let ceil = ceil
let floor = floor
let frexp = frexp
let ldexp = ldexp
let modf = modf
let classify_float x : fpclass = classify_float x
external cbrt : float -> float = "cbrt"
external exp2 : float -> float = "exp2"
external log2 : float -> float = "log2"
external erf : float -> float = "erf"
external erfc : float -> float = "erfc"
external trunc : float -> float = "trunc"
external round : float -> float = "round"
external fma : float -> float -> float -> float = "fma"
external next_after : float -> float -> float = "next_after"
external sign_bit : float -> bool = "sign_bit"
let succ x = next_after x infinity
let pred x = next_after x neg_infinity

let is_nan (x : float) = x <> x
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_integer x = is_finite x && trunc x = x

let of_int = float_of_int
let to_int = int_of_float
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float

external compare : t -> t -> int = "compare"
external hash : t -> int = "hash"
let equal x y = compare x y = 0

open struct
  (* Unlike `<`, this puts -0. before 0. *)
  let below x y = x < y || (sign_bit x && not (sign_bit y))
end

let min_max x y =
  if is_nan x || is_nan y then (nan, nan) else if below x y then (x, y) else (y, x)

let min_max_num x y = if is_nan x then (y, y) else if is_nan y then (x, x) else min_max x y
let min (x : t) (y : t) : t = fst (min_max x y)
let max x y = snd (min_max x y)
let min_num (x : t) (y : t) : t = fst (min_max_num x y)
let max_num (x : t) (y : t) : t = snd (min_max_num x y)
