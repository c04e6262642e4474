package library

import "backstep/syntax"

// Containers says how the debugger reads the library's abstract data, field by field.
// A set is a map to unit.
var Containers = map[string]syntax.Container{
	"hashtbl.ml t":        {Open: "{", Close: "}", Fields: []syntax.Holds{syntax.HoldsBuckets}},
	"map.ml Empty":        {Open: "{", Close: "}"},
	"map.ml Node":         {Open: "{", Close: "}", Fields: []syntax.Holds{syntax.HoldsMore, syntax.HoldsKey, syntax.HoldsItem, syntax.HoldsMore}},
	"queue.ml t":          {Open: "queue [", Close: "]", Fields: []syntax.Holds{syntax.HoldsMore}},
	"queue.ml queue_link": {Open: "link [", Close: "]", Fields: []syntax.Holds{syntax.HoldsItem, syntax.HoldsMore}},
	"stack.ml t":          {Open: "stack [", Close: "]", Fields: []syntax.Holds{syntax.HoldsItems}},
	"buffer.ml t":         {Open: "buffer ", Fields: []syntax.Holds{syntax.HoldsText}},
}
