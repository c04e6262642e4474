package bigstep

import (
	"slices"
	"strings"

	"backstep/engine/internal/scalar"
)

// native carries out a function that the library does not write out. The library has
// checked any indices.
func (ev *modular) native(name string, args []Value) Value {
	items := func(i int) []Value { return as[*Block](args[i]).Items }
	number := func(i int) int { return int(as[Word](args[i])) }
	switch name {
	case "magic":
		return args[0]
	case "raise":
		return Raise{args[0]}
	case "exit":
		panic(exit{number(0)})
	case "compare":
		if order := ev.order(args[0], args[1], true); order != functional {
			return Word(order)
		}
		return ev.comparedFunctions().value
	case "hash":
		return hash(args[0])
	case "ref":
		return product(args[0])
	case "cell":
		return ev.cells[number(0)]
	case "bytes_make":
		return &Block{Form: Bytes, Items: slices.Repeat(args[1:], number(0))}
	case "array_make":
		return product(slices.Repeat(args[1:], number(0))...)
	case "array_length":
		return Word(len(items(0)))
	case "array_sub", "bytes_sub":
		return &Block{Form: as[*Block](args[0]).Form, Items: slices.Clone(items(0)[number(1):][:number(2)])}
	case "array_append":
		return product(slices.Concat(items(0), items(1))...)
	case "array_of_list":
		return product(ev.unlinked(args[0])...)
	case "array_to_list":
		return linked(items(0))
	case "array_blit":
		copy(items(2)[number(3):], items(0)[number(1):][:number(4)])
		return Unit{}
	case "bytes_of_string":
		bytes := &Block{Form: Bytes}
		for _, c := range []byte(as[Text](args[0])) {
			bytes.Items = append(bytes.Items, Char(c))
		}
		return bytes
	case "bytes_to_string":
		return bytesText(as[*Block](args[0]))
	case "concat_strings":
		return Text(join(ev.unlinked(args[1]), string(as[Text](args[0])), func(v Value) string { return string(as[Text](v)) }))
	case "exception_name":
		return Text(as[*Block](args[0]).Name)
	case "exception_text":
		return exceptionText(as[*Block](args[0]))
	}
	return ev.console(name, args)
}

// console has the natives that reach outside the program. Its clock stands still.
func (ev *modular) console(name string, args []Value) Value {
	switch name {
	case "write":
		if args[0] == Word(1) {
			ev.output.WriteString(string(as[Text](args[1])))
		}
		return Unit{}
	case "read_line":
		if ev.unread == "" {
			return ev.fail("End_of_file").value
		}
		line, rest, _ := strings.Cut(ev.unread, "\n")
		ev.unread = rest
		return Text(line)
	case "peek_char":
		if ev.unread == "" {
			return Word(-1)
		}
		return Word(ev.unread[0])
	case "skip_char":
		ev.unread = ev.unread[min(1, len(ev.unread)):]
		return Unit{}
	case "clock":
		return Float(0)
	case "argv":
		return product(Text(""))
	}
	return ev.scalar(name, args)
}

func (ev *modular) scalar(name string, args []Value) Value {
	f, ok := scalar.Lookup(name)
	if !ok {
		panic(stuck("there is no native %s", Text(name)))
	}
	var in [3]scalar.Value
	for i, arg := range args {
		float, _ := arg.(Float)
		text, _ := arg.(Text)
		in[i] = scalar.Value{Int: int64(ordinal(arg)), Float: float64(float), Text: string(text)}
	}
	out, failure := f.Do(in[0], in[1], in[2])
	switch {
	case failure == nil:
		return [...]Value{scalar.Int: Word(out.Int), scalar.Float: Float(out.Float), scalar.Text: Text(out.Text),
			scalar.Char: Char(out.Int), scalar.Bool: Bool(out.Int != 0)}[f.Result]
	case failure.Exception == "Failure" || failure.Exception == "Invalid_argument":
		return ev.fail(failure.Exception, Text(failure.Message)).value
	}
	return ev.fail(failure.Exception).value
}

func bytesText(b *Block) Text {
	return Text(join(b.Items, "", func(c Value) string { return string([]byte{byte(as[Char](c))}) }))
}

// exceptionText writes an exception as a program that knows no types can.
func exceptionText(e *Block) Text {
	items := e.Items
	if e.Decl.Record != nil {
		items = as[*Block](items[0]).Items
	}
	var args []string
	for _, item := range items {
		args = append(args, exceptionArgument(item))
	}
	return Text(scalar.ExceptionText(e.Name, args))
}

func exceptionArgument(v Value) string {
	switch v := v.(type) {
	case Text:
		return scalar.ExceptionArgument(scalar.Text, scalar.Value{Text: string(v)})
	case Float:
		return scalar.ExceptionArgument(scalar.Float, scalar.Value{Float: float64(v)})
	case Word, Char, Bool, Unit:
		return ordinal(v).String()
	case *Block:
		switch {
		case v.Form == Bytes:
			return exceptionArgument(bytesText(v))
		case v.Form == Variant && len(v.Items) == 0 && v.Decl != nil:
			return Word(v.Decl.Constants).String()
		case v.Form == Variant && len(v.Items) == 0:
			return "0"
		}
	}
	return "_"
}

// hash goes through the parts of a value breadth first.
func hash(v Value) Word {
	var h scalar.Hash
	for i, queue := 0, []Value{v}; i < min(len(queue), scalar.HashedValues) && !h.Full(); i++ {
		switch v := queue[i].(type) {
		case Word:
			h.Int(int64(v))
		case Char:
			h.Int(int64(v))
		case Unit, Bool:
			if v == Bool(true) {
				h.Int(1)
			} else {
				h.Int(0)
			}
		case Float:
			h.Float(float64(v))
		case Text:
			h.Text(string(v))
		case *Block:
			switch {
			case v.Form == Bytes:
				h.Text(string(bytesText(v)))
			case v.Form == Variant && len(v.Items) == 0:
				h.Int(int64(v.Tag - v.Decl.Tag()))
			default:
				h.Block(v.Decl.Tag(), len(v.Items))
				queue = append(queue, v.Items[:min(len(v.Items), scalar.HashedValues)]...)
			}
		}
	}
	return Word(h.Sum())
}
