// Package early stops bubbletea from asking the terminal for its background colour
// while the process starts, which takes five seconds if the terminal never answers.
//
// Go initialises the packages that are ready in the order of their import paths. So
// that this one runs before bubbletea, it must import nothing but lipgloss.
package early

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
