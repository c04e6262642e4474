package scalar

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

func floatNative(name string) *Function {
	if f := unaryFloat(name); f != nil {
		return total(Float, func(a, _, _ Value) Value { return Value{Float: f(a.Float)} }, Float)
	}
	if f := binaryFloat(name); f != nil {
		return total(Float, func(a, b, _ Value) Value { return Value{Float: f(a.Float, b.Float)} }, Float, Float)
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

func unaryFloat(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"sqrt": math.Sqrt, "cbrt": math.Cbrt, "abs_float": math.Abs,
		"ceil": math.Ceil, "floor": math.Floor, "trunc": math.Trunc, "round": math.Round,
		"exp": math.Exp, "exp2": math.Exp2, "expm1": math.Expm1,
		"log": math.Log, "log2": math.Log2, "log10": math.Log10, "log1p": math.Log1p,
		"cos": math.Cos, "sin": math.Sin, "tan": math.Tan,
		"acos": math.Acos, "asin": math.Asin, "atan": math.Atan,
		"cosh": math.Cosh, "sinh": math.Sinh, "tanh": math.Tanh,
		"acosh": math.Acosh, "asinh": math.Asinh, "atanh": math.Atanh,
		"erf": math.Erf, "erfc": math.Erfc,
	}[name]
}

func binaryFloat(name string) func(float64, float64) float64 {
	return map[string]func(float64, float64) float64{
		"pow": math.Pow, "atan2": math.Atan2, "hypot": math.Hypot,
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
