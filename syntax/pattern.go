package syntax

// A Pattern stands wherever a name is bound. In most languages it can only be a
// name, perhaps with a type. The address of a NamePattern is the identity of
// its binding: the type checker and the machine both refer to it that way.
type Pattern struct {
	Span    Span
	Kind    PatternKind
	Name    string     // NamePattern
	Fixity  *Fixity    // NamePattern, if it declares an operator
	Literal Expr       // LiteralPattern: an Int, Bool, Char or String
	Items   []*Pattern // the patterns inside
	Labels  []string   // RecordPattern: sorted, one for each item
	Open    bool       // RecordPattern: it ends with `...`
	Type    *Type      // TypedPattern
}

// A PatternKind is a form of pattern.
type PatternKind uint8

// The forms of pattern.
const (
	NamePattern     PatternKind = iota // x
	WildcardPattern                    // _
	LiteralPattern                     // 1, true, 'c', "text"
	ListPattern                        // nil, [], [p, q]
	ConsPattern                        // p :: q
	TuplePattern                       // (p, q)
	RecordPattern                      // {a: p, b: q}, {a: p, ...}
	TypedPattern                       // p : T
)

// Bare returns the pattern without the types written around it.
func (p *Pattern) Bare() *Pattern {
	for p.Kind == TypedPattern {
		p = p.Items[0]
	}
	return p
}

// Names returns the name patterns within p, in the order of Items.
func (p *Pattern) Names() []*Pattern {
	var names []*Pattern
	for todo := []*Pattern{p}; len(todo) > 0; {
		p, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if p.Kind == NamePattern {
			names = append(names, p)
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
	Name   string   // NamedType
	Args   []*Type  // the types inside; a NamedType's definition, or none if it is unbound
	Labels []string // RecordType: sorted, one for each argument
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
)
