package step

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/step/internal/memory"
)

type packaging uint8

const (
	plainText packaging = iota
	zipArchive
	gzipStream
)

// A container is the archive that a file came in.
type container struct {
	packaging packaging
	raw       []byte
	archive   *zip.Reader
	member    *zip.File
}

func containerOf(data []byte) packaging {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		return zipArchive
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return gzipStream
	}
	return plainText
}

func (o options) unpack(ctx context.Context, data []byte) (c container, text []byte, err error) {
	switch c.packaging = containerOf(data); c.packaging {
	case zipArchive:
		text, err = o.unzip(ctx, &c, data)
	case gzipStream:
		text, err = o.gunzip(ctx, data)
	default:
		return c, data, nil
	}
	if ctx.Err() != nil {
		return c, nil, ctx.Err()
	}
	if _, explained := errors.AsType[Diagnostic](err); err != nil && !explained {
		err = refusal(CodeArchive, fmt.Sprintf("the archive is damaged or cut off (%v); copy it again", err))
	}
	c.raw = data
	return c, text, err
}

func (o options) checkExpansion(packed, unpacked int64) error {
	if unpacked > expansionGrace && unpacked/max(packed, 1) >= o.maxExpansion {
		return refusal(CodeExpansionLimit, fmt.Sprintf("the archive expands more than %d times, which is the limit", o.maxExpansion))
	}
	return o.checkSize(unpacked)
}

// A contextReader fails once its context is done.
type contextReader struct {
	ctx context.Context
	r   io.Reader
}

func (c contextReader) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p[:min(len(p), 1<<20)])
}

// fill reads exactly size bytes, and reports whether the stream has more.
func (o options) fill(ctx context.Context, r io.Reader, size int64) (data []byte, more bool, err error) {
	data = memory.Allocate[byte](int(size), o.hugePages)
	r = contextReader{ctx, r}
	if _, err = io.ReadFull(r, data); err != nil {
		return nil, false, err
	}
	// Reaching the end verifies the checksum.
	if _, err = io.ReadFull(r, make([]byte, 1)); errors.Is(err, io.EOF) {
		return data, false, nil
	}
	return nil, true, err
}

func (o options) gunzip(ctx context.Context, data []byte) ([]byte, error) {
	if len(data) < 18 {
		return nil, io.ErrUnexpectedEOF
	}
	// The trailer has the size of the last member, modulo 4 GiB. If that is not
	// the whole size, measure it without keeping anything.
	size := int64(binary.LittleEndian.Uint32(data[len(data)-4:]))
	if size <= expansionGrace || size < 20*int64(len(data)) && o.checkExpansion(int64(len(data)), size) == nil {
		if text, more, err := o.gunzipExactly(ctx, data, size); err == nil && !more {
			return text, o.checkSize(size)
		}
	}
	size, err := o.measureGzip(ctx, data)
	if err != nil {
		return nil, err
	}
	text, _, err := o.gunzipExactly(ctx, data, size)
	return text, err
}

func (o options) gunzipExactly(ctx context.Context, data []byte, size int64) (text []byte, more bool, err error) {
	stream, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, false, err
	}
	return o.fill(ctx, stream, size)
}

func (o options) measureGzip(ctx context.Context, data []byte) (size int64, err error) {
	packed := bytes.NewReader(data)
	stream, err := gzip.NewReader(packed)
	for err == nil {
		var n int64
		n, err = io.CopyN(io.Discard, contextReader{ctx, stream}, 1<<20)
		if size += n; err == nil || errors.Is(err, io.EOF) {
			if limit := o.checkExpansion(int64(len(data)-packed.Len()), size); limit != nil {
				return 0, limit
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return size, nil
	}
	return 0, err
}

func (o options) unzip(ctx context.Context, c *container, data []byte) (text []byte, err error) {
	if c.archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data))); err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	if c.member, err = o.pickMember(c.archive); err != nil {
		return nil, err
	}
	if c.member.Flags&1 != 0 {
		return nil, refusal(CodeArchive, "the archive is encrypted; unpack it with its password first")
	}
	// archive/zip stops a member that grows beyond its declared size.
	size := int64(min(c.member.UncompressedSize64, 1<<62))
	if err := o.checkExpansion(int64(min(c.member.CompressedSize64, uint64(len(data)))), size); err != nil {
		return nil, err
	}
	stream, err := c.member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, refusal(CodeArchive, "the archive uses another compression than deflate; unpack it first")
	} else if err != nil {
		return nil, err
	}
	text, _, err = o.fill(ctx, stream, size)
	return text, errors.Join(err, stream.Close())
}

// rootMember is the name that edition 3 gives the main file of an archive.
const rootMember = "ISO-10303.p21"

func (o options) pickMember(archive *zip.Reader) (*zip.File, error) {
	var files, models []*zip.File
	for _, file := range archive.File {
		if file.Name == o.member || o.member == "" && file.Name == rootMember {
			return file, nil
		}
		// macOS adds a resource fork for each file.
		if !file.FileInfo().IsDir() && !strings.HasPrefix(file.Name, "__MACOSX/") && !strings.HasPrefix(path.Base(file.Name), "._") {
			if files = append(files, file); holdsModel(file) {
				models = append(models, file)
			}
		}
	}
	switch {
	case o.member != "":
		named := slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return !strings.EqualFold(path.Base(f.Name), o.member) })
		if len(named) == 1 {
			return named[0], nil
		}
		return nil, refusal(CodeArchiveMember, fmt.Sprintf("the archive has no member %q; it holds %s", o.member, memberNames(files)))
	case len(models) == 1:
		return models[0], nil
	case len(models) > 1:
		return nil, refusal(CodeArchiveMember, "the archive holds several models: "+memberNames(models))
	case len(files) == 1:
		return files[0], nil // it will be refused by name
	case slices.ContainsFunc(files, func(f *zip.File) bool { return strings.EqualFold(path.Ext(f.Name), ".ifcxml") }):
		return nil, refusal(CodeNotSTEP, "the archive holds ifcXML, which is not read; "+exportAgain)
	}
	return nil, refusal(CodeNotSTEP, "the archive has no STEP file; it holds "+memberNames(files))
}

func holdsModel(file *zip.File) bool {
	stream, err := file.Open()
	if err == nil {
		head, err := io.ReadAll(io.LimitReader(stream, 4096))
		if err = errors.Join(err, stream.Close()); err == nil {
			return containerOf(head) == plainText && checkStart(head) == nil
		}
	}
	// Picking it will tell what is wrong.
	return slices.Contains([]string{".ifc", ".stp", ".step", ".p21"}, strings.ToLower(path.Ext(file.Name)))
}

func memberNames(files []*zip.File) string {
	const most = 20
	var names []string
	for _, file := range files[:min(len(files), most)] {
		names = append(names, strconv.Quote(file.Name))
	}
	if len(files) > most {
		names = append(names, fmt.Sprintf("and %d more", len(files)-most))
	} else if len(files) == 0 {
		return "nothing"
	}
	return strings.Join(names, ", ")
}
