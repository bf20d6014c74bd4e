package fuzz

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/ifcport/ifcport/step"
)

const (
	opening = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');" +
		"FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n"
	closing = "\nENDSEC;END-ISO-10303-21;\n"
)

// parameterSeeds has every form of parameter, well-formed or not.
var parameterSeeds = []string{
	`$,*,-7,2.5E-3,'a''b\\',"21A",.T.,#1,(),((1,2),(#1)),A(B((1.)))`,
	`'\S\'\PB\\S\9\X\B0\X2\00C4\X0\\X4\0001F6B0\X0\\N\'`,
	`'D:\jobs\','\X2\d83dDEB0','Nurse's',4e2,.5,1.#INF,-nan(ind).,a(.b.)`,
	"@1,#PI,<a#b>,!A(1), /* c */ 1\n2,'\xfc',#8000000020,1.E999",
	`1,,2`, `A(1,2)`, `(1`, `'a`,
}

func addFiles(f *testing.F) {
	f.Helper()
	paths, err := filepath.Glob("../testdata/cases/*/*")
	if err != nil || len(paths) == 0 {
		f.Fatalf("no seeds: %v", err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	for _, parameters := range parameterSeeds {
		const others = "#2=(A()B(#1));#3=&SCOPE #4=A(); ENDSCOPE /#4/ C(#4);"
		f.Add([]byte(opening + "#1=A(" + parameters + ");\n" + others + closing))
	}
}

// read returns nil for input that is refused, which is always allowed.
func read(data []byte, opts ...step.Option) (file *step.File, whole bool) {
	file, err := step.Parse(data, append(opts, step.MaxSize(1<<20))...)
	return file, err == nil
}

func written(t fataler, file *step.File) []byte {
	var out bytes.Buffer
	if _, err := file.WriteTo(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func canonical(t fataler, file *step.File) []byte {
	var out bytes.Buffer
	if err := file.WriteCanonical(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// fataler is a *testing.T or a *rapid.T.
type fataler interface{ Fatal(args ...any) }

type node struct {
	ID      step.ID
	Records []step.Record
}

func graph(t fataler, file *step.File) (nodes []node) {
	for in := range file.Instances() {
		records, err := in.Records()
		if err != nil {
			t.Fatal("the scanner accepts what the grammar refuses:", err)
		}
		nodes = append(nodes, node{in.ID(), records})
	}
	return nodes
}
