package archive_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"testing"

	"github.com/ifcport/ifcport/step/internal/archive"
)

// A countdown is a context that is cancelled after a number of checks.
type countdown struct {
	context.Context
	checks int
}

func (c *countdown) Err() error {
	c.checks--
	if c.checks < 0 {
		return context.Canceled
	}
	return nil
}

func TestUnpackingIsCancelledMidway(t *testing.T) {
	writeModel := func(w io.Writer) error {
		_, err := w.Write(make([]byte, 4<<20))
		return err
	}
	options := archive.Options{Member: "model.ifc", MaxSize: 1 << 30, MaxExpansion: 200}
	for _, format := range []archive.Format{archive.Zip, archive.Gzip} {
		var packed bytes.Buffer
		if err := (archive.Archive{}).Pack(&packed, format, options.Member, writeModel); err != nil {
			t.Fatal(err)
		}
		_, text, err := archive.Unpack(&countdown{t.Context(), 20}, packed.Bytes(), options)
		if !errors.Is(err, context.Canceled) || text != nil {
			t.Errorf("format %d: got %d bytes and %v, want context.Canceled", format, len(text), err)
		}
	}
}
