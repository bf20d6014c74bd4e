//go:build unix

package step_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ifcport/ifcport/step"
)

func TestAMappedFileReadsTheSame(t *testing.T) {
	var data strings.Builder
	for i := 1; data.Len() < 17<<20; i++ {
		fmt.Fprintf(&data, "#%d=K%d(#%d,'%s');\n", i, i%700, max(i-1, 1), strings.Repeat("x", 4000))
		if i%500 == 0 {
			fmt.Fprintf(&data, "#%d=(B()C(4e2));#%d=BROKEN(,);\n", 1e6+i, 2e6+i)
		}
	}
	text := wrap(data.String())
	path := tempFile(t, text)
	copied := parse(t, text, step.Name(path))
	mapped, _ := step.Open(path, step.Mapped())
	equal(t, mapped.Diagnostics(), copied.Diagnostics())
	equal(t, mapped.Keywords(), copied.Keywords())
	equal(t, canonical(t, mapped) == canonical(t, copied), true)
	equal(t, written(t, mapped) == text, true)

	must(t, os.Chtimes(path, time.Time{}, time.Unix(1, 0)))
	_, err := mapped.WriteTo(io.Discard)
	wantError(t, err, "has changed since it was read")
	must(t, mapped.Close())
}

func TestNothingPointsIntoAClosedMapping(t *testing.T) {
	const record = `A('text',.ENUM.,T('typed'),@PI,<uri>,99999999999999999999,B(('deep')),#7,"31")`
	late := "#5=LATE(" + strings.Repeat("$,", 300) + "#1);"
	data := "#1=" + record + ";#3=(C('c')D());#4=P((1.,2.));#6=BROKEN(,);" + late + largeData(17<<20)
	path := tempFile(t, strings.Replace(edition3, "#1=A(#9,@4,#ORIGIN,@PI);", data, 1))
	f, err := step.Open(path, step.Mapped())
	wantIs(t, err, step.ErrPartial)

	kept := []any{err}
	for id := range step.ID(4) {
		in := instance(t, f, id+1)
		records, err := in.Records()
		must(t, err)
		cached, err := in.Param(0)
		must(t, err)
		kept = append(kept, records, cached, in.Keyword())
	}
	show := func() string {
		return fmt.Sprint(kept, f.Header(), f.Anchors(), f.Externals(), f.Sections(), f.Signatures(),
			f.Diagnostics(), f.Keywords())
	}
	before := show()
	equal(t, f.Closed(), false)
	must(t, f.Close())
	must(t, f.Close())
	equal(t, f.Closed(), true)
	wantIs(t, f.Atomically(func() error { return nil }), step.ErrClosed)
	equal(t, show(), before)
	equal(t, isMapped(path), false)

	in := instance(t, f, 1)
	equal(t, in.String(), "#1")
	equal(t, ids(in.Referrers()), []step.ID{5})
	equal(t, ids(in.ReferrersAt(300)), nil) // the index does not tell such late positions apart
	line, _ := in.Position()
	equal(t, line, 0)
	_, added := f.Add("A")
	out := filepath.Join(t.TempDir(), "out.stp")
	for _, err := range append(errorsOfUsing(in), added, f.WriteCanonical(io.Discard), f.Save(out), f.SaveCanonical(out)) {
		wantIs(t, err, step.ErrClosed)
	}
}

func TestAFailedOpenReleasesTheMapping(t *testing.T) {
	path := tempFile(t, wrap("#1=A(oops,);"+largeData(17<<20)))
	_, err := step.Open(path, step.Mapped(), step.Strict())
	wantError(t, err, "after the keyword OOPS")
	equal(t, isMapped(path), false)
}

// isMapped reports whether this process maps a file. It is always false on a system without /proc.
func isMapped(path string) bool {
	maps, _ := os.ReadFile("/proc/self/maps")
	return strings.Contains(string(maps), path)
}
