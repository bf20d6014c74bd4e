package main

import (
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
	flags.StringVar(&in.encoding, "encoding", "", "code page of raw bytes in the model's strings, such as windows-1251")
	flags.StringVar(&in.member, "member", "", "model to read from an archive that has several")
	flags.IntVar(&in.maxDepth, "max-depth", 256, "limit on nested lists")
	flags.Var(&in.maxSize, "max-size", "limit on the input")
	flags.IntVar(&in.maxExpansion, "max-expansion", 200, "limit on how many times an archive grows past 64 MB")
}

// hints names the flag that lifts each refusal.
var hints = map[string]string{
	"archive-member":  "choose one with --member",
	"size-limit":      "raise it with --max-size",
	"depth-limit":     "raise it with --max-depth",
	"expansion-limit": "raise it with --max-expansion",
}

// openFile reads any STEP file. If part of it is damaged, the run ends with exitFaulty.
func (a *app) openFile(path string) (file *step.File, err error) {
	bar, wipe := progress(filepath.Base(path))
	in := a.input
	options := []step.Option{
		step.Name(path), step.Encoding(in.encoding), step.Member(in.member), step.Mapped(), bar,
		step.MaxDepth(in.maxDepth), step.MaxSize(int64(in.maxSize)), step.MaxExpansion(in.maxExpansion),
	}
	if path == standardStream {
		file, err = step.Read(os.Stdin, options...)
	} else {
		file, err = step.Open(path, options...)
	}
	wipe()
	if isHeapLarge() {
		prepareSlack()
	}
	if errors.Is(err, step.ErrPartial) {
		a.status = exitFaulty
		return file, nil
	}
	if d, ok := errors.AsType[step.Diagnostic](err); ok && hints[d.Code] != "" {
		d.Message += "; " + hints[d.Code]
		return nil, d
	}
	return file, about(path, err)
}

// about gives an error the name of its file, unless it is nil or has one.
func about(path string, err error) error {
	if _, named := errors.AsType[step.Diagnostic](err); err == nil || named {
		return err
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return step.Diagnostic{File: path, Severity: step.Error, Message: err.Error()}
}

// withModel reads an IFC model, calls use, and prints the diagnostics of both.
func (a *app) withModel(path string, use func(*ifc.Model) error) error {
	return a.withFile(path, func(file *step.File, model *ifc.Model) error {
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
func (a *app) withFile(path string, use func(*step.File, *ifc.Model) error) error {
	file, err := a.openFile(path)
	if err != nil {
		return err
	}
	diagnostics := file.Diagnostics
	model, err := ifc.FromFile(file)
	if err == nil {
		diagnostics = model.Diagnostics
	}
	defer func() { a.summarize(diagnostics()) }()
	return use(file, model)
}

// byteSize is a flag such as 512MB or 16GiB.
type byteSize int64

func (*byteSize) Type() string { return "size" }
func (s *byteSize) String() string {
	return strconv.FormatFloat(float64(*s)/(1<<30), 'g', -1, 64) + "GiB"
}

func (s *byteSize) Set(text string) error {
	digits := strings.TrimRight(text, "BbKkMmGgTtIi ")
	unit, known := map[string]float64{
		"": 1, "K": 1e3, "M": 1e6, "G": 1e9, "T": 1e12, "KI": 1 << 10, "MI": 1 << 20, "GI": 1 << 30, "TI": 1 << 40,
	}[strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text[len(digits):])), "B")]
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil || !known || !(x > 0) {
		return errors.New("expected a size such as 500MB or 16GiB")
	}
	*s = byteSize(min(x*unit, 1<<62))
	return nil
}
