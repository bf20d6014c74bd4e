package archive

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
)

// RootMember is the name that edition 3 of ISO 10303-21 gives the main file of a zip archive.
const RootMember = "ISO-10303.p21"

// unzip returns the model, and records in a which member it is.
func (o Options) unzip(ctx context.Context, a *Archive) (text []byte, err error) {
	// No member is extracted to disk, so an insecure path does no harm.
	a.zip, err = zip.NewReader(bytes.NewReader(a.Raw), int64(len(a.Raw)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	a.model, err = o.pickMember(ctx, a.zip)
	if err != nil {
		return nil, err
	}
	const encrypted = 1
	if a.model.Flags&encrypted != 0 {
		return nil, Error{Unreadable, "the archive is encrypted; unpack it with its password first"}
	}
	// The declared size can be trusted: archive/zip stops a member that grows beyond it.
	size := int64(min(a.model.UncompressedSize64, 1<<62))
	packed := int64(min(a.model.CompressedSize64, uint64(len(a.Raw))))
	if err := o.checkLimits(packed, size); err != nil {
		return nil, err
	}
	stream, err := a.model.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, Error{Unreadable, "the archive uses another compression than deflate; unpack it first"}
	}
	if err != nil {
		return nil, err
	}
	text, _, err = o.readExactly(ctx, stream, size)
	return text, errors.Join(err, stream.Close())
}

func (o Options) pickMember(ctx context.Context, archive *zip.Reader) (*zip.File, error) {
	var files []*zip.File
	for _, file := range archive.File {
		if nameOf(file) == o.Member || file.Name == o.Member || o.Member == "" && file.Name == RootMember {
			return file, nil
		}
		if !file.FileInfo().IsDir() && !isResourceFork(file.Name) {
			files = append(files, file)
		}
	}
	if o.Member != "" {
		return pickByBaseName(files, o.Member)
	}
	var models []*zip.File
	for _, file := range files {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if o.holdsModel(file) {
			models = append(models, file)
		}
	}
	isXML := func(file *zip.File) bool { return strings.EqualFold(path.Ext(file.Name), ".ifcxml") }
	switch {
	case len(models) == 1:
		return models[0], nil
	case len(models) > 1:
		return nil, Error{UnclearMember, "the archive holds several models: " + memberNames(models)}
	case len(files) == 1:
		return files[0], nil // the caller can then say what it is instead of a model
	case slices.ContainsFunc(files, isXML):
		return nil, Error{OnlyXML, "the archive holds ifcXML, which is not read"}
	}
	return nil, Error{NoModel, "the archive has no STEP file; it holds " + memberNames(files)}
}

// isResourceFork recognises the member that macOS adds for each file.
func isResourceFork(name string) bool {
	return strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(path.Base(name), "._")
}

// pickByBaseName finds the one file of a name, in any folder and any case.
func pickByBaseName(files []*zip.File, name string) (*zip.File, error) {
	var named []*zip.File
	for _, file := range files {
		if strings.EqualFold(path.Base(nameOf(file)), name) {
			named = append(named, file)
		}
	}
	if len(named) != 1 {
		message := fmt.Sprintf("the archive has no member %q; it holds %s", name, memberNames(files))
		return nil, Error{UnclearMember, message}
	}
	return named[0], nil
}

// holdsModel judges a member by its content. One that cannot be read is judged by
// its name, so that it can be picked and the reason reported.
func (o Options) holdsModel(file *zip.File) bool {
	head, err := readHead(file)
	if err != nil {
		return slices.Contains([]string{".ifc", ".stp", ".step", ".p21"}, strings.ToLower(path.Ext(file.Name)))
	}
	return Detect(head) == None && o.IsModel(head)
}

func readHead(file *zip.File) ([]byte, error) {
	stream, err := file.Open()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(stream, 4096))
	return head, errors.Join(err, stream.Close())
}

func memberNames(files []*zip.File) string {
	if len(files) == 0 {
		return "nothing"
	}
	const most = 20
	var names []string
	for _, file := range files[:min(len(files), most)] {
		names = append(names, strconv.Quote(nameOf(file)))
	}
	if len(files) > most {
		names = append(names, fmt.Sprintf("and %d more", len(files)-most))
	}
	return strings.Join(names, ", ")
}

func (a Archive) writeZip(w io.Writer, member string, write func(io.Writer) error) error {
	archive := zip.NewWriter(w)
	writeModel := func(header *zip.FileHeader) error {
		header.Method = zip.Deflate
		header.Modified = time.Now()
		out, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		return write(out)
	}
	if a.zip == nil {
		err := writeModel(&zip.FileHeader{Name: member})
		return errors.Join(err, archive.Close())
	}
	for _, file := range a.zip.File {
		var err error
		switch {
		case file == a.model:
			err = writeModel(headerLike(file))
		case strings.HasSuffix(file.Name, "/"): // Copy refuses a folder that has packed bytes
			folder := headerLike(file)
			folder.Modified = file.Modified
			_, err = archive.CreateHeader(folder)
		default:
			err = archive.Copy(file)
		}
		if err != nil {
			return err
		}
	}
	err := archive.SetComment(a.zip.Comment)
	return errors.Join(err, archive.Close())
}
