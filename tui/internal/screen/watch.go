package screen

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"backstep/syntax"
)

// A watcher waits for one of a document's files to be saved. It watches their
// folders, because many editors save by writing a new file and renaming it over the
// old. It also looks by itself now and then, since a folder may be replaced too, and
// some file systems send no events.
type watcher struct {
	texts map[string]string // by path, as they were read; never changed
	// While the document is broken, a new file with this extension may be the import
	// that it lacks. neighbours lists those that there are.
	awaited, neighbours string
	done                chan struct{}
}

const (
	// settling is how long the files must be left alone before they are read: a save
	// is often several writes.
	settling = 60 * time.Millisecond
	polling  = 2 * time.Second
)

// watch replaces the watcher with one for those of the sources that are files, and
// for those of an earlier watcher, if one is given, as they are now: a reading that
// fails does not get to all the files.
func (m *Model) watch(sources []*syntax.Source, earlier *watcher) {
	texts, doc := map[string]string{}, m.latest()
	if earlier != nil {
		for path := range earlier.texts {
			texts[path], _ = current(path)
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
	m.watcher.close()
	w := &watcher{texts: texts, done: make(chan struct{})}
	if m.broken != nil {
		w.awaited = m.broken.Program.Language.Extension
		w.neighbours = w.listAwaited()
	}
	if m.watcher = w; len(w.texts) == 0 {
		return
	}
	m.await(func() later {
		w.wait()
		return func(m *Model) {
			if m.watcher == w && !w.closed() {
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
	case m.watcher.stale():
		m.reload()
	default:
		m.watchTexts(m.watcher.texts)
	}
}

// wait blocks until a file has changed or the watcher is closed.
func (w *watcher) wait() {
	var events <-chan fsnotify.Event
	var failures <-chan error
	names := map[string]bool{}
	if folders, err := fsnotify.NewWatcher(); err == nil {
		defer func() { _ = folders.Close() }()
		events, failures = folders.Events, folders.Errors
		for path := range w.texts {
			target, _ := filepath.EvalSymlinks(path)
			for _, path := range []string{path, target} {
				names[filepath.Base(path)] = folders.Add(filepath.Dir(path)) == nil
			}
		}
	}
	for look := time.After(settling); ; {
		select {
		case <-w.done:
			return
		case _, open := <-failures: // polling makes up for events that are lost
			if !open {
				failures = nil
			}
		case event := <-events:
			if names[filepath.Base(event.Name)] || filepath.Ext(event.Name) == w.awaited {
				look = time.After(settling)
			}
		case <-look:
			if w.stale() {
				return
			}
			look = time.After(polling)
		}
	}
}

// current returns a file's text. One that is missing has none for now, as an editor
// may be about to put it back; and a pipe cannot be read twice.
func current(path string) (text string, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	source, _ := syntax.ReadFile(path)
	if source == nil {
		return "", false
	}
	return source.Text, true
}

func (w *watcher) stale() bool {
	for path, was := range w.texts {
		if now, ok := current(path); ok && now != was {
			return true
		}
	}
	return w.awaited != "" && w.listAwaited() != w.neighbours
}

func (w *watcher) listAwaited() string {
	var names []string
	for path := range w.texts {
		entries, _ := os.ReadDir(filepath.Dir(path))
		for _, entry := range entries {
			if name := entry.Name(); filepath.Ext(name) == w.awaited && name[0] != '.' {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return strings.Join(names, "/")
}

func (w *watcher) closed() bool {
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}

func (w *watcher) close() {
	if w != nil && !w.closed() {
		close(w.done)
	}
}
