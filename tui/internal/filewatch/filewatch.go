// Package filewatch waits for one of a program's files to be saved. Start at Wait.
package filewatch

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"backstep/syntax"
)

// A Watcher watches the files' folders, because many editors save by writing a new
// file and renaming it over the old. It also looks by itself now and then, since a
// folder may be replaced too, and some file systems send no events.
type Watcher struct {
	texts               map[string]string // by path, as they were read; never changed
	awaited, neighbours string            // an extension, and the files that had it
	polling             time.Duration
	done                chan struct{}
}

const (
	// settling is how long the files must be left alone before they are read: a save
	// is often several writes.
	settling = 60 * time.Millisecond
	polling  = 2 * time.Second
)

// New returns a watcher of files, given the text that each path had. If awaited is
// not empty, a new file with that extension beside them is a change too: it may be
// the import that a program lacks.
func New(texts map[string]string, awaited string) *Watcher {
	w := &Watcher{texts: texts, awaited: awaited, polling: polling, done: make(chan struct{})}
	if awaited != "" {
		w.neighbours = w.listAwaited()
	}
	return w
}

// Texts returns what New was given, which must not be changed.
func (w *Watcher) Texts() map[string]string { return w.texts }

// Wait blocks until a file has changed or the watcher is closed.
func (w *Watcher) Wait() {
	var events <-chan fsnotify.Event
	var failures <-chan error
	names := map[string]bool{}
	if folders, err := fsnotify.NewWatcher(); err == nil {
		defer func() { _ = folders.Close() }()
		events, failures = folders.Events, folders.Errors
		for path := range w.texts {
			target, _ := filepath.EvalSymlinks(path)
			for _, path := range []string{path, cmp.Or(target, path)} {
				names[filepath.Base(path)] = true
				_ = folders.Add(filepath.Dir(path)) // polling makes up for a failure
			}
		}
	}
	// A save under way puts the polling off only once, so that a file which is never
	// left alone is read too.
	var touched time.Time
	putOff := false
	poll := time.NewTicker(w.polling)
	defer poll.Stop()
	for settled := time.After(settling); ; {
		select {
		case <-w.done:
			return
		case _, open := <-failures:
			if !open {
				failures = nil
			}
			continue
		case event := <-events:
			arrived := w.awaited != "" && filepath.Ext(event.Name) == w.awaited && !event.Has(fsnotify.Write)
			if arrived || names[filepath.Base(event.Name)] {
				settled, touched = time.After(settling), time.Now()
			}
			continue
		case <-settled:
		case <-poll.C:
			if time.Since(touched) < settling && !putOff {
				putOff = true
				continue
			}
		}
		if w.Stale() {
			return
		}
	}
}

// Current returns a file's text. One that is missing has none for now, as an editor
// may be about to put it back; and a pipe cannot be read twice.
func Current(path string) (text string, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	source, _ := syntax.ReadFile(path)
	if source == nil {
		return "", false
	}
	return source.Text, true
}

// Stale reports whether a file has changed, or an awaited one has come or gone.
func (w *Watcher) Stale() bool {
	for path, was := range w.texts {
		if now, ok := Current(path); ok && now != was {
			return true
		}
	}
	return w.awaited != "" && w.listAwaited() != w.neighbours
}

func (w *Watcher) listAwaited() string {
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

// Closed reports whether Close has been called.
func (w *Watcher) Closed() bool {
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}

// Close ends any wait. The watcher may be nil.
func (w *Watcher) Close() {
	if w != nil && !w.Closed() {
		close(w.done)
	}
}
