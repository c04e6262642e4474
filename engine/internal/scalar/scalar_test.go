package scalar

import (
	"math"
	"testing"
)

// The library's own tests try every native through OCaml programs. These hold what
// a program shows least well: the last digit of a float, and sizes too large to make.

func TestElementaryFunctionsRoundAsInOCaml(t *testing.T) {
	for _, c := range []struct {
		name string
		x, y float64
		want string // from OCaml 4.13.1 on x86-64 Linux
	}{
		{"exp", 1, 0, "2.7182818284590451"},
		{"exp", -7.3, 0, "0.00067553877519384439"},
		{"exp", 709.5, 0, "1.3549863193146328e+308"},
		{"log", 10, 0, "2.3025850929940459"},
		{"log", 0.3, 0, "-1.2039728043259361"},
		{"log", 1e-310, 0, "-713.80137882815416"},
		{"log", -1, 0, "-nan"},
		{"log10", 1000, 0, "3"},
		{"log10", 0.7, 0, "-0.15490195998574319"},
		{"log2", 8, 0, "3"},
		{"log2", 10, 0, "3.3219280948873622"},
		{"sin", 3.141592653589793, 0, "1.2246467991473532e-16"},
		{"sin", -4, 0, "0.7568024953079282"},
		{"sin", 1e9, 0, "0.54584344944869956"},
		{"cos", 1.5707963267948966, 0, "6.123233995736766e-17"},
		{"cos", 2.5, 0, "-0.8011436155469337"},
		{"tan", 0.7853981633974483, 0, "0.99999999999999989"},
		{"asin", 0.5, 0, "0.52359877559829893"},
		{"asin", 2, 0, "nan"},
		{"acos", 0.5, 0, "1.0471975511965979"},
		{"acos", 0.99, 0, "0.14153947332442729"},
		{"atan", 3, 0, "1.2490457723982544"},
		{"sinh", 0.3, 0, "0.3045202934471426"},
		{"sinh", -2, 0, "-3.626860407847019"},
		{"cosh", 0.2, 0, "1.0200667556190759"},
		{"cosh", 709.9, 0, "1.0107010280597818e+308"},
		{"tanh", 0.5, 0, "0.46211715726000974"},
		{"tanh", -3, 0, "-0.99505475368673046"},
		{"pow", 1.05, 30, "4.3219423751506678"},
		{"pow", 10, -23, "9.9999999999999996e-24"},
		{"pow", -3, 33, "-5559060566555523"},
		{"pow", -8, 0.3, "-nan"},
		{"pow", 27, 1.5, "140.29611541307906"},
		{"atan2", -1, -3, "-2.819842099193151"},
		{"hypot", 1.1, 2.3, "2.5495097567963922"},
	} {
		f, _ := Lookup(c.name)
		result, _ := f.Do(Value{Float: c.x}, Value{Float: c.y}, Value{})
		if got := cFloat(result.Float, 'g', 17); got != c.want {
			t.Errorf("%s %v %v = %s, want %s", c.name, c.x, c.y, got, c.want)
		}
	}
}

func TestFormatFloat(t *testing.T) {
	for want, f := range map[string]float64{
		"1.": 1, "-0.": math.Copysign(0, -1), "0.1": 0.1, "1e+15": 1e15, "1e-05": 1e-5,
		"1234567890123.5": 1234567890123.5, "0.333333333333333315": 1.0 / 3,
		"nan": math.NaN(), "infinity": math.Inf(1), "neg_infinity": math.Inf(-1),
	} {
		if got := FormatFloat(f); got != want {
			t.Errorf("FormatFloat(%v) = %s, want %s", f, got, want)
		}
	}
}

func TestHugeTextIsOutOfMemory(t *testing.T) {
	huge := Value{Int: maxText + 1}
	for name, args := range map[string][2]Value{
		"string_make":  {huge, {Int: 'a'}},
		"format_int":   {{Text: "d"}, huge},
		"format_float": {{Text: "f"}, huge},
	} {
		f, _ := Lookup(name)
		if _, failure := f.Do(args[0], args[1], Value{}); failure == nil || failure.Exception != "Out_of_memory" {
			t.Errorf("%s fails with %v", name, failure)
		}
	}
}
