package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/step"
)

// destination holds the flags that say where an edited model goes.
type destination struct {
	path            string
	inPlace, dryRun bool
	format          string // of the list of changes; "" for a command that prints none
}

func (d *destination) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVarP(&d.path, "output", "o", "", "write the model to this `file`; .ifczip, .zip and .gz make an archive")
	flags.BoolVar(&d.inPlace, "in-place", false, "replace the model")
	flags.BoolVar(&d.dryRun, "dry-run", false, "write nothing")
	command.PreRunE = func(command *cobra.Command, args []string) error {
		if err := d.resolve(args); err != nil {
			return usageError(command, err)
		}
		return nil
	}
}

// addEditFlags is for the commands that list their changes.
func (d *destination) addEditFlags(command *cobra.Command) {
	d.addFlags(command)
	command.Flags().StringVar(&d.format, "format", formatText, "format of the list of changes: text or json")
	complete(command, "format", formatText, formatJSON)
}

// resolve checks the flags against the command's arguments, and sets the path.
func (d *destination) resolve(args []string) error {
	model := args[0]
	namesAnInput := slices.ContainsFunc(args[1:], func(input string) bool { return sameFile(input, d.path) })
	isEdit := d.format != ""
	d.format = strings.ToLower(d.format)
	switch {
	case isEdit && d.format != formatText && d.format != formatJSON:
		return fmt.Errorf("there is no format %q here; the formats are text, json", d.format)
	case d.inPlace && d.path != "":
		return errors.New("give either -o or --in-place")
	case d.inPlace && model == standardStream:
		return errors.New("standard input cannot be replaced; name a file with -o")
	case isEdit && d.path == "" && !d.inPlace && !d.dryRun:
		return errors.New("say where the model goes, with -o FILE or --in-place, or try it with --dry-run")
	case namesAnInput, !suitsModel(d.path) && !sameFile(model, d.path):
		return fmt.Errorf("-o names the model to write, which %s is not", d.path)
	case d.inPlace:
		d.path = model
	}
	d.path = cmp.Or(d.path, standardStream)
	if stream := streamAt(d.path); stream != nil && isRedirectedInto(stream, model) {
		return fmt.Errorf("the output is redirected into the model, %s", model)
	}
	return nil
}

func isRedirectedInto(stream *os.File, model string) bool {
	info, err := stream.Stat()
	return err == nil && isModel(info, model)
}

// isModel reports whether a file is the model, which may be redirected to standard input.
func isModel(file fs.FileInfo, model string) bool {
	input, err := os.Stat(model)
	if model == standardStream {
		input, err = os.Stdin.Stat()
	}
	return err == nil && step.SameFile(input, file)
}

// save writes a file to its destination. It writes nothing in a dry run, or if an
// unchanged file would replace itself.
func (a *app) save(d *destination, file *step.File, canonical bool) (view.Outcome, error) {
	if canonical && len(file.Signatures()) > 0 {
		a.warnOfFile(file.Name(), step.CodeSignatureBroken,
			"the signature does not hold for the canonical text; have the file signed again")
	}
	switch {
	case canonical:
		return a.writeModel(d, file.Name(), canonicalText{file})
	case d.inPlace && !file.Edited():
		return view.Outcome{File: file.Name(), DryRun: d.dryRun}, nil
	}
	return a.writeModel(d, file.Name(), file)
}

// A modelText can be written plain, or in the container that a path asks for.
type modelText interface {
	io.WriterTo
	Pack(w io.Writer, path string) error
}

// canonicalText is the modelText of a file's canonical form. It does not count what it writes.
type canonicalText struct{ file *step.File }

func (c canonicalText) WriteTo(w io.Writer) (int64, error)  { return 0, c.file.WriteCanonical(w) }
func (c canonicalText) Pack(w io.Writer, path string) error { return c.file.PackCanonical(w, path) }

// writeModel writes a text that was made from the file named source, unless this is a dry run.
func (a *app) writeModel(d *destination, source string, text modelText) (outcome view.Outcome, err error) {
	outcome = view.Outcome{File: source, DryRun: d.dryRun}
	if d.dryRun {
		return outcome, nil
	}
	a.wroteModel, err = writeTo(d.path, func(w io.Writer) error {
		if d.path != standardStream {
			return text.Pack(w, d.path)
		}
		_, err := text.WriteTo(w)
		return err
	})
	if err != nil && a.wroteModel {
		err = fmt.Errorf("only a part of the model was written: %w", causeOf(err))
	}
	outcome.Output = &d.path
	return outcome, about(d.path, err)
}

// show prints the list of changes. It uses standard error if the model has gone
// to standard output.
func (d *destination) show(v view.View) error {
	stream := os.Stdout
	if streamAt(d.path) == os.Stdout && !d.dryRun {
		stream = os.Stderr
	}
	_, err := writeChecked(stream, func(w io.Writer) error { return render(w, v, d.format, pageFor(stream)) })
	if err != nil && !d.dryRun {
		return fmt.Errorf("the edit is done, but its list of changes could not be printed: %w", causeOf(err))
	}
	return err
}
