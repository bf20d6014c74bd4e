package sheet_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/sheet"
)

// benchmarkPipes have two ports each, so their sheet has 37,000 rows.
const benchmarkPipes = 18_500

// pipeRun returns a model of pipes in a row. Each has a set of an exporter's own, as real ones do.
// There are no bodies, which would add the same time to both formats.
func pipeRun() string {
	const pipe = `#%[1]d0=IFCPIPESEGMENT(@,'Pipe %[1]d',$,$,{LOCALPLACEMENT($,#3)},$,$,$);
#%[1]d1=IFCDISTRIBUTIONPORT(@,'In',$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([%[1]d 0 2500],$,$)})},$,.SINK.,.PIPE.,$);
#%[1]d2=IFCDISTRIBUTIONPORT(@,'Out',$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([%[2]d 0 2500],$,$)})},$,.SOURCE.,.PIPE.,$);
#%[1]d3=IFCRELNESTS(@,$,$,#%[1]d0,(#%[1]d1,#%[1]d2));
#%[1]d4=IFCRELCONNECTSPORTS(@,$,$,#%[1]d2,#%[2]d1,$);
#%[1]d5=IFCPROPERTYSET(@,'Exporter',$,({PROPERTYSINGLEVALUE('Mark',$,IFCLABEL('P%[1]d'),$)}));
#%[1]d6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%[1]d0),#%[1]d5);
`
	const first = 1_000_000 // above the numbers that ifctest gives
	var data strings.Builder
	data.WriteString(ifctest.Millimetres + "#3=IFCAXIS2PLACEMENT3D([0 0 0],$,$);\n")
	for i := range benchmarkPipes {
		fmt.Fprintf(&data, pipe, first+i, first+(i+1)%benchmarkPipes)
	}
	return ifctest.Text("IFC4X3_ADD2", data.String())
}

func mustBench[T any](b *testing.B, call func() (T, error)) T {
	b.Helper()
	result, err := call()
	if err != nil {
		b.Fatal(err)
	}
	return result
}

// openText reads a model afresh, as a command does, so that nothing is remembered.
func openText(b *testing.B, text string) *ifc.Model {
	b.Helper()
	return mustBench(b, func() (*ifc.Model, error) { return ifc.Read(strings.NewReader(text)) })
}

func sheetOf(b *testing.B, text string, options sheet.WriteOptions) []byte {
	b.Helper()
	found := mustBench(b, func() (query.Result, error) {
		return query.Run(b.Context(), openText(b, text), query.Filter{})
	})
	var out bytes.Buffer
	if err := sheet.Write(b.Context(), &out, found.Selection, options); err != nil {
		b.Fatal(err)
	}
	return out.Bytes()
}

// compareFormats reports the time of a job with a workbook, as a multiple of that with CSV.
func compareFormats(b *testing.B, job func(sheet.Format)) {
	b.Helper()
	spent := map[sheet.Format]time.Duration{}
	for b.Loop() {
		for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
			start := time.Now()
			job(format)
			spent[format] += time.Since(start)
		}
	}
	b.ReportMetric(spent[sheet.CSV].Seconds()/float64(b.N), "csv-s")
	b.ReportMetric(spent[sheet.XLSX].Seconds()/float64(b.N), "xlsx-s")
	b.ReportMetric(spent[sheet.XLSX].Seconds()/spent[sheet.CSV].Seconds(), "xlsx/csv")
}

func BenchmarkWorkbookBesideCSV(b *testing.B) {
	text := pipeRun()
	for _, blank := range []bool{false, true} {
		b.Run(fmt.Sprintf("write/blank=%v", blank), func(b *testing.B) {
			compareFormats(b, func(format sheet.Format) {
				sheetOf(b, text, sheet.WriteOptions{Format: format, Blank: blank})
			})
		})
	}
	b.Run("apply", func(b *testing.B) {
		sheets := map[sheet.Format][]byte{}
		for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
			sheets[format] = sheetOf(b, text, sheet.WriteOptions{Format: format, Blank: true})
		}
		compareFormats(b, func(format sheet.Format) {
			book := mustBench(b, func() (*sheet.Book, error) {
				return sheet.Read(b.Context(), bytes.NewReader(sheets[format]))
			})
			if _, err := book.Apply(b.Context(), openText(b, text), sheet.ApplyOptions{}); err != nil {
				b.Fatal(err)
			}
		})
	})
}
