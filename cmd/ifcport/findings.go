package main

import (
	"context"
	"io"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/step"
)

// showFindings writes the findings. It ends the run with exitErrors if there is an
// error among them or, when strict, a warning.
func (a *app) showFindings(ctx context.Context, o *output, findings view.Findings, strict bool) error {
	return o.write(func(w io.Writer) (err error) {
		tally := view.Tally{}
		if o.format == formatJSON {
			err = export.Findings{File: findings.File, All: tally.Counting(findings.All)}.WriteJSON(ctx, w)
		} else {
			page := &term.Page{Colour: o.colour()}
			tally = findings.Print(page)
			_, err = w.Write(page.Take())
		}
		if tally[step.Error] > 0 || strict && tally[step.Warning] > 0 {
			a.status = exitErrors
		}
		return err
	})
}
