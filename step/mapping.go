package step

import (
	"fmt"
	"os"
	"slices"
)

// Mapped has [Open] map a large file into memory instead of copying it, where the
// system can. That is faster and leaves unread parts on disk, but suits only a
// short-lived program: the mapping is never released, and the program crashes if
// another truncates the file. Writing fails if the file has changed in place.
func Mapped() Option { return func(o *options) { o.mapped = true } }

// leastMapped is the size below which mapping gains nothing.
const leastMapped = 16 << 20

// A mapping is a file whose bytes are in memory.
type mapping struct {
	data []byte
	file *os.File // open only while it is scanned
	info os.FileInfo
}

// mapFile returns nil for a file that is better read.
func mapFile(file *os.File) *mapping {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() < leastMapped {
		return nil
	}
	data := mapIntoMemory(file, info.Size())
	if data == nil {
		return nil
	}
	return &mapping{data, file, info}
}

// copyOut reads a stretch into a buffer, which costs less than touching each of
// its pages. It fails for a nil mapping.
func (m *mapping) copyOut(buffer []byte, start, end int) ([]byte, bool) {
	if m == nil || end-start > leastMapped {
		return buffer, false
	}
	buffer = slices.Grow(buffer[:0], end-start+(end-start)/8)[:end-start]
	_, err := m.file.ReadAt(buffer, int64(start))
	return buffer, err == nil
}

// checkUnchanged passes a file that has been replaced, since the old one lives on.
func (m *mapping) checkUnchanged() error {
	if m == nil {
		return nil
	}
	now, err := os.Stat(m.file.Name())
	if err == nil && os.SameFile(now, m.info) && (now.Size() != m.info.Size() || !now.ModTime().Equal(m.info.ModTime())) {
		return fmt.Errorf("%s has changed since it was read; try again", m.file.Name())
	}
	return nil
}
