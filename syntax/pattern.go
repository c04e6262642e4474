package syntax

// A Pattern stands wherever a name is bound. In most languages it can only be a
// name, perhaps with a type. The address of a NamePattern is the identity of
// its binding: the type checker and the machine both refer to it that way.
type Pattern struct {
	Span    Span
	Kind    PatternKind
	Name    string     // NamePattern
	Fixity  *Fixity    // NamePattern, if it declares an operator
	Literal Expr       // LiteralPattern: an Int, Bool, Char, String, Float, ByteString or Unit
	Items   []*Pattern // the patterns inside
	Labels  []string   // RecordPattern: sorted, one for each item
	Open    bool       // RecordPattern, NamedRecordPattern: it ends with `...` or `_`
	Type    *Type      // TypedPattern
	// Paths are the name of a ConstructorPattern, or the label of each item of a NamedRecordPattern.
	Paths []*Path
}

// A PatternKind is a form of pattern.
type PatternKind uint8

// The forms of pattern.
const (
	NamePattern        PatternKind = iota // x
	WildcardPattern                       // _
	LiteralPattern                        // 1, true, 'c', "text"
	ListPattern                           // nil, [], [p, q]
	ConsPattern                           // p :: q
	TuplePattern                          // (p, q)
	RecordPattern                         // {a: p, b: q}, {a: p, ...}
	TypedPattern                          // p : T
	ConstructorPattern                    // C, C p, C (p, q): the items are as the Args of a Construct
	NamedRecordPattern                    // {a = p; b}, in the order written
	ArrayPattern                          // [|p; q|]
	OrPattern                             // p | q, with two items
	AliasPattern                          // p as x: the second item is the name
	RangePattern                          // 'a' .. 'z': the items are two literals
)

// Bare returns the pattern without the types written around it.
func (p *Pattern) Bare() *Pattern {
	for p.Kind == TypedPattern {
		p = p.Items[0]
	}
	return p
}

// Names returns the name patterns within p, in the order of Items. Of the
// two sides of an OrPattern, the left one binds.
func (p *Pattern) Names() []*Pattern {
	var names []*Pattern
	for todo := []*Pattern{p}; len(todo) > 0; {
		p, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if p.Kind == NamePattern {
			names = append(names, p)
		}
		if p.Kind == OrPattern {
			todo = append(todo, p.Items[0])
			continue
		}
		for i := len(p.Items) - 1; i >= 0; i-- {
			todo = append(todo, p.Items[i])
		}
	}
	return names
}

// A Type is a type as it is written in an annotation.
type Type struct {
	Span   Span
	Kind   TypeKind
	Name   string   // NamedType; VariableType, without its quote
	Args   []*Type  // the types inside; a NamedType's definition, or none if it is unbound
	Labels []string // RecordType: sorted, one for each argument

	Path      *Path         // ConstructedType
	Label     ArgumentLabel // FunctionType: of its parameter
	Signature *Signature    // SignatureType
}

// A TypeKind is a type constructor.
type TypeKind uint8

// The type constructors.
const (
	IntType TypeKind = iota
	BoolType
	CharType
	UnitType
	ListType     // item
	FunctionType // parameter, result
	TupleType
	RecordType
	AccessorType // record, value
	NamedType    // an alias, which the parser has looked up
	// ConstructedType is a name with its arguments, which the checker looks up:
	// `int`, `'a tree`, `(string, int) Hashtbl.t`.
	ConstructedType
	VariableType    // 'a
	WildcardType    // _
	PolymorphicType // 'a 'b. t: the variables, then t
	SignatureType   // the type of a module
)
