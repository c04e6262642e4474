package screen

import (
	"fmt"
	"html"
	"os"
	"regexp"
	"strings"
	"testing"

	"backstep/engine"
	"backstep/syntax"
)

const docs = "../../../docs/"

// The manual's table of commands is the end of its page.
func TestTheManualListsTheCommands(t *testing.T) {
	const heading = "\n## Commands\n"
	page, err := os.ReadFile(docs + "debugger.md")
	if err != nil {
		t.Fatal(err)
	}
	text, _, _ := strings.Cut(syntax.DecodeText(page), heading)
	text += heading + "\nThe first four groups also work with `--plain`. This list is generated from the table that the keys and the prompt use.\n"
	var group engine.Group
	for _, c := range helpTable() {
		if c.Group != group {
			group = c.Group
			text += "\n### " + string(group) + "\n\n| keys | command | does |\n|---|---|---|\n"
		}
		keys, usage := "", "`"+strings.ReplaceAll(c.Usage(), "|", `\|`)+"`"
		if len(c.Keys) > 0 {
			keys = "`" + strings.Join(c.KeyNames(), "` `") + "`"
		}
		if c.Short != "" {
			usage += ", `" + c.Short + "`"
		}
		text += fmt.Sprintf("| %s | %s | %s |\n", keys, usage, c.Summary)
	}
	golden(t, docs+"debugger.md", text)
}

func TestPicture(t *testing.T) {
	d := drive(t, example(t, "average"), 92, 24).press(":break 9", "!", "c", "c", "c", "s")
	golden(t, docs+"screen.svg", svg(d.View(), d.width, d.height))
}

func TestPictureOfTheTypesView(t *testing.T) {
	d := drive(t, typed("compose.l1", "let compose f g x =\n  f (g x)\nin compose"), 124, 32).press("tab", ":why X1", "esc")
	golden(t, docs+"types.svg", svg(d.View(), d.width, d.height))
}

// svg draws a frame that has 24-bit colours and no wide characters.
func svg(frame string, width, height int) string {
	const cellWidth, cellHeight, margin = 9, 19, 10
	run := regexp.MustCompile("\x1b\\[([0-9;]*)m([^\x1b]+)")
	colors := regexp.MustCompile(`([34])8;2;(\d+);(\d+);(\d+)`)
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-size="15" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace">`+
		"\n"+`<rect width="100%%" height="100%%" rx="8" fill="#14171c"/>`+"\n", width*cellWidth+2*margin, height*cellHeight+2*margin)
	for row, line := range strings.Split(frame, "\n") {
		x, y := margin, margin+row*cellHeight
		for _, match := range run.FindAllStringSubmatch(line, -1) {
			paint := map[string]string{}
			for _, c := range colors.FindAllStringSubmatch(match[1], -1) {
				paint[c[1]] = fmt.Sprintf("rgb(%s,%s,%s)", c[2], c[3], c[4])
			}
			attributes, text := ";"+colors.ReplaceAllString(match[1], "")+";", []rune(match[2])
			if paint["4"] != "rgb(20,23,28)" {
				fmt.Fprintf(&b, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`, x, y, len(text)*cellWidth, cellHeight, paint["4"])
			}
			for _, line := range []struct {
				attribute string
				at        int
			}{{";4;", 17}, {";9;", 9}} {
				if strings.Contains(attributes, line.attribute) {
					fmt.Fprintf(&b, `<rect x="%d" y="%d" width="%d" height="1" fill="%s"/>`, x, y+line.at, len(text)*cellWidth, paint["3"])
				}
			}
			weight := ""
			if strings.Contains(attributes, ";1;") {
				weight = ` font-weight="bold"`
			}
			// Each word is placed and stretched on its own, so that any font keeps to the grid.
			for _, word := range regexp.MustCompile(`\S+`).FindAllStringIndex(match[2], -1) {
				before, letters := len([]rune(match[2][:word[0]])), match[2][word[0]:word[1]]
				fmt.Fprintf(&b, `<text x="%d" y="%d" textLength="%d" fill="%s"%s>%s</text>`,
					x+before*cellWidth, y+14, len([]rune(letters))*cellWidth, paint["3"], weight, html.EscapeString(letters))
			}
			x += len(text) * cellWidth
		}
		b.WriteString("\n")
	}
	return b.String() + "</svg>\n"
}
