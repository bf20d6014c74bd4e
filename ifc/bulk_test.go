package ifc_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Each of these is the text of one pipe for [sharingPipes]. Either its own set has the
// property #1, or its own relationship has the set #2.
const (
	pipeWithSharedProperty = `#%[1]d0=IFCPIPESEGMENT(@,$,$,$,$,$,$,$);#%[1]d1=IFCPROPERTYSET(@,'S',$,(#1));
#%[1]d2=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%[1]d0),#%[1]d1);`
	pipeWithSharedSet = `#%[1]d0=IFCPIPESEGMENT(@,$,$,$,$,$,$,$);
#%[1]d2=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%[1]d0),#2);`
)

// sharingPipes returns the pipes of a new model, which all have S.P with the value "old".
func sharingPipes(tb testing.TB, pipeText string, count int) (pipes []ifc.Element) {
	tb.Helper()
	var data strings.Builder
	data.WriteString("#1=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('old'),$);")
	if pipeText == pipeWithSharedSet {
		data.WriteString("#2=IFCPROPERTYSET(@,'S',$,(#1));")
	}
	for i := range count {
		fmt.Fprintf(&data, pipeText, i+1)
	}
	m, err := ifc.Read(strings.NewReader(source("IFC4", data.String())))
	if err != nil {
		tb.Fatal(err)
	}
	for e := range m.Entities("IfcPipeSegment") {
		pipe, _ := e.AsElement()
		pipes = append(pipes, pipe)
	}
	return pipes
}

func setP(pipe ifc.Element, value string) error {
	return pipe.SetProperty("S", psets.Property{Name: "P", Value: psets.Text(value)})
}

// wantLinear compares the memory that an edit takes in a small and a large model.
// Unlike time, that does not depend on the load of the machine.
func wantLinear(t *testing.T, pipeText string, edit func(ifc.Element)) {
	t.Helper()
	bytesPerEdit := func(count int) uint64 {
		pipes := sharingPipes(t, pipeText, count)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for _, pipe := range pipes {
			edit(pipe)
		}
		runtime.ReadMemStats(&after)
		return (after.TotalAlloc - before.TotalAlloc) / uint64(count)
	}
	small := bytesPerEdit(200)
	large := bytesPerEdit(1600)
	if large > 2*small {
		t.Errorf("an edit takes %d bytes among 200 pipes, and %d among 1600", small, large)
	}
}

func TestUnsharingOneByOneIsLinear(t *testing.T) {
	for _, pipeText := range []string{pipeWithSharedProperty, pipeWithSharedSet} {
		wantLinear(t, pipeText, func(pipe ifc.Element) { must(t, setP(pipe, "new")) })
		wantLinear(t, pipeText, func(pipe ifc.Element) { must(t, pipe.RemoveProperty("S", "P")) })
	}
}

func TestUnsharingChangesOneObjectAtATime(t *testing.T) {
	for _, pipeText := range []string{pipeWithSharedProperty, pipeWithSharedSet} {
		pipes := sharingPipes(t, pipeText, 6)
		m := pipes[0].Model()
		// These edits leave remembered users that are out of date in both directions.
		rolledBack(t, m, func() {
			for _, pipe := range pipes[1:] {
				must(t, setP(pipe, "undone"))
			}
		})
		want := slices.Repeat([]string{"old"}, len(pipes))
		for _, i := range []int{0, 5, 4, 1, 3, 2} {
			want[i] = fmt.Sprint("new", i)
			must(t, setP(pipes[i], want[i]))
			var got []string
			for _, pipe := range pipes {
				p, _ := pipe.Property("S", "P")
				got = append(got, p.String())
			}
			equal(t, got, want)
		}
		// The last pipe has kept the property that was shared.
		equal(t, get(object(t, m, 1).Attr("NominalValue"))(t), step.Typed("IFCLABEL", step.String("new2")))
		equal(t, []int{count(m, "IfcPropertySet"), count(m, "IfcProperty")}, []int{6, 6})
	}
}

func TestRefusedEditsKeepTheGlobalIDIndex(t *testing.T) {
	wantLinear(t, pipeWithSharedProperty, func(pipe ifc.Element) {
		m := pipe.Model()
		_, err := pipe.AddPort(ifc.NewPort{Offset: vector(1, 0, 0), SystemType: "NOPE"})
		wantKind(t, err, ifc.ErrBadValue)
		_, err = m.Apply(
			ifc.Assignment{Object: pipe.Object, Target: "Other.P", Value: "new"},
			ifc.Assignment{Object: pipe.Object, Target: "PredefinedType", Value: "NOPE"},
		)
		wantKind(t, err, ifc.ErrBadValue)
		get(m.Find(pipe.GlobalID()))(t)
	})
}
