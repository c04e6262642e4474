(* Complex numbers. *)

type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { z with im = -.z.im }
let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }
let mul a b = { re = a.re *. b.re -. a.im *. b.im; im = a.re *. b.im +. a.im *. b.re }

(* Smith's method: it scales by the larger part of b, so that no square overflows. *)
let div a b =
  if abs_float b.re >= abs_float b.im then
    let ratio = b.im /. b.re in
    let scale = b.re +. ratio *. b.im in
    { re = (a.re +. ratio *. a.im) /. scale; im = (a.im -. ratio *. a.re) /. scale }
  else
    let ratio = b.re /. b.im in
    let scale = b.im +. ratio *. b.re in
    { re = (ratio *. a.re +. a.im) /. scale; im = (ratio *. a.im -. a.re) /. scale }

let inv z = div one z
let norm2 z = z.re *. z.re +. z.im *. z.im
let norm z = hypot z.re z.im
let arg z = atan2 z.im z.re
let polar length angle = { re = length *. cos angle; im = length *. sin angle }

(* The larger part of the root comes from a sum, and the other from it, so nothing cancels. *)
let sqrt z =
  if z = zero then zero
  else
    let larger = sqrt (0.5 *. abs_float z.re +. 0.5 *. norm z) in
    let smaller = 0.5 *. abs_float z.im /. larger in
    let re, im = if z.re >= 0. then larger, smaller else smaller, larger in
    { re; im = (if z.im >= 0. then im else -.im) }

let exp z = polar (exp z.re) z.im
let log z = { re = log (norm z); im = arg z }
let pow base power = exp (mul power (log base))
