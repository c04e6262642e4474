package wording

import (
	"testing"

	"backstep/infer/internal/check"
)

func TestEveryReasonHasARow(t *testing.T) {
	for reason := range check.IsNamed + 1 {
		if row := reasons[reason]; row.mismatch == "" || row.hint == "" || row.note == "" && reason < check.IsTyped {
			t.Errorf("reason %d has the row %+v", reason, row)
		}
	}
}
