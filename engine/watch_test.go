package engine

import "testing"

func TestAWatchQuotesItsCodeWhole(t *testing.T) {
	dialogue{{`watch 1 + "a; ` + "`b`" + `"`, `1 + "a; ` + "`b`" + `": here + needs Int, but "a; ` + "`b`" + `" has type String`}}.check(t, debug(t, "v", "0"))
}
