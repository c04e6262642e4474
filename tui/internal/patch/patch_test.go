package patch

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"backstep/syntax"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, data string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.ml")
	must(t, os.WriteFile(path, []byte(data), 0o644))
	return path
}

// fixOf reads a file, and returns the fix that replaces each of some texts by the next.
func fixOf(t *testing.T, path string, pairs ...string) (fix syntax.Fix) {
	t.Helper()
	source, err := syntax.ReadFile(path)
	must(t, err)
	for ; len(pairs) > 0; pairs = pairs[2:] {
		at := strings.Index(source.Text, pairs[0])
		fix.Edits = append(fix.Edits, syntax.Edit{Span: source.Span(at, at+len(pairs[0])), Text: pairs[1]})
	}
	return fix
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("the file holds %q (%v), want %q", got, err, want)
	}
}

func TestEveryOtherByteStays(t *testing.T) {
	type example struct {
		name, before, after string
		edits               []string
	}
	examples := []example{
		{"plain", "é x\ny", "é (x)\nz", []string{"x", "(x)", "y", "z"}},
		{"a mark, at the start", "\ufeffx", "\ufeff(x", []string{"", "("}},
		{"mixed line ends", "a\r\nb\nc\rx\r\ny", "a\r\nb\nc\r1\r\n2\r\n3\r\n4", []string{"x", "1\n2", "y", "3\n4"}},
		{"across line ends", "a x\r\ny\nb\r\n", "a z\nb\r\n", []string{"x\ny", "z"}},
		{"old Macs", "a\rx", "a\r1\r2", []string{"x", "1\n2"}},
		{"Windows-1252", "\xe9\x81\x80 x \xe9\r\n\x1a", "\xe9\x81\x80 \xe0 \xe9\r\n\x1a", []string{"x", "à"}},
		{"broken UTF-8 after a mark", "\ufeff\xff\xe2\x82 x\xff", "\ufeff\xff\xe2\x82 y\xff", []string{"x", "y"}},
	}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			before, _ := unicode.UTF16(order, mark).NewEncoder().String("let a =\r\n\"😀é\" x\r\n")
			after, _ := unicode.UTF16(order, mark).NewEncoder().String(" let a =\r\n\"😀é\" λ\r\ny\r\n")
			examples = append(examples, example{"UTF-16", before, after, []string{"", " ", "x", "λ\ny"}})
		}
	}
	for _, c := range examples {
		t.Run(c.name, func(t *testing.T) {
			path := write(t, c.before)
			takeBack, err := Save(fixOf(t, path, c.edits...))
			must(t, err)
			holds(t, path, c.after)
			must(t, takeBack())
			holds(t, path, c.before)
			if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
				t.Errorf("the folder holds %v", entries)
			}
		})
	}
}

func TestAChangedFileIsLeftAlone(t *testing.T) {
	path := write(t, "x")
	fix := fixOf(t, path, "x", "y")
	takeBack, err := Save(fix)
	must(t, err)
	must(t, os.WriteFile(path, []byte("x + 1"), 0o644))
	if _, err = Save(fix); !errors.Is(err, errChanged) || !errors.Is(takeBack(), errChanged) {
		t.Errorf("got %v and %v", err, takeBack())
	}
	holds(t, path, "x + 1")
}

func TestWhatCannotBeWrittenIsRefused(t *testing.T) {
	path := write(t, "\xe9 x")
	if _, err := Save(fixOf(t, path, "x", "λ")); err == nil {
		t.Error("Windows-1252 has no λ")
	}
	must(t, os.Chmod(path, 0o444))
	if _, err := Save(fixOf(t, path, "x", "y")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("a read-only file gives %v", err)
	}
	holds(t, path, "\xe9 x")
}

func TestLinksAndPermissionsStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links take a privilege there")
	}
	path := write(t, "x")
	must(t, os.Chmod(path, 0o751))
	for _, c := range []struct {
		link     func(string, string) error
		from, to string
	}{{os.Symlink, "x", "long"}, {os.Link, "long", "z"}} {
		other := filepath.Join(t.TempDir(), "b.ml")
		must(t, c.link(path, other))
		_, err := Save(fixOf(t, other, c.from, c.to))
		must(t, err)
		holds(t, path, c.to)
		holds(t, other, c.to)
		if info, _ := os.Stat(path); info.Mode() != 0o751 {
			t.Errorf("the mode is %v", info.Mode())
		}
	}
}
