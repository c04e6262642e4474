package scan

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"unicode"
)

func (s *Scanner) number() Token {
	start := s.Offset
	base, name := radix(s.rest())
	if base == 10 || !s.options.Radixes {
		for r, _ := s.peek(); isDigit(r); r, _ = s.peek() {
			s.Offset++
		}
		return s.token(Int, start)
	}
	s.Offset += len("0x")
	valid := true
	for r, size := s.peek(); startsName(r) || isDigit(r); r, size = s.peek() {
		digit := strings.IndexRune("0123456789abcdef", unicode.ToLower(r))
		valid = valid && 0 <= digit && digit < base
		s.Offset += size
	}
	if !valid || s.Offset == start+len("0x") {
		return s.invalid(start, fmt.Sprintf("`%s` must be followed by %s digits only", s.Source.Text[start:start+2], name))
	}
	return s.token(Int, start)
}

// radix returns the base that the start of an integer announces.
func radix(text string) (base int, name string) {
	switch text[:min(2, len(text))] {
	case "0x", "0X":
		return 16, "hexadecimal"
	case "0o", "0O":
		return 8, "octal"
	case "0b", "0B":
		return 2, "binary"
	}
	return 10, "decimal"
}

// Integer returns the value of an Int token, or nil if it has more than maxBits bits.
func (t Token) Integer(maxBits int) *big.Int {
	digits := t.Text
	base, _ := radix(digits)
	if base != 10 {
		digits = digits[len("0x"):]
	}
	if small, err := strconv.ParseInt(digits, base, 64); err == nil {
		return big.NewInt(small)
	}
	digits = strings.TrimLeft(digits, "0")
	if leastBits := float64(len(digits)-1) * math.Log2(float64(base)); leastBits > float64(maxBits) {
		return nil
	}
	if n := convert(digits, base, map[int]*big.Int{}); n.BitLen() <= maxBits {
		return n
	}
	return nil
}

// convert reads long decimals by halves, as reading them digit by digit takes
// quadratic time. powers remembers the powers of the base, by exponent.
func convert(digits string, base int, powers map[int]*big.Int) *big.Int {
	if len(digits) <= 1000 {
		n, _ := new(big.Int).SetString(digits, base)
		return n
	}
	low := len(digits) / 2
	n := convert(digits[:len(digits)-low], base, powers)
	if base == 10 {
		if powers[low] == nil {
			powers[low] = new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil)
		}
		n.Mul(n, powers[low])
	} else {
		n.Lsh(n, uint(low*bits.TrailingZeros(uint(base))))
	}
	return n.Add(n, convert(digits[len(digits)-low:], base, powers))
}

// character reads one character of a literal, which may be an escape.
func (s *Scanner) character() (r rune, ok bool) {
	r, size := s.peek()
	s.Offset += size
	if r != '\\' {
		return r, true
	}
	r, size = s.peek()
	s.Offset += size
	if i := strings.IndexRune(`bnrt\'"`, r); i >= 0 {
		return rune("\b\n\r\t\\'\""[i]), true
	}
	return r, false
}

const unknownEscape = "unknown escape: the escapes are `\\b \\n \\r \\t \\\\ \\' \\\"`"

// closingQuote passes an opening quote and returns its partner. Curly quotes
// inside a straight-quoted literal are ordinary characters, and the reverse.
func (s *Scanner) closingQuote() string {
	r, size := s.peek()
	s.Offset += size
	switch r {
	case '“', '”':
		return "”"
	case '‘', '’':
		return "’"
	case '"':
		return `"`
	}
	return "'"
}

func (s *Scanner) stringLiteral() Token {
	start := s.Offset
	quote := s.closingQuote()
	opening := s.invalid(start, "this string is never closed with `"+quote+"`")
	var value strings.Builder
	var problem Token
	for s.rest() != "" && !s.at(quote) {
		at := s.Offset
		r, ok := s.character()
		if !ok && problem.Kind != Invalid {
			problem = s.invalid(at, unknownEscape)
		}
		value.WriteRune(r)
	}
	if s.at(quote) {
		s.Offset += len(quote)
	} else {
		problem = opening
	}
	s.note(&s.Source.Strings, start)
	if problem.Kind == Invalid {
		return problem
	}
	token := s.token(String, start)
	token.Value = value.String()
	return token
}

func (s *Scanner) charLiteral() Token {
	start := s.Offset
	quote := s.closingQuote()
	inside := s.Offset
	r, ok := s.character()
	if !ok {
		return s.invalid(inside, unknownEscape)
	}
	if !s.at(quote) {
		s.Offset = inside
		return s.invalid(start, "single quotes hold exactly one character, as in `'a'`; a string takes double quotes")
	}
	s.Offset += len(quote)
	s.note(&s.Source.Strings, start)
	token := s.token(Char, start)
	token.Value = string(r)
	return token
}
