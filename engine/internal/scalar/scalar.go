// Package scalar holds the natives of OCaml's library that work on integers,
// floats, characters, booleans and strings alone. They know nothing of how an
// evaluator keeps its values, so the machine and the big-step evaluator share them.
//
// Start at Lookup. The library names a native in an `external` declaration.
package scalar

// A Value is an argument or a result. Its Kind says which field counts.
type Value struct {
	Int   int64 // also a character, and a boolean as 0 or 1
	Float float64
	Text  string
}

// A Kind is the type of a Value.
type Kind uint8

// The kinds of value.
const (
	Int Kind = iota
	Float
	Text
	Char
	Bool
)

// A Function is a native. Do ignores the arguments beyond its Params.
type Function struct {
	Params []Kind
	Result Kind
	Do     func(a, b, c Value) (Value, *Failure)
}

// A Failure is the exception that a native raises. Only Failure and
// Invalid_argument carry the Message.
type Failure struct{ Exception, Message string }

// maxText is the length of the longest string that a native makes.
const maxText = 1 << 30

var outOfMemory = &Failure{Exception: "Out_of_memory"}

// Lookup returns the native of a name.
func Lookup(name string) (*Function, bool) {
	for _, find := range []func(string) *Function{integerNative, floatNative, textNative, formatNative} {
		if f := find(name); f != nil {
			return f, true
		}
	}
	return nil, false
}

func partial(result Kind, do func(a, b, c Value) (Value, *Failure), params ...Kind) *Function {
	return &Function{Params: params, Result: result, Do: do}
}

// total makes a native that never raises.
func total(result Kind, do func(a, b, c Value) Value, params ...Kind) *Function {
	return partial(result, func(a, b, c Value) (Value, *Failure) { return do(a, b, c), nil }, params...)
}

func boolean(b bool) Value {
	if b {
		return Value{Int: 1}
	}
	return Value{}
}
