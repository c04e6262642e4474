package pane

import (
	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// Cells lays out the locations of a store for the room that there is.
type Cells interface {
	Sheet(width, height int) engine.StoreSheet
}

// A Store is the mutable cells that the environment reaches.
type Store struct{ Cells Cells }

// storeMargins is the columns that the box and its padding take.
const storeMargins = 4

// Height returns how many rows the pane and its box can use, up to so many.
func (p Store) Height(width, most int) int {
	return min(most, max(1, len(p.Cells.Sheet(width-storeMargins, most-2).Lines))+2)
}

// Draw keeps what the step wrote in view.
func (p Store) Draw(r canvas.Region, s State) canvas.Box {
	r = r.Padded()
	sheet := p.Cells.Sheet(r.W, r.H)
	if len(sheet.Lines) == 0 {
		r.Write(0, 0, widget.Muted("no mutable cell is in reach"))
	}
	if sheet.Last >= 0 {
		s.Window(len(sheet.Lines), r.H, sheet.First)
	}
	first, count := s.Window(len(sheet.Lines), r.H, sheet.Last)
	for y, line := range sheet.Lines[first:][:count] {
		var text canvas.Text
		for _, piece := range line {
			text = text.Add(piece.Text, storeStyle(piece.Role))
		}
		r.Write(0, y, text)
	}
	return canvas.Box{}
}

func storeStyle(role engine.StoreRole) theme.Style {
	switch role {
	case engine.StoreLocation:
		return theme.Ink(theme.Accent)
	case engine.StoreName:
		return theme.Style{Bold: true}
	case engine.StoreFaint:
		return theme.Ink(theme.Muted)
	case engine.StoreOld:
		return theme.Ink(theme.Warning)
	case engine.StoreWritten:
		return theme.Strong(theme.Good)
	case engine.StoreValue:
	}
	return theme.Style{}
}
