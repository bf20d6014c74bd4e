package memory

import (
	"fmt"
	"os"
	"slices"
)

// leastMapped is the size below which mapping gains nothing.
const leastMapped = 16 << 20

// A Mapping is a file that is mapped into memory for reading. A nil Mapping
// stands for a file that is not mapped, and its methods may be called.
type Mapping struct {
	data []byte
	file *os.File // belongs to the caller of Map, who may close it after the last CopyOut
	info os.FileInfo
}

// Map maps a regular file of 16 MiB or more. It returns nil for any other file,
// and where the system cannot map it.
func Map(file *os.File) *Mapping {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() < leastMapped {
		return nil
	}
	data := mapBytes(file, info.Size())
	if data == nil {
		return nil
	}
	return &Mapping{data, file, info}
}

// Bytes returns the file's content. Reading it after [Mapping.Close] crashes the program.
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

// CheckUnchanged returns an error if the file has been changed in place.
// Replacing or deleting it is harmless, since the mapping keeps the old content.
func (m *Mapping) CheckUnchanged() error {
	if m == nil {
		return nil
	}
	now, err := os.Stat(m.file.Name())
	sameFile := err == nil && os.SameFile(now, m.info)
	if sameFile && (now.Size() != m.info.Size() || !now.ModTime().Equal(m.info.ModTime())) {
		return fmt.Errorf("%s has changed since it was read; try again", m.file.Name())
	}
	return nil
}

// Close releases the mapping. Further calls do nothing.
func (m *Mapping) Close() error {
	if m == nil || m.data == nil {
		return nil
	}
	data := m.data
	m.data = nil
	return unmapBytes(data)
}
