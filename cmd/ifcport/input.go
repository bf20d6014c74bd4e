package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// standardStream is the path of standard input or output.
const standardStream = "-"

// input holds the flags that say how a file is read.
type input struct {
	encoding, member       string
	maxDepth, maxExpansion int
	maxSize                byteSize
}

func (in *input) addFlags(command *cobra.Command) {
	flags := command.Flags()
	in.maxSize = 8 << 30
	flags.StringVar(&in.encoding, "encoding", "", "code page of the bytes in the model's strings, such as windows-1251")
	flags.StringVar(&in.member, "member", "", "model to read from an archive that has several")
	flags.IntVar(&in.maxDepth, "max-depth", 256, "limit on nested lists")
	flags.Var(&in.maxSize, "max-size", "limit on the input")
	flags.IntVar(&in.maxExpansion, "max-expansion", 200, "limit on how many times an archive grows past 64 MB")
}

// hints names, for the code of each refusal to read, the flag that resolves it.
var hints = map[string]string{
	step.CodeArchiveMember:  "choose one with --member",
	step.CodeSizeLimit:      "raise it with --max-size",
	step.CodeDepthLimit:     "raise it with --max-depth",
	step.CodeExpansionLimit: "raise it with --max-expansion",
}

// read changes nothing in the app, so several calls can run at once.
func (in input) read(ctx context.Context, path string, more ...step.Option) (*step.File, error) {
	options := append([]step.Option{
		step.Name(path), step.Encoding(in.encoding), step.Member(in.member), step.Mapped(),
		step.MaxDepth(in.maxDepth), step.MaxSize(int64(in.maxSize)), step.MaxExpansion(in.maxExpansion),
	}, more...)
	if path == standardStream {
		return step.ReadContext(ctx, os.Stdin, options...)
	}
	return step.OpenContext(ctx, path, options...)
}

// openFile reads any STEP file, which the caller closes with closeFile.
func (a *app) openFile(ctx context.Context, path string) (*step.File, error) {
	bar, clearBar := progress(filepath.Base(path))
	file, err := a.input.read(ctx, path, bar)
	clearBar()
	models.add(file)
	return file, a.judgeReading(path, err)
}

// judgeReading returns the error that stops the use of a file, with a hint if there is one.
// If only a part of the file is damaged, it returns nil, and the run ends with exitErrors.
func (a *app) judgeReading(path string, err error) error {
	if errors.Is(err, step.ErrPartial) {
		a.status = exitErrors
		return nil
	}
	if d, ok := errors.AsType[step.Diagnostic](err); ok && hints[d.Code] != "" {
		d.Message += "; " + hints[d.Code]
		return d
	}
	return about(path, err)
}

// closeFile releases a mapped file, so that a dump of many models holds one at a
// time. A failure to unmap changes no result, and is ignored.
func closeFile(file *step.File) {
	models.remove(file)
	_ = file.Close()
}

// about turns an error into a diagnostic about a file, unless it is nil or is one already.
func about(path string, err error) error {
	if _, named := errors.AsType[step.Diagnostic](err); err == nil || named {
		return err
	}
	return step.Diagnostic{File: path, Severity: step.Error, Message: causeOf(err).Error()}
}

// causeOf strips the operation and the path from an error of the system.
func causeOf(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// withModel reads an IFC model and calls use. It then prints the diagnostics, since
// using a model can add to them.
func (a *app) withModel(ctx context.Context, path string, use func(*ifc.Model) error) error {
	return a.withFile(ctx, path, func(file *step.File, model *ifc.Model) error {
		if model == nil {
			return notIFC(file)
		}
		return use(model)
	})
}

func notIFC(file *step.File) error {
	_, err := ifc.FromFile(file)
	return about(file.Name(), fmt.Errorf("%w; info, show, validate and write take any STEP file", err))
}

// withFile is like withModel for any STEP file. The model is nil unless it is IFC.
func (a *app) withFile(ctx context.Context, path string, use func(*step.File, *ifc.Model) error) error {
	file, err := a.openFile(ctx, path)
	if err != nil {
		return err
	}
	defer closeFile(file)
	diagnostics := file.Diagnostics
	model, err := ifc.FromFile(file)
	if err == nil {
		diagnostics = model.Diagnostics
	}
	defer func() {
		if models.checkUnchanged() == nil { // or else they tell of text that was never in the model
			a.summarize(diagnostics())
		}
	}()
	return use(file, model)
}

// byteSize is a flag such as 512MB or 16GiB.
type byteSize int64

func (*byteSize) Type() string { return "size" }
func (s *byteSize) String() string {
	return strconv.FormatFloat(float64(*s)/(1<<30), 'g', -1, 64) + "GiB"
}

// sizePrefixes are in upper case, and without the B.
var sizePrefixes = map[string]float64{
	"": 1, "K": 1e3, "M": 1e6, "G": 1e9, "T": 1e12, "KI": 1 << 10, "MI": 1 << 20, "GI": 1 << 30, "TI": 1 << 40,
}

func (s *byteSize) Set(text string) error {
	digits := strings.TrimRight(text, "BbKkMmGgTtIi ")
	symbol := strings.ToUpper(strings.TrimSpace(text[len(digits):]))
	unit, known := sizePrefixes[strings.TrimSuffix(symbol, "B")]
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil || !known || !(x > 0) {
		return errors.New("expected a size such as 500MB or 16GiB")
	}
	*s = byteSize(min(x*unit, 1<<62))
	return nil
}
