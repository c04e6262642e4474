package scalar

import "math"

// OCaml takes exp, log, sin and their kin from the C library, which nearly always
// rounds them correctly. Go's often differ in the last digit, and the toplevel
// prints that digit. So these work with twice the precision and round once. They
// leave zeros, infinities and other special cases to Go.

// A wide is the exact sum of two floats, of which hi is that sum rounded.
type wide struct{ hi, lo float64 }

var (
	one = wide{hi: 1}
	ln2 = wide{math.Ln2, 2.3190468138462996e-17}
)

func exactSum(a, b float64) wide {
	sum := a + b
	part := sum - a
	return wide{sum, (a - (sum - part)) + (b - part)}
}

func exactProduct(a, b float64) wide {
	product := float64(a * b) // the conversion forbids fusing it into a later sum
	return wide{product, math.FMA(a, b, -product)}
}

func (a wide) plus(b wide) wide {
	sum := exactSum(a.hi, b.hi)
	return exactSum(sum.hi, sum.lo+a.lo+b.lo)
}

func (a wide) minus(b wide) wide { return a.plus(b.negated()) }

func (a wide) negated() wide { return wide{-a.hi, -a.lo} }

func (a wide) times(b wide) wide {
	product := exactProduct(a.hi, b.hi)
	return exactSum(product.hi, product.lo+a.hi*b.lo+a.lo*b.hi)
}

func (a wide) over(b wide) wide {
	quotient := a.hi / b.hi
	return exactSum(quotient, a.minus(b.times(wide{hi: quotient})).hi/b.hi)
}

func (a wide) root() wide {
	r := math.Sqrt(a.hi)
	return exactSum(r, a.minus(exactProduct(r, r)).hi/(2*r))
}

// moderate reports whether x is far enough from 0 and from infinity to be squared.
func moderate(x float64) bool { return 1e-140 < math.Abs(x) && math.Abs(x) < 1e140 }

func positive(x float64) bool { return 0 < x && x <= math.MaxFloat64 }

// exponential sums the Taylor series of what is left of x after a multiple of ln 2.
func exponential(x wide) float64 {
	k := math.Round(x.hi / math.Ln2)
	r, sum := x.minus(ln2.times(wide{hi: k})), one
	for n := 18.0; n > 0; n-- {
		sum = one.plus(r.times(sum).over(wide{hi: n}))
	}
	return math.Ldexp(sum.hi, int(k))
}

// logarithm sums the series of 2 artanh((m-1)/(m+1)), for the mantissa m of a positive x.
func logarithm(x float64) wide {
	m, k := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, k = 2*m, k-1
	}
	s, sum := wide{hi: m - 1}.over(exactSum(m, 1)), wide{}
	for n, square := 33.0, s.times(s); n > 0; n -= 2 {
		sum = wide{hi: 2}.over(wide{hi: n}).plus(square.times(sum))
	}
	return s.times(sum).plus(ln2.times(wide{hi: float64(k)}))
}

func exp(x float64) float64 {
	if math.Abs(x) < 800 {
		return exponential(wide{hi: x})
	}
	return math.Exp(x)
}

func exp2(x float64) float64 { return pow(2, x) }

func log(x float64) float64 {
	if positive(x) {
		return logarithm(x).hi
	}
	return math.Log(x)
}

func log2(x float64) float64 {
	if positive(x) {
		return logarithm(x).over(ln2).hi
	}
	return math.Log2(x)
}

// log10 and the hyperbolic functions are not rounded correctly in C. They round
// as it does because they use the same identities.
func log10(x float64) float64 {
	if !positive(x) {
		return math.Log10(x)
	}
	const log2Head, log2Tail = 3.01029995663611771306e-01, 3.69423907715893078616e-13
	m, k := math.Frexp(x)
	if k > 0 {
		m, k = 2*m, k-1
	}
	return float64(float64(k)*log2Tail) + float64(math.Log10E*log(m)) + float64(float64(k)*log2Head)
}

func sinh(x float64) float64 {
	size, half := math.Abs(x), math.Copysign(0.5, x)
	switch t := math.Expm1(size); {
	case size < 1:
		return half * (2*t - t*t/(t+1))
	case size < 22:
		return half * (t + t/(t+1))
	}
	return math.Copysign(cosh(x), x)
}

func cosh(x float64) float64 {
	size := math.Abs(x)
	if size < math.Ln2/2 {
		t := math.Expm1(size)
		return 1 + t*t/(2*(1+t))
	}
	if t := exp(size); !math.IsInf(t, 0) {
		return t/2 + 0.5/t
	}
	return exp(size/2) / 2 * exp(size/2)
}

func tanh(x float64) float64 {
	if math.Abs(x) >= 1 {
		return math.Copysign(1-2/(math.Expm1(2*math.Abs(x))+2), x)
	}
	t := math.Expm1(-2 * math.Abs(x))
	return math.Copysign(t/(t+2), x)
}

func pow(x, y float64) float64 {
	if y == 2 {
		return x * x
	}
	rough := math.Pow(x, y)
	if !positive(math.Abs(rough)) || !positive(math.Abs(x)) || !moderate(y) {
		return rough
	}
	return math.Copysign(exponential(logarithm(math.Abs(x)).times(wide{hi: y})), rough)
}

// sineAndCosine sums the Taylor series of what is left of x after a multiple of π/2.
func sineAndCosine(x float64) (sine, cosine wide) {
	k, r := math.Round(x/(math.Pi/2)), wide{hi: x}
	for _, part := range [...]float64{math.Pi / 2, 6.123233995736766e-17, -1.4973849048591698e-33} {
		r = r.minus(exactProduct(k, part))
	}
	sine, cosine = one, one
	for n, square := 22.0, r.times(r); n > 0; n -= 2 {
		sine = one.minus(square.times(sine).over(wide{hi: n * (n + 1)}))
		cosine = one.minus(square.times(cosine).over(wide{hi: n * (n - 1)}))
	}
	sine = sine.times(r)
	for range int64(k) & 3 {
		sine, cosine = cosine, sine.negated()
	}
	return sine, cosine
}

// circular makes a function of an angle from its sine and its cosine.
func circular(rough func(float64) float64, exact func(sine, cosine wide) wide) func(float64) float64 {
	return func(x float64) float64 {
		if moderate(x) && math.Abs(x) < 1e14 {
			return exact(sineAndCosine(x)).hi
		}
		return rough(x)
	}
}

// angle corrects Go's arc tangent of y/x by one step of Newton's method.
func angle(y, x wide) float64 {
	rough := math.Atan2(y.hi, x.hi)
	if !moderate(x.hi) || !moderate(y.hi) {
		return rough
	}
	sine, cosine := sineAndCosine(rough)
	return rough + y.times(cosine).minus(x.times(sine)).hi/(x.hi*cosine.hi+y.hi*sine.hi)
}

func atan2(y, x float64) float64 { return angle(wide{hi: y}, wide{hi: x}) }

func atan(x float64) float64 { return atan2(x, 1) }

func asin(x float64) float64 {
	if math.Abs(x) < 1 {
		return angle(wide{hi: x}, one.minus(exactProduct(x, x)).root())
	}
	return math.Asin(x)
}

func acos(x float64) float64 {
	if math.Abs(x) < 1 {
		return angle(one.minus(exactProduct(x, x)).root(), wide{hi: x})
	}
	return math.Acos(x)
}

func hypot(x, y float64) float64 {
	if moderate(x) && moderate(y) {
		return exactProduct(x, x).plus(exactProduct(y, y)).root().hi
	}
	return math.Hypot(x, y)
}
