// Package memory maps large files instead of copying them ([Map]), and gives back the
// pages that have been read. Where the system cannot map a file, callers get no mapping.
package memory

import (
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"unsafe"
)

// leastMapped is the size below which mapping gains nothing.
const leastMapped = 16 << 20

// A Mapping is a file that is mapped into memory for reading. A nil Mapping
// stands for a file that is not mapped, and its methods may be called.
type Mapping struct {
	data    []byte
	file    *os.File
	info    os.FileInfo
	changed atomic.Bool // a change has been noticed

	resident residency
}

// Map maps a regular file of 16 MiB or more. It returns nil for any other file,
// and where the system cannot map it. A Mapping keeps the file, and closes it.
func Map(file *os.File) *Mapping {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() < leastMapped {
		return nil
	}
	data := mapBytes(file, info.Size())
	if data == nil {
		return nil
	}
	m := &Mapping{data: data, file: file, info: info}
	m.resident.start(len(data))
	return m
}

// Bytes returns the file's content. Read it only within [Mapping.Guard], and never after
// [Mapping.Close].
func (m *Mapping) Bytes() []byte {
	if m == nil {
		return nil
	}
	return m.data
}

// CopyOut reads a range of the file into buffer, which costs less than touching
// each of its mapped pages. If it reports false, use [Mapping.Bytes] instead.
func (m *Mapping) CopyOut(buffer []byte, start, end int) ([]byte, bool) {
	length := end - start
	if m == nil || length > leastMapped {
		return buffer, false
	}
	// The spare eighth lets the next range, of about the same length, reuse the buffer.
	buffer = slices.Grow(buffer[:0], length+length/8)[:length]
	_, err := m.file.ReadAt(buffer, int64(start))
	return buffer, err == nil
}

// Changed reports whether the file has been changed in place, or reading it has failed.
// Replacing or deleting it is harmless, since the mapping keeps the old content.
func (m *Mapping) Changed() bool {
	if m == nil {
		return false
	}
	now, err := m.file.Stat()
	if err == nil && (now.Size() != m.info.Size() || !now.ModTime().Equal(m.info.ModTime())) {
		m.changed.Store(true)
	}
	return m.changed.Load()
}

// Guard calls read, and reports whether it finished. It does not if it touches a
// part of the mapping that the file no longer has, or trips over text that has
// changed since it was checked. Once a change is known, read is not called at all.
// Any other panic passes through.
func (m *Mapping) Guard(read func()) (finished bool) {
	if m == nil {
		read()
		return true
	}
	if m.changed.Load() {
		return false
	}
	before := debug.SetPanicOnFault(true)
	defer func() {
		debug.SetPanicOnFault(before)
		if finished {
			return
		}
		cause := recover()
		if err, ok := cause.(error); ok && m.explains(err) {
			m.changed.Store(true)
		} else if cause != nil {
			panic(cause)
		}
	}()
	read()
	return true
}

// A fault is the panic of touching memory that is not there.
type fault interface {
	runtime.Error
	Addr() uintptr
}

// explains reports whether the state of the file accounts for a panic.
func (m *Mapping) explains(cause error) bool {
	start := uintptr(unsafe.Pointer(unsafe.SliceData(m.data)))
	if f, ok := errors.AsType[fault](cause); ok && f.Addr()-start < uintptr(len(m.data)) {
		return true
	}
	_, isRuntimeError := errors.AsType[runtime.Error](cause)
	return isRuntimeError && m.Changed()
}

// Close releases the mapping. Further calls do nothing.
func (m *Mapping) Close() error {
	if m == nil || m.data == nil {
		return nil
	}
	data := m.data
	m.data = nil
	m.resident.gauge.close()
	return errors.Join(unmapBytes(data), m.file.Close())
}
