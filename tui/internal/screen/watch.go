package screen

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"

	"backstep/syntax"
)

// A watcher notices when a document's files are saved. It watches their folders,
// because many editors save by writing a new file and renaming it over the old.
type watcher struct {
	sources []*syntax.Source
	done    chan struct{}
}

// settling is how long the files must be left alone before they are read: a save
// is often several writes.
const settling = 60 * time.Millisecond

// watch replaces the watcher with one for those of the sources that are files.
func (m *Model) watch(sources []*syntax.Source) {
	m.watcher.close()
	w, doc := &watcher{done: make(chan struct{})}, m.latest()
	for _, s := range sources {
		// A lesson's program is only a part of its file. A pipe cannot be read twice.
		if s == nil || s == doc.Program.Source && s != doc.Source {
			continue
		}
		if info, err := os.Stat(s.Path); err == nil && info.Mode().IsRegular() {
			w.sources = append(w.sources, &syntax.Source{Path: s.Path, Text: s.Text})
		}
	}
	if m.watcher = w; len(w.sources) == 0 {
		return
	}
	m.await(func() later {
		changed := w.wait()
		return func(m *Model) {
			if changed {
				m.whenIdle(func() { m.fileChanged(w) })
			}
		}
	})
}

// fileChanged reloads, unless another reload or another save has made that needless.
func (m *Model) fileChanged(w *watcher) {
	if m.watcher != w {
		return
	}
	if w.stale() {
		m.reload()
	} else {
		m.watch(w.sources)
	}
}

// wait blocks until a file differs from its source, and reports false if the
// watcher is closed first or cannot work here.
func (w *watcher) wait() bool {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return false
	}
	defer func() { _ = events.Close() }()
	names := map[string]bool{}
	for _, source := range w.sources {
		target, _ := filepath.EvalSymlinks(source.Path)
		for _, path := range []string{source.Path, target} {
			names[filepath.Base(path)] = events.Add(filepath.Dir(path)) == nil
		}
	}
	for quiet := time.After(settling); ; {
		select {
		case <-w.done:
			return false
		case err := <-events.Errors:
			if errors.Is(err, fsnotify.ErrEventOverflow) { // a save may be among the events lost
				quiet = time.After(settling)
			}
		case event := <-events.Events:
			if names[filepath.Base(event.Name)] {
				quiet = time.After(settling)
			}
		case <-quiet:
			if w.stale() {
				return true
			}
		}
	}
}

// stale reports whether a file now has other text than its source. One that is
// missing does not count: an editor may be about to put it back.
func (w *watcher) stale() bool {
	return w != nil && slices.ContainsFunc(w.sources, func(was *syntax.Source) bool {
		now, _ := syntax.ReadFile(was.Path)
		return now != nil && now.Text != was.Text
	})
}

func (w *watcher) close() {
	if w != nil {
		select {
		case <-w.done:
		default:
			close(w.done)
		}
	}
}
