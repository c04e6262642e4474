// Package patch makes a fix in the user's file, and takes it back. Start at [Save].
package patch

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"backstep/syntax"
)

var errChanged = errors.New("it has changed since it was read")

// Save makes a fix in the file of its source, unless that has changed since it was read. The
// function that it returns puts back every byte, unless the file has changed again. It
// is nil if the source has no file that can be written to twice, such as a pipe.
func Save(fix syntax.Fix) (takeBack func() error, err error) {
	source := fix.Edits[0].Span.Source
	if info, err := os.Stat(source.Path); source.Path == "" || err == nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	explain := func(err error) error {
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		if err == nil {
			return nil
		}
		return fmt.Errorf("cannot write %s: %w", syntax.Code(source.Name), err)
	}
	before, err := os.ReadFile(source.Path)
	if err != nil {
		return nil, explain(err)
	}
	if syntax.DecodeText(before) != source.Text {
		return nil, explain(errChanged)
	}
	after, err := fix.Patch(before)
	if err == nil {
		err = replace(source.Path, before, after)
	}
	if err != nil {
		return nil, explain(err)
	}
	return func() error { return explain(replace(source.Path, after, before)) }, nil
}

// replace gives a file new contents, if it still has the old. It renames a whole new file over it,
// so that a crash leaves one or the other, wherever such a file can be just like it.
func replace(path string, old, fresh []byte) (err error) {
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	// A rename would get round a file's being read-only.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	if info.Mode()&0o222 == 0 {
		return fs.ErrPermission
	}
	twin, err := writeTwin(path, info, fresh)
	if err != nil {
		return err
	}
	if twin != "" {
		defer func() { _ = os.Remove(twin) }() // it is gone if all went well
	}
	if now, err := os.ReadFile(path); err != nil {
		return err
	} else if !bytes.Equal(now, old) {
		return errChanged
	}
	if twin != "" && os.Rename(twin, path) == nil {
		return nil
	}
	if err = overwrite(path, fresh); err != nil {
		_ = overwrite(path, old) // there is room for what was there
	}
	return err
}

// writeTwin writes a file beside another and like it, and returns its path, or "" if there can be none.
func writeTwin(path string, like fs.FileInfo, data []byte) (string, error) {
	file, err := os.CreateTemp(filepath.Dir(path), ".backstep-*")
	if err != nil {
		return "", nil //nolint:nilerr // the folder is read-only, but the file is not
	}
	alike := resemble(file, like) && file.Chmod(like.Mode()) == nil
	if alike {
		_, err = file.Write(data)
	}
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil || !alike {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

func overwrite(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Truncate(int64(len(data)))
	}
	return errors.Join(err, file.Close())
}
