package step

import (
	"context"
	"iter"

	"github.com/ifcport/ifcport/step/internal/memory"
	"github.com/ifcport/ifcport/step/parallel"
)

// A chunk is a stretch of a DATA section that was scanned on a guess: that an
// instance starts at its start. A string or a comment can hold anything, so the
// chunk counts only if the scan before it ends exactly there.
type chunk struct {
	start, end int
	scanner    *scanner // stopped at end, or before the first thing that is not a sound instance
}

// readInstances reads instances, sound or damaged, up to the next statement of
// another kind.
func (r *reader) readInstances(ctx context.Context) error {
	// A short section is not worth guessing about.
	if done, err := r.scanUpTo(ctx, r.pos+r.options.chunkSize); done || err != nil {
		return err
	}
	var idle []*scanner
	src := r.src
	chunks := func(yield func(chunk) bool) {
		for c := range guessChunks(src, r.pos, r.options.chunkSize) {
			if len(idle) == 0 {
				idle = append(idle, r.file.newScanner(src))
				idle[0].reserve(r.options.chunkSize, r.options.hugePages)
			}
			if c.scanner, idle = idle[len(idle)-1], idle[:len(idle)-1]; !yield(c) {
				return
			}
		}
	}
	mapped := r.options.mapping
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

// scan leaves out the text after the chunk, so that a wrong guess cannot run far.
func (c chunk) scan(src string, mapped *memory.Mapping) {
	s := c.scanner
	var copied bool
	s.src, s.pos = src[c.start:c.end], 0
	if s.buffer, copied = mapped.CopyOut(s.buffer, c.start, c.end); copied {
		s.src = bytesString(s.buffer)
	}
	s.instancesBefore(len(s.src))
	s.pos += c.start
	for i := range s.rows {
		s.rows[i].place += uint64(c.start)
	}
	for i := range s.notes {
		s.notes[i].offset += c.start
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
		case r.src[r.pos] != '#':
			return true, nil
		default:
			if err := r.unsoundInstance(); err != nil {
				return true, err
			}
		}
	}
}

// commit moves a scanner's output into the file's index.
func (r *reader) commit(s *scanned) {
	f := r.file
	if uint64(f.targets.len)+uint64(len(s.targets)) >= 1<<32 || uint64(f.rows.len)+uint64(len(s.rows)) >= firstWideID {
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
	for _, n := range s.notes {
		r.note(n)
	}
	s.reset()
}
