// Package export writes derivations for use outside the debugger: as text, and
// as a LaTeX document.
package export

// A shape is the room that a tree takes when premises stand over a bar. Both
// formats draw a tree the way bussproofs does, so both measure it here, in
// columns: the conclusion is centred under the conclusions of its premises, the
// bar covers both, and the rule's name follows the bar.
type shape struct {
	width      int
	start, end int // of the conclusion

	premises         []int // where each premise's tree starts
	barStart, barEnd int
}

// premiseGap is the number of columns between two premises.
const premiseGap = 3

// arrange places a conclusion and a rule's name, given by their widths, under premises.
func arrange(premises []shape, conclusion, rule int) shape {
	var s shape
	for i, p := range premises {
		if i == 0 {
			s.barStart = p.start
		} else {
			s.width += premiseGap
		}
		s.premises = append(s.premises, s.width)
		s.barEnd = s.width + p.end
		s.width += p.width
	}
	s.start = (s.barStart + s.barEnd - conclusion) / 2
	if overhang := -s.start; overhang > 0 {
		for i := range s.premises {
			s.premises[i] += overhang
		}
		s.start, s.barStart, s.barEnd, s.width = 0, s.barStart+overhang, s.barEnd+overhang, s.width+overhang
	}
	s.end = s.start + conclusion
	s.barStart, s.barEnd = min(s.barStart, s.start), max(s.barEnd, s.end)
	s.width = max(s.width, s.barEnd+1+rule)
	return s
}
