package terminal

import (
	"slices"
	"testing"
)

func TestAReplyIsTakenOutOfTheKeys(t *testing.T) {
	for _, c := range []struct {
		reads []string
		keys  string
		light []bool
	}{
		{[]string{"a\x1b[A"}, "a\x1b[A", nil},
		{[]string{"a\x1b]11;rgb:ffff/ffff/dddd\ab"}, "ab", []bool{true}},
		{[]string{"\x1b]11;rgb:1e/", "1e/2e\x1b", "\\q"}, "q", []bool{false}},
		{[]string{"\x1b]11;nonsense\aq"}, "q", nil},
	} {
		var keys string
		var light []bool
		in := Input{Background: func(is bool) { light = append(light, is) }}
		for _, read := range c.reads {
			keys += string(in.filter([]byte(read)))
		}
		if keys != c.keys || !slices.Equal(light, c.light) {
			t.Errorf("%q gave the keys %q and the answers %v", c.reads, keys, light)
		}
	}
}
