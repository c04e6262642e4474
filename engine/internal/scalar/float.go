package scalar

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

func floatNative(name string) *Function {
	if f := unaryFloat(name); f != nil {
		return total(Float, func(a, _, _ Value) Value { return signed(name, f(a.Float), a, a) }, Float)
	}
	if f := binaryFloat(name); f != nil {
		return total(Float, func(a, b, _ Value) Value { return signed(name, f(a.Float, b.Float), a, b) }, Float, Float)
	}
	switch name {
	case "fma":
		return total(Float, func(a, b, c Value) Value { return Value{Float: math.FMA(a.Float, b.Float, c.Float)} }, Float, Float, Float)
	case "ldexp":
		return total(Float, func(a, b, _ Value) Value { return Value{Float: math.Ldexp(a.Float, int(int32(b.Int)))} }, Float, Int)
	case "float_exponent":
		return total(Int, func(a, _, _ Value) Value {
			_, exponent := math.Frexp(a.Float)
			return Value{Int: int64(exponent)}
		}, Float)
	case "sign_bit":
		return total(Bool, func(a, _, _ Value) Value { return boolean(math.Signbit(a.Float)) }, Float)
	case "float_of_int":
		return total(Float, func(a, _, _ Value) Value { return Value{Float: float64(a.Int)} }, Int)
	case "int_of_float":
		return total(Int, intOfFloat, Float)
	case "float_of_string":
		return partial(Float, floatOfString, Text)
	}
	return nil
}

// signed gives a new NaN the sign that it has in OCaml on x86-64, where it prints as "-nan".
func signed(name string, result float64, a, b Value) Value {
	if math.IsNaN(result) && !math.IsNaN(a.Float) && !math.IsNaN(b.Float) && !slices.Contains([]string{"asin", "acos", "log10"}, name) {
		result = math.Copysign(result, -1)
	}
	return Value{Float: result}
}

func unaryFloat(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"sqrt": math.Sqrt, "cbrt": math.Cbrt, "abs_float": math.Abs,
		"ceil": math.Ceil, "floor": math.Floor, "trunc": math.Trunc, "round": math.Round,
		"exp": exp, "exp2": exp2, "expm1": math.Expm1,
		"log": log, "log2": log2, "log10": log10, "log1p": math.Log1p,
		"acos": acos, "asin": asin, "atan": atan,
		"cosh": cosh, "sinh": sinh, "tanh": tanh,
		"acosh": math.Acosh, "asinh": math.Asinh, "atanh": math.Atanh,
		"erf": math.Erf, "erfc": math.Erfc,

		"sin": circular(math.Sin, func(sine, _ wide) wide { return sine }),
		"cos": circular(math.Cos, func(_, cosine wide) wide { return cosine }),
		"tan": circular(math.Tan, wide.over),
	}[name]
}

func binaryFloat(name string) func(float64, float64) float64 {
	return map[string]func(float64, float64) float64{
		"pow": pow, "atan2": atan2, "hypot": hypot,
		"mod_float": math.Mod, "copysign": math.Copysign, "next_after": math.Nextafter,
	}[name]
}

// intOfFloat gives 0 where the result is unspecified, as OCaml does on x86-64.
func intOfFloat(a, _, _ Value) Value {
	if math.Abs(a.Float) < 1<<63 {
		return Value{Int: wrap(int64(a.Float))}
	}
	return Value{}
}

func floatOfString(a, _, _ Value) (Value, *Failure) {
	text := strings.TrimLeft(strings.ReplaceAll(a.Text, "_", ""), " \t\n\v\f\r")
	digits, negative := cutSign(mapASCII(text, 'A', 'a'))
	if strings.HasPrefix(digits, "0x") && !strings.Contains(digits, "p") {
		digits += "p0"
	}
	f, err := strconv.ParseFloat(digits, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || digits[0] == '-' || digits[0] == '+' {
		return Value{}, &Failure{"Failure", "float_of_string"}
	}
	if negative {
		f = math.Copysign(f, -1)
	}
	return Value{Float: f}, nil
}
