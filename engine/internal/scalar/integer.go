package scalar

import (
	"strconv"
	"strings"
)

func integerNative(name string) *Function {
	switch name {
	case "land":
		return bitwise(func(a, b int64) int64 { return a & b })
	case "lor":
		return bitwise(func(a, b int64) int64 { return a | b })
	case "lxor":
		return bitwise(func(a, b int64) int64 { return a ^ b })
	// A count out of range is unspecified; processors take its low six bits.
	case "lsl":
		return bitwise(func(a, b int64) int64 { return a << (b & 63) })
	case "lsr":
		return bitwise(func(a, b int64) int64 { return int64(unsigned(a) >> (b & 63)) })
	case "asr":
		return bitwise(func(a, b int64) int64 { return a >> (b & 63) })
	case "scramble":
		return total(Int, func(a, _, _ Value) Value { return Value{Int: scramble(a.Int)} }, Int)
	case "int_of_char":
		return total(Int, func(a, _, _ Value) Value { return a }, Char)
	case "char_of_byte":
		return total(Char, func(a, _, _ Value) Value { return Value{Int: a.Int & 255} }, Int)
	case "string_of_int":
		return total(Text, func(a, _, _ Value) Value { return Value{Text: strconv.FormatInt(a.Int, 10)} }, Int)
	case "int_of_string":
		return partial(Int, intOfString, Text)
	}
	return nil
}

func bitwise(op func(a, b int64) int64) *Function {
	return total(Int, func(a, b, _ Value) Value { return Value{Int: wrap(op(a.Int, b.Int))} }, Int, Int)
}

// wrap keeps the 63 bits of an OCaml integer.
func wrap(n int64) int64 { return n << 1 >> 1 }

func unsigned(n int64) uint64 { return uint64(n) << 1 >> 1 }

// scramble is the nth output of the SplitMix64 generator, cut to 62 bits.
func scramble(n int64) int64 {
	z := uint64(n) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return int64((z ^ z>>31) >> 2)
}

func intOfString(a, _, _ Value) (Value, *Failure) {
	digits, negative := cutSign(a.Text)
	base, limit := 10, uint64(1<<62-1)
	if negative {
		limit++
	}
	if len(digits) > 1 && digits[0] == '0' {
		if i := strings.IndexByte("xXoObBuU", digits[1]); i >= 0 {
			// With a prefix all 63 bits may be written, and the number wraps.
			digits, base, limit = digits[2:], [...]int{16, 8, 2, 10}[i/2], 1<<63-1
		}
	}
	n, err := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), base, 64)
	if err != nil || n > limit || digits[0] == '_' {
		return Value{}, &Failure{"Failure", "int_of_string"}
	}
	if negative {
		n = -n
	}
	return Value{Int: wrap(int64(n))}, nil
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}
