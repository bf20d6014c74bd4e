package step

import (
	"context"
	"iter"

	"github.com/ifcport/ifcport/step/internal/memory"
	"github.com/ifcport/ifcport/step/parallel"
)

// A chunk is a part of a DATA section that is scanned in parallel with others. Its
// start is only a guess at the start of an instance, since a string or a comment
// can hold anything. Its result is used only if the scan before it ends exactly there.
type chunk struct {
	start, end int
	scanner    *scanner // stopped at end, or before the first thing that is not a well-formed instance
}

// readInstances reads instances, well-formed or damaged, up to the next statement of
// another kind.
func (r *reader) readInstances(ctx context.Context) error {
	// A section of one chunk gains nothing from parallel scanning. Nor is text cut into
	// chunks a second time, which would repeat for each statement of another kind in it.
	if done, err := r.scanUpTo(ctx, max(r.pos+r.options.chunkSize, r.chunkedUpTo)); done || err != nil {
		return err
	}
	var idle []*scanner
	src, mapped := r.src, r.options.mapping
	chunks := func(yield func(chunk) bool) {
		for c := range guessChunks(src, r.pos, r.options.chunkSize) {
			mapped.Reading(c.end) // the guess has read there
			r.chunkedUpTo = c.end
			if len(idle) == 0 {
				idle = append(idle, r.file.newScanner(src))
				idle[0].reserve(r.options.chunkSize)
			}
			c.scanner = idle[len(idle)-1]
			idle = idle[:len(idle)-1]
			if !yield(c) {
				return
			}
		}
	}
	scanChunk := func(c chunk) chunk {
		c.scan(src, mapped)
		return c
	}
	for c := range parallel.Map(chunks, scanChunk) {
		if r.pos == c.start {
			r.pos = c.scanner.pos
			r.commit(&c.scanner.scanned)
		}
		c.scanner.reset()
		idle = append(idle, c.scanner)
		if done, err := r.scanUpTo(ctx, c.end); done || err != nil {
			return err
		}
	}
	return nil
}

// scan gives the scanner only the chunk's own text, so that a wrong guess cannot
// make it read on through the file. Afterwards its offsets count from the file's start.
func (c chunk) scan(src string, mapped *memory.Mapping) {
	s := c.scanner
	s.src = src[c.start:c.end]
	s.pos = 0
	s.unclosed = 0
	if buffer, copied := mapped.CopyOut(s.buffer, c.start, c.end); copied {
		s.buffer = buffer
		s.src = bytesString(buffer)
	}
	s.instancesBefore(len(s.src))
	s.pos += c.start
	for i := range s.rows {
		s.rows[i].place += uint64(c.start)
	}
	for i := range s.diagnostics {
		s.diagnostics[i].offset += c.start
	}
}

func guessChunks(src string, start, size int) iter.Seq[chunk] {
	return func(yield func(chunk) bool) {
		for start < len(src) {
			end := nextStatement(src, start+size)
			if !yield(chunk{start: start, end: end}) {
				return
			}
			start = end
		}
	}
}

// scanUpTo reads the instances that start before limit, in order. It is done
// when it meets a statement of another kind.
func (r *reader) scanUpTo(ctx context.Context, limit int) (done bool, err error) {
	for {
		if err := ctx.Err(); err != nil {
			return true, err
		}
		next := min(limit, r.pos+r.options.chunkSize) // keeps the scanner's own tables small
		r.instancesBefore(next)
		r.commit(&r.scanned)
		switch {
		case r.pos >= len(r.src):
			return true, nil
		case r.pos >= limit:
			r.options.progress(r.pos, len(r.src))
			return false, nil
		case r.pos >= next:
			continue
		case r.src[r.pos] != '#':
			return true, nil
		default:
			if err := r.recoverInstance(); err != nil {
				return true, err
			}
		}
	}
}

// commit moves a scanner's output into the file's index.
func (r *reader) commit(s *scanned) {
	f := r.file
	refs := uint64(f.targets.len) + uint64(len(s.targets))
	rows := uint64(f.rows.len) + uint64(len(s.rows))
	if refs >= 1<<32 || rows >= firstWideID {
		r.overflow = true
		s.reset()
	}
	for i := range s.rows {
		s.rows[i].firstRef += f.targets.len
		k := int(s.rows[i].keyword())
		for k >= len(r.counts) {
			r.counts = append(r.counts, 0)
		}
		r.counts[k]++
		if n := s.rows[i].id; n < firstWideID {
			r.largestCompactID = max(r.largestCompactID, n)
		}
	}
	f.rows.append(s.rows...)
	f.targets.append(s.targets...)
	f.parameters.append(s.parameters...)
	for _, d := range s.diagnostics {
		r.report(d)
	}
	s.reset()
}
