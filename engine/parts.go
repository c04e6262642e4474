package engine

import (
	"backstep/engine/internal/breakpoint"
	"backstep/engine/internal/cells"
	"backstep/engine/internal/derive"
	"backstep/engine/internal/frames"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/locate"
	"backstep/engine/internal/position"
	"backstep/engine/internal/query"
	"backstep/engine/internal/quiz"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/term"
)

// The types in which a Debugger shows its parts, which are packages under internal.

type (
	// A Breakpoint is a reason for `continue` to stop, in either direction.
	Breakpoint = breakpoint.Breakpoint
	// A Location is where a breakpoint stops: on a line, in a function, or at raises.
	Location = locate.Location
	// Raises says which raises a breakpoint stops at.
	Raises = locate.Raises
	// A Watch is an expression that is evaluated again after each move.
	Watch = query.Watch
	// An Outline is the environment at the position. It is valid until the next command.
	Outline = inspect.Outline
	// An Item is a row of the environment.
	Item = inspect.Item
	// A Position describes one step of an evaluation or of an inference.
	Position = position.Position
	// A Frame is a row of the continuation.
	Frame = frames.Frame
	// A Fate is what a raise does to a frame.
	Fate = frames.Fate
	// A FoldedStack is the continuation with the frames of each call into the library as one row.
	FoldedStack = frames.FoldedStack
	// A Question is something to ask a class about a step, before showing what it does.
	Question = quiz.Question
	// A Reduction is a term of the reduction sequence, and the step that led to it.
	Reduction = replay.Reduction
)

// The fates.
const (
	Waiting   = frames.Waiting
	Discarded = frames.Discarded
	Doomed    = frames.Doomed
	Catching  = frames.Catching
)

// The choices of raises.
const (
	NoRaises       = locate.NoRaises
	AllRaises      = locate.AllRaises
	UncaughtRaises = locate.UncaughtRaises
)

// A Term is the whole state as one program, with one part marked.
type Term = term.Term

// A Growth is the derivation as far as the position, and its current rule.
type Growth = derive.Follower

// A JudgementRow is a line of a Growth's outline.
type JudgementRow = derive.Row

// A Rule is one rule, whole, as the position is using it.
type Rule = derive.Rule

// A RuleLine is a premise or the conclusion of a Rule.
type RuleLine = derive.Line

// A JudgementState is how far a judgement has got.
type JudgementState = derive.State

// The states.
const (
	JudgementPending  = derive.Pending
	JudgementOpen     = derive.Open
	JudgementCurrent  = derive.Current
	JudgementFinished = derive.Finished
	JudgementRaised   = derive.Raised
	JudgementOmitted  = derive.Omitted
)

type (
	// A Store is the locations that the environment reaches. It is valid until the next command.
	Store = cells.Survey
	// A StoreSheet is a Store laid out as lines.
	StoreSheet = cells.Sheet
	// A StoreRole says what a piece of such a line stands for.
	StoreRole = cells.Role
)

// The roles.
const (
	StoreValue    = cells.Value
	StoreLocation = cells.Location
	StoreName     = cells.Name
	StoreFaint    = cells.Faint
	StoreOld      = cells.Old
	StoreWritten  = cells.Written
)

type (
	// A Derivation is a tree of evaluation or of typing, as text, with a legend
	// that defines the environments it names.
	Derivation = derive.Derivation
	// An Inference is one use of a rule: a conclusion under its premises.
	Inference = derive.Inference
	// A Phrase is a line of mathematics with program text in it.
	Phrase = derive.Phrase
	// A Piece is a part of a Phrase that is all notation, or all program text.
	Piece = derive.Piece
)
