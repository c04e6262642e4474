package scalar

import (
	"math"
	"math/bits"
)

// A Hash gives the number that Hashtbl.hash does, so that a table is traversed in
// OCaml's order. It is MurmurHash3 over the parts of a value, which its user
// goes through breadth first, until it is Full or has had HashedValues of them.
type Hash struct {
	sum    uint32
	leaves int
}

// HashedValues bounds the parts that a hash looks at, so that it ends on a cycle too.
const HashedValues = 100

// Full reports whether the hash has had as many numbers and strings as it takes.
func (h *Hash) Full() bool { return h.leaves >= 10 }

func (h *Hash) mix(word uint32) {
	word = bits.RotateLeft32(word*0xcc9e2d51, 15) * 0x1b873593
	h.sum = bits.RotateLeft32(h.sum^word, 13)*5 + 0xe6546b64
}

// Int adds an integer, or the number of a character, a boolean or a constant constructor.
func (h *Hash) Int(n int64) {
	tagged := n<<1 | 1
	h.mix(uint32(tagged>>32 ^ tagged>>63 ^ tagged))
	h.leaves++
}

// Float adds a float. The two zeros are alike, and so is every nan.
func (h *Hash) Float(f float64) {
	word := math.Float64bits(f)
	if f == 0 {
		word = 0
	} else if math.IsNaN(f) {
		word = 0x7ff0000000000001
	}
	h.mix(uint32(word))
	h.mix(uint32(word >> 32))
	h.leaves++
}

// Text adds a string.
func (h *Hash) Text(text string) {
	for start := 0; start < len(text); start += 4 {
		var word uint32
		for i := range min(4, len(text)-start) {
			word |= uint32(text[start+i]) << (8 * i)
		}
		h.mix(word)
	}
	h.sum ^= uint32(len(text))
	h.leaves++
}

// Block adds the outside of a value with items. Its tag is 0, or a constructor's
// place among those of its type that have arguments.
func (h *Hash) Block(tag, items int) { h.mix(uint32(items<<10 | tag)) }

// Sum returns the hash, which has 30 bits.
func (h *Hash) Sum() int64 {
	sum := (h.sum ^ h.sum>>16) * 0x85ebca6b
	sum = (sum ^ sum>>13) * 0xc2b2ae35
	return int64((sum ^ sum>>16) & (1<<30 - 1))
}
