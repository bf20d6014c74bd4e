package step

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/ifcport/ifcport/step/internal/disk"
)

// WriteFile replaces the file at path with what write produces. If anything fails,
// the old file stays as it was. It is [Output.Save] without the warnings.
func WriteFile(path string, write func(io.Writer) error) error {
	return NewOutput(path).Save(write)
}

// An Output is one writing of a file. It offers more than [WriteFile] and
// [File.Save]: it tells what could not be kept, and a signal handler can abort it.
type Output struct {
	path     string
	sources  []*File // that are protected
	warnings []Diagnostic
	written  bool

	mutex     sync.Mutex // guards what Abort uses
	temporary *os.File
	aborted   bool
}

// NewOutput prepares to write the file at path. It touches nothing.
func NewOutput(path string) *Output { return &Output{path: path} }

// Save replaces the file atomically with what write produces. A symbolic link is
// followed, even to a file that does not exist yet. The mode carries over, on Unix
// the owner and group too, on Linux the extended attributes, and on Windows the access
// control list, the owner, the named streams and the attribute "hidden". Windows
// replaces no file that another program has open.
//
// A device, a pipe and a descriptor such as /dev/stdout are not replaced. They are
// written to directly, after whatever they have received before.
func (o *Output) Save(write func(io.Writer) error) error {
	if err := disk.CheckName(o.path); err != nil {
		return err
	}
	path, err := disk.Follow(o.path)
	if err != nil {
		return err
	}
	if disk.IsDescriptor(path) {
		return o.saveToDescriptor(path, write)
	}
	return o.saveToFile(o.path, path, write)
}

func (o *Output) saveToDescriptor(path string, write func(io.Writer) error) error {
	source, err := o.sourceBehind()
	if err != nil {
		return err
	}
	if source != "" {
		return o.saveToFile(source, source, write)
	}
	stream, err := disk.OpenDescriptor(path)
	if err != nil {
		return err
	}
	return o.send(stream, write)
}

// saveToFile takes a name, and the path at the end of its links.
func (o *Output) saveToFile(name, path string, write func(io.Writer) error) error {
	// Opening checks for write protection, which a rename would ignore. It goes through
	// the links, so that the system can refuse one that it does not trust.
	target, err := disk.OpenTarget(name)
	if errors.Is(err, fs.ErrNotExist) {
		return o.replace(path, nil, write)
	}
	if err != nil {
		return err
	}
	old, err := target.Stat()
	if err == nil && !disk.IsFile(old.Mode()) {
		return o.send(target, write)
	}
	err = cmp.Or(err, target.Close())
	if err != nil {
		return err
	}
	return o.replace(path, old, write)
}

// Warnings says, after [Output.Save], what the new file lacks that the old one had.
// Their codes are [CodeAccessChanged] and [CodeHardLink].
func (o *Output) Warnings() []Diagnostic { return o.warnings }

// Written reports whether [Output.Save] has changed the destination. After a failure
// that is so only for a device, pipe or descriptor that has received a part.
func (o *Output) Written() bool { return o.written }

// Abort removes the temporary file, and makes [Output.Save] fail with [ErrAborted]
// unless it has replaced the file already. It may be called from any goroutine at
// any time, and the program may exit as soon as it returns.
func (o *Output) Abort() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.aborted = true
	_ = o.removeTemporary() // there is no other way to remove it
}

// send writes to a stream and closes it.
func (o *Output) send(stream *os.File, write func(io.Writer) error) error {
	counted := &countingWriter{w: stream}
	err := write(counted)
	o.written = counted.n > 0
	return cmp.Or(err, stream.Close())
}

// replace writes a temporary file beside path and renames it. Old is nil for a new file.
func (o *Output) replace(path string, old fs.FileInfo, write func(io.Writer) error) (err error) {
	out, err := o.createTemporary(path, old != nil)
	if err != nil {
		return err
	}
	defer func() { // also after a panic in write
		o.mutex.Lock()
		defer o.mutex.Unlock()
		if o.aborted && !o.written {
			err = ErrAborted
		}
		if removeErr := o.removeTemporary(); removeErr != nil {
			err = errors.Join(err, removeErr)
		}
	}()
	if old != nil {
		disk.Restrict(out, path)
	}
	if err := write(out); err != nil {
		return err
	}
	var warnings []Diagnostic
	if old != nil {
		warnings = o.takeOver(out, path, old)
	}
	if err := out.Sync(); err != nil {
		return err
	}
	written, err := out.Stat()
	if err != nil {
		return err
	}
	if err := o.renameOverSources(path, written); err != nil {
		return err
	}
	o.warnings = warnings
	return nil
}

// takeOver makes the new file like the old, and warns of what still differs.
func (o *Output) takeOver(out *os.File, path string, old fs.FileInfo) (warnings []Diagnostic) {
	warn := func(code, message string) {
		warnings = append(warnings, Diagnostic{File: o.path, Severity: Warning, Code: code, Message: message})
	}
	for _, lost := range disk.CopyAccess(out, path, old) {
		warn(CodeAccessChanged, lost.Error())
	}
	if others := disk.OtherNames(path, old); others > 0 {
		warn(CodeHardLink, fmt.Sprintf(
			"the file had %d names (hard links); only this one has the new content", others+1))
	}
	return warnings
}

func (o *Output) createTemporary(path string, replaces bool) (*os.File, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.aborted {
		return nil, ErrAborted
	}
	mode := fs.FileMode(0o666)
	if replaces {
		mode = 0o600 // the old file may be private
	}
	name := disk.Beside(path, ".ifcport-"+rand.Text()[:10])
	out, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	o.temporary = out
	return out, nil
}

func (o *Output) renameTemporary(path string, check func() error) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.aborted {
		return ErrAborted
	}
	if err := o.temporary.Close(); err != nil {
		return err
	}
	if err := disk.Replace(o.temporary.Name(), path, check); err != nil {
		return err
	}
	o.temporary = nil
	o.written = true
	return nil
}

// removeTemporary needs the mutex to be held.
func (o *Output) removeTemporary() error {
	out := o.temporary
	if out == nil {
		return nil
	}
	o.temporary = nil
	_ = out.Close() // Windows removes no open file; the content is not wanted
	return os.Remove(out.Name())
}
