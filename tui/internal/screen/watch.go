package screen

import (
	"backstep/syntax"
	"backstep/tui/internal/filewatch"
)

// watch replaces the watcher with one for those of the sources that are files, and
// for those of an earlier watcher, if one is given, as they are now: a reading that
// fails does not get to all the files.
func (m *Model) watch(sources []*syntax.Source, earlier *filewatch.Watcher) {
	texts, doc := map[string]string{}, m.latest()
	if earlier != nil {
		for path := range earlier.Texts() {
			texts[path], _ = filewatch.Current(path)
		}
	}
	for _, s := range sources {
		if partOfLesson := s == doc.Program.Source && s != doc.Source; s != nil && s.Path != "" && !partOfLesson {
			texts[s.Path] = s.Text
		}
	}
	m.watchTexts(texts)
}

func (m *Model) watchTexts(texts map[string]string) {
	m.watcher.Close()
	awaited := ""
	if doc := m.latest(); doc.Problem != nil && (m.broken != nil || doc.Program.Language.Library != nil) {
		awaited = doc.Program.Language.Extension // the checker is the first to miss a module
	}
	w := filewatch.New(texts, awaited)
	if m.watcher = w; len(texts) == 0 {
		return
	}
	m.await(func() later {
		w.Wait()
		return func(m *Model) {
			if m.watcher == w && !w.Closed() {
				m.checkFiles()
			}
		}
	})
}

// checkFiles reloads if a file has changed or a new one has arrived, and goes on watching.
func (m *Model) checkFiles() {
	switch {
	case m.watcher == nil || m.mode == picking: // leaving the picker checks again
	case m.job != nil:
		m.job.saved = true
	case m.watcher.Stale():
		m.reload()
	default:
		m.watchTexts(m.watcher.Texts())
	}
}
