package scalar

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The natives for Printf take a conversion without its width, such as "+d" or
// "#x", then a precision, which is negative if there is none, then the number.
// The library pads the result.
func formatNative(name string) *Function {
	switch name {
	case "string_of_float":
		return total(Text, func(a, _, _ Value) Value { return Value{Text: withPoint(cFloat(a.Float, 'g', 12))} }, Float)
	case "format_int":
		return conversion(Int, func(flags string, verb byte, precision int, n Value) string {
			return formatInt(flags, verb, precision, n.Int)
		})
	case "format_float":
		return conversion(Float, func(flags string, verb byte, precision int, x Value) string {
			return formatFloat(flags, verb, precision, x.Float)
		})
	}
	return nil
}

func conversion(of Kind, format func(flags string, verb byte, precision int, number Value) string) *Function {
	return partial(Text, func(spec, precision, number Value) (Value, *Failure) {
		last := len(spec.Text) - 1
		switch {
		case last < 0:
			return Value{}, &Failure{"Invalid_argument", "Printf: bad conversion"}
		case precision.Int > maxText:
			return Value{}, outOfMemory
		}
		return Value{Text: format(spec.Text[:last], spec.Text[last], int(precision.Int), number)}, nil
	}, Text, Int, of)
}

// FormatFloat writes a float as the toplevel prints it: with the fewest of 12,
// 15 and 18 digits that read back as the same number.
func FormatFloat(f float64) string {
	if name := specialName(f); name != "" {
		return name
	}
	for _, digits := range []int{12, 15} {
		text := cFloat(f, 'g', digits)
		if back, err := strconv.ParseFloat(text, 64); err == nil && back == f {
			return withPoint(text)
		}
	}
	return withPoint(cFloat(f, 'g', 18))
}

// specialName is the library's name for a float that has no literal.
func specialName(f float64) string {
	switch {
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "infinity"
	case math.IsInf(f, -1):
		return "neg_infinity"
	}
	return ""
}

// withPoint keeps a whole number from reading as an integer.
func withPoint(text string) string {
	if strings.Trim(text, "+- 0123456789") == "" {
		return text + "."
	}
	return text
}

// cFloat is C's printf for %e, %f and %g.
func cFloat(f float64, verb byte, precision int) string {
	switch {
	case math.IsNaN(f):
		return sign("", math.Signbit(f)) + "nan"
	case math.IsInf(f, 0):
		return sign("", f < 0) + "inf"
	case verb != 'g':
		return strconv.FormatFloat(f, verb, precision, 64)
	}
	precision = max(precision, 1)
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'e', precision-1, 64), "e")
	if power, _ := strconv.Atoi(exponent); -4 <= power && power < precision {
		return trimFraction(strconv.FormatFloat(f, 'f', precision-1-power, 64))
	}
	return trimFraction(mantissa) + "e" + exponent
}

func trimFraction(text string) string {
	if !strings.Contains(text, ".") {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

func sign(flags string, negative bool) string {
	switch {
	case negative:
		return "-"
	case strings.Contains(flags, "+"):
		return "+"
	case strings.Contains(flags, " "):
		return " "
	}
	return ""
}

func formatFloat(flags string, verb byte, precision int, f float64) string {
	if verb == 'F' && specialName(f) != "" {
		return specialName(f)
	}
	prefix, size := sign(flags, math.Signbit(f)), math.Abs(f)
	var text string
	switch {
	case verb == 'h' || verb == 'H' || verb == 'F' && strings.Contains(flags, "#"):
		text = hexFloat(size, precision)
	case verb == 'F':
		text = withPoint(cFloat(size, 'g', orElse(precision, 12)))
	case strings.IndexByte("eEfgG", verb) >= 0:
		text = cFloat(size, verb|('a'-'A'), orElse(precision, 6))
	}
	if verb == 'E' || verb == 'G' || verb == 'H' {
		text = strings.ToUpper(text)
	}
	return prefix + text
}

func orElse(precision, otherwise int) int {
	if precision < 0 {
		return otherwise
	}
	return precision
}

// hexFloat is %h of a float without a sign. Unlike Go, OCaml does not normalise
// a subnormal number, nor a mantissa that rounding carried to 2.
func hexFloat(f float64, precision int) string {
	if name := specialName(f); name != "" {
		return name
	}
	const digits = 13
	exponent := 0
	if f != 0 {
		exponent = max(math.Ilogb(f), -1022)
	}
	kept := min(orElse(precision, digits), digits)
	mantissa := fmt.Sprintf("%0*x", kept+1, uint64(math.RoundToEven(math.Ldexp(f, 4*kept-exponent))))
	fraction := strings.TrimRight(mantissa[1:], "0")
	fraction += strings.Repeat("0", max(precision-len(fraction), 0))
	return fmt.Sprintf("0x%sp%+d", strings.TrimSuffix(mantissa[:1]+"."+fraction, "."), exponent)
}

func formatInt(flags string, verb byte, precision int, n int64) string {
	prefix, size, base := "", unsigned(n), 10
	alternate := strings.Contains(flags, "#")
	switch verb {
	case 'd', 'i':
		prefix, size = sign(flags, n < 0), uint64(max(n, -n))
	case 'x', 'X':
		base = 16
		if alternate && n != 0 {
			prefix = "0x"
		}
	case 'o':
		base = 8
		if alternate && n != 0 {
			prefix = "0"
		}
	}
	digits := strconv.FormatUint(size, base)
	if alternate && base == 10 {
		for i := len(digits) - 3; i > 0; i -= 3 {
			digits = digits[:i] + "_" + digits[i:]
		}
	}
	if prefix == "0" {
		prefix, digits = "", "0"+digits
	}
	text := prefix + strings.Repeat("0", max(precision-len(digits), 0)) + digits
	if verb == 'X' {
		return strings.ToUpper(text)
	}
	return text
}
