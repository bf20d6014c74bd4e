package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/step"
)

// output holds the flags that say where a result goes and in what format.
type output struct {
	path, format string
	formats      []string // the default first
}

// addFlags adds -o and --format, which the command then checks before it reads anything.
func (o *output) addFlags(command *cobra.Command, formats ...string) {
	o.formats = formats
	command.Flags().StringVarP(&o.path, "output", "o", "", "write to this `file`; its extension picks the format")
	command.Flags().StringVar(&o.format, "format", "", "one of "+strings.Join(formats, ", ")+" (default "+formats[0]+")")
	complete(command, "format", formats...)
	command.PreRunE = func(command *cobra.Command, inputs []string) error {
		if err := o.resolve(inputs); err != nil {
			return usageError(command, err)
		}
		return nil
	}
}

// resolve sets the format, and checks the flags against the command's arguments.
func (o *output) resolve(inputs []string) error {
	if meant := misspeltExtension(o.path, o.formats); meant != "" && o.format == "" {
		return fmt.Errorf("the extension of %s names no format (did you mean .%s?); --format names one for any file",
			o.path, meant)
	}
	o.format = cmp.Or(strings.ToLower(o.format), formatOf(o.path), o.formats[0])
	switch {
	case !slices.Contains(o.formats, o.format):
		return fmt.Errorf("there is no format %q here; the formats are %s", o.format, strings.Join(o.formats, ", "))
	case slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, o.path) }):
		return fmt.Errorf("the result would replace its own input, %s", o.path)
	case !suitsName(o.format, o.path):
		return fmt.Errorf("%s would not open as a .%s file; give it another name", o.format, extensionOf(o.path))
	case !suitsTerminal(o.format) && o.isStandard() && isTerminal(os.Stdout):
		return fmt.Errorf("%s is not for a terminal; name a file with -o", o.format)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && step.SameFile(first, second)
}

func (o *output) isStandard() bool { return streamAt(o.path) == os.Stdout }

// page returns a blank page that suits the place where the result goes.
func (o *output) page() term.Page {
	if !o.isStandard() {
		return term.Page{}
	}
	return pageFor(os.Stdout)
}

func pageFor(stream *os.File) term.Page {
	return term.Page{Colour: isFancy(stream), Width: term.WidthOf(stream)}
}

// write sends what produce writes to standard output, or replaces the file with it.
func (o *output) write(produce func(io.Writer) error) error {
	_, err := writeTo(o.path, produce)
	return err
}

func (o *output) show(v view.View) error {
	return o.write(func(w io.Writer) error { return render(w, v, o.format, o.page()) })
}

func render(w io.Writer, v view.View, format string, page term.Page) error {
	if format == formatJSON {
		return view.WriteJSON(w, v)
	}
	v.Print(&page)
	_, err := w.Write(page.Take())
	return err
}
