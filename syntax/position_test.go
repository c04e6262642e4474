package syntax

import (
	"strings"
	"testing"
)

func TestColumnsOnLongLinesCountCharacters(t *testing.T) {
	text := strings.Repeat(strings.Repeat("aé→𝔸 ", 150)+"\nλ\n", 3)
	source, want := NewSource("long", text), Position{1, 1}
	for offset, r := range text + "." {
		if got := source.Position(offset); got != want {
			t.Fatalf("offset %d is at %v, want %v", offset, got, want)
		}
		if want.Col++; r == '\n' {
			want = Position{want.Line + 1, 1}
		}
	}
}
