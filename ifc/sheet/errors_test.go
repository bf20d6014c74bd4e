package sheet_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/step"
)

func matches(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got %v, want %v", got, want)
	} else if strings.Contains(got.Error(), "--") {
		t.Errorf("%q names a flag", got)
	}
}

func TestErrorsCanBeMatched(t *testing.T) {
	for want, r := range map[error]io.Reader{
		sheet.ErrNoHeader: strings.NewReader("a,b\n1,2"),
		sheet.ErrIsModel:  strings.NewReader("ISO-10303-21;"),
		io.ErrClosedPipe:  iotest.ErrReader(io.ErrClosedPipe),
	} {
		_, err := sheet.Read(t.Context(), r)
		matches(t, err, want)
	}

	twoModels := read(t, []byte("file,id,name\na.ifc,101,A\nb.ifc,101,B\n"))
	_, err := twoModels.Apply(t.Context(), tee(t), sheet.ApplyOptions{})
	matches(t, err, sheet.ErrAmbiguousFile)

	result, err := read(t, []byte(expand(t, "id;$W\n102;1,200"))).Apply(t.Context(), tee(t), sheet.ApplyOptions{})
	matches(t, err, sheet.ErrBadCells)
	matches(t, result.Diagnostics[0].Err, sheet.ErrAmbiguousNumber)
	equal(t, result.Diagnostics[0].Message,
		"row 2, column B ("+duct+"NominalWidth): 1,200 is ambiguous: it may be 1.2 or 1200")
}

func TestEveryRefusedCellCanBeMatched(t *testing.T) {
	model := tee(t)
	shared := outlet(model).GlobalID()
	_, err := model.Add("IfcPipeSegment", ifc.Attrs{"GlobalId": step.String(shared)})
	must(t, err)
	point, err := model.Add("IfcCartesianPoint", ifc.Attrs{"Coordinates": step.List(step.Real(0))})
	must(t, err)
	for rows, want := range map[string]error{
		"99999,,x":                       ifc.ErrNotFound,
		"abc,,x":                         ifc.ErrNotFound,
		",,x":                            ifc.ErrNotFound,
		"," + ifc.GlobalIDFor("") + ",x": ifc.ErrNotFound,
		"," + shared + ",x":              ifc.ErrAmbiguous,
		point.ID().String() + ",,x":      ifc.ErrNotApplicable,
		"101,,x\n101,,y":                 ifc.ErrBadValue,
		"101,,x,y":                       ifc.ErrBadValue,
		"101,,#REF!":                     ifc.ErrBadValue,
	} {
		t.Run(rows, func(t *testing.T) {
			result, err := read(t, []byte("id,global_id,name\n"+rows)).Apply(t.Context(), model, sheet.ApplyOptions{})
			matches(t, err, sheet.ErrBadCells)
			matches(t, result.Diagnostics[0].Err, want)
		})
	}
}

func TestTheJSONOfARefusedSheet(t *testing.T) {
	result, _ := read(t, []byte("id\n99999")).Apply(t.Context(), tee(t), sheet.ApplyOptions{})
	text, err := json.Marshal(result)
	must(t, err)
	equal(t, string(text), `{"Changes":null,"Diagnostics":[{"Severity":"error","Worksheet":"","Row":2,"Column":1,`+
		`"Message":"row 2, column A (id): the model has no instance \"99999\""}]}`)
}

// lateContext is cancelled once it has been asked a number of times.
type lateContext struct {
	context.Context
	patience int
}

func (c *lateContext) Err() error {
	c.patience--
	if c.patience < 0 {
		return context.Canceled
	}
	return nil
}

// cancelAtEachStep cancels work later and later, until it succeeds.
func cancelAtEachStep(t *testing.T, work func(context.Context) error) {
	t.Helper()
	for patience := 0; ; patience++ {
		err := work(&lateContext{t.Context(), patience})
		if err == nil {
			equal(t, patience > 1, true)
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
}

func TestCancelling(t *testing.T) {
	model := tee(t)
	for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
		cancelAtEachStep(t, func(ctx context.Context) error {
			return sheet.Write(ctx, io.Discard, allPorts(t, model), sheet.WriteOptions{Format: format})
		})
	}
	data := export(t, tee(t, "Name=Other"), sheet.XLSX)
	cancelAtEachStep(t, func(ctx context.Context) error {
		book, err := sheet.Read(ctx, bytes.NewReader(data))
		if err != nil {
			return err
		}
		_, err = book.Apply(ctx, model, sheet.ApplyOptions{AllCells: true})
		equal(t, model.File().Edited(), err == nil)
		return err
	})
}

func TestMissingAndWrongArgumentsGiveErrors(t *testing.T) {
	ctx, model := t.Context(), tee(t)
	book := read(t, []byte("id\n101"))
	var noBook *sheet.Book
	var noWriter *sheet.Writer
	_, noReaderErr := sheet.Read(ctx, nil)
	_, noBookErr := noBook.Apply(ctx, model, sheet.ApplyOptions{})
	_, noModelErr := book.Apply(ctx, nil, sheet.ApplyOptions{})
	_, decimalErr := book.Apply(ctx, model, sheet.ApplyOptions{Decimal: ';'})
	matches(t, decimalErr, ifc.ErrBadValue)
	matches(t, sheet.Write(ctx, io.Discard, allPorts(t, model), sheet.WriteOptions{Format: "ods"}), ifc.ErrBadValue)
	for name, err := range map[string]error{
		"no reader":      noReaderErr,
		"no book":        noBookErr,
		"no model":       noModelErr,
		"nil Writer":     noWriter.Add(ctx, allPorts(t, model)),
		"zero Writer":    new(sheet.Writer).Flush(ctx),
		"no destination": sheet.Write(ctx, nil, allPorts(t, model), sheet.WriteOptions{}),
		"zero selection": sheet.Write(ctx, io.Discard, query.Selection{}, sheet.WriteOptions{}),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
