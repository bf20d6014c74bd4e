package step

import (
	"strings"

	"github.com/ifcport/ifcport/step/parallel"
)

// A location is an offset with the line that it is on.
type location struct {
	offset int
	line   int // from 1
	start  int // the offset of the line's first byte
}

func (p location) column() int { return p.offset - p.start + 1 }

// advance moves forward to offset.
func (p location) advance(f *File, offset int) location {
	passed, last := f.src[p.offset:offset], f.eol[len(f.eol)-1:]
	if breaks := strings.Count(passed, last); breaks > 0 {
		p.line += breaks
		p.start = p.offset + strings.LastIndex(passed, last) + 1
	}
	p.offset = offset
	return p
}

// lineBlock is the distance between entries of the line table.
const lineBlock = 4096

// blocksPerTask is how many entries of the line table one goroutine makes.
const blocksPerTask = 1024

func (f *File) buildLineTable() []location {
	blocks := len(f.src)/lineBlock + 1
	table := make([]location, 1, blocks)
	table[0].line = 1
	tasks := (blocks + blocksPerTask - 1) / blocksPerTask
	for entries := range parallel.Map(indexes(tasks), f.countLines) {
		before := table[len(table)-1]
		for _, entry := range entries {
			if entry.line == 0 {
				entry.start = before.start
			}
			entry.line += before.line
			table = append(table, entry)
		}
	}
	return table
}

// countLines returns a location for the end of each whole block of a task. Their lines count from 0
// at the start of the task.
func (f *File) countLines(task int) []location {
	entries := make([]location, 0, min(blocksPerTask, len(f.src)/lineBlock))
	at := location{offset: task * blocksPerTask * lineBlock}
	for len(entries) < blocksPerTask && at.offset+lineBlock <= len(f.src) {
		if f.srcMapped {
			f.mapping.Reading(at.offset)
		}
		at = at.advance(f, at.offset+lineBlock)
		entries = append(entries, at)
	}
	return entries
}

func (f *File) locate(offset int) location {
	return f.lineTable()[offset/lineBlock].advance(f, offset)
}

// lineEnding returns the line ending that the text starts with. A lone carriage
// return counts only where no line feed is near.
func lineEnding(src string) string {
	head := src[:min(len(src), sniffLength)]
	switch i := strings.IndexByte(head, '\n'); {
	case i > 0 && head[i-1] == '\r':
		return "\r\n"
	case i < 0 && strings.Contains(head, "\r"):
		return "\r"
	}
	return "\n"
}
