package step_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/step"
)

const (
	subsetHeader = "ISO-10303-21;\nHEADER; /* DATA; */\nFILE_DESCRIPTION(('ENDSEC;'),'2;1');\n" +
		"FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('S'));\nENDSEC;\n"
	subsetEnd = "ENDSEC;\nEND-ISO-10303-21;\n"
)

func subsetOf(t *testing.T, text string, ids ...step.ID) (*step.File, *step.Subset) {
	t.Helper()
	file, err := step.Parse([]byte(text))
	if err != nil && !errors.Is(err, step.ErrPartial) {
		t.Fatal(err)
	}
	subset := file.NewSubset()
	for _, id := range ids {
		if in, _ := file.Instance(id); !subset.Include(in) {
			t.Fatalf("%s was not included", id)
		}
	}
	return file, subset
}

func requireSubsetText(t *testing.T, subset *step.Subset, want string) {
	t.Helper()
	var got strings.Builder
	if _, err := subset.WriteTo(&got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestSubsetText(t *testing.T) {
	tests := map[string]struct{ source, want string }{
		"bytes and comments": {
			"DATA;\n/* a */ #1 = A( 1.50, /* b */ 'x;\xe4' ); /* c; */\n#2=B();#3=C(\n#1); /* d */\n#4=D();\n" + subsetEnd,
			"DATA;\n#1 = A( 1.50, /* b */ 'x;\xe4' );\n#3=C(\n#1);\n" + subsetEnd,
		},
		"damage and duplicates": {
			"DATA;\n#1=A('it's');\n#2=B(,);\n#3=C();\n#1=D();\n" + subsetEnd,
			"DATA;\n#1=A('it's');\n#3=C();\n" + subsetEnd,
		},
		"cut off": {"DATA;\n#1=A();\n#3=C();\n#4=D(", "DATA;\n#1=A();\n#3=C();\nENDSEC;\n"},
		"scope": {
			"DATA;\n#3=&SCOPE #1=A(); #2=B(); ENDSCOPE /#2/ C(#1);\n#4=D();\n" + subsetEnd,
			"DATA;\n#1=A();\n#3=C(#1);\n" + subsetEnd,
		},
		"edition 3": {
			"ANCHOR;\n<a>=#1;\n<b>=#2;\n<c>=#1{t:#2};\nENDSEC;\nREFERENCE;\n#8=<x#y>;\n#9=<x#z>;\nENDSEC;\n" +
				"DATA('p',('S'));\n#1=A(#8);\nENDSEC;\nDATA('q',('S'));\n#2=B(#9);\nENDSEC;\nDATA('r',('S'));\n#3=C();\n" +
				subsetEnd + "SIGNATURE;\nQUJD\nENDSEC;\n",
			"ANCHOR;\n<a>=#1;\nENDSEC;\nREFERENCE;\n#8=<x#y>;\nENDSEC;\n" +
				"DATA('p',('S'));\n#1=A(#8);\nENDSEC;\nDATA('q',('S'));\nENDSEC;\nDATA('r',('S'));\n#3=C();\n" + subsetEnd,
		},
	}
	for name, test := range tests {
		for _, eol := range []string{"\n", "\r\n"} {
			t.Run(name, func(t *testing.T) {
				_, subset := subsetOf(t, strings.ReplaceAll(subsetHeader+test.source, "\n", eol), 1, 3)
				requireSubsetText(t, subset, strings.ReplaceAll(subsetHeader+test.want, "\n", eol))
			})
		}
	}
}

func TestSubsetPrintsAHeaderWhoseEndIsHidden(t *testing.T) {
	const rest = "');\nENDSEC;\nDATA;\n#1=A();\n" + subsetEnd
	_, subset := subsetOf(t, "ISO-10303-21;\nHEADER;\nFILE_NAME('it's"+rest, 1)
	requireSubsetText(t, subset, "ISO-10303-21;\nHEADER;\nFILE_NAME('it''s"+rest)
}

func TestSubsetKeepsUTF16(t *testing.T) {
	encode := func(data string) string {
		var text []byte
		for _, unit := range utf16.Encode([]rune("\ufeff" + subsetHeader + data + subsetEnd)) {
			text = append(text, byte(unit), byte(unit>>8))
		}
		return string(text)
	}
	_, subset := subsetOf(t, encode("DATA;\n#1=A('ä');\n#2=B();\n"), 1)
	requireSubsetText(t, subset, encode("DATA;\n#1=A('ä');\n"))
}

func TestSubsetEditsLeaveTheFile(t *testing.T) {
	file, subset := subsetOf(t, subsetHeader+"DATA;\n#1=(A(1.0)B((#2,#3), #2));\n#2=C();\n#3=D();\n"+subsetEnd, 1, 3)
	first, _ := file.Instance(1)
	_, err := subset.Add("E", step.Ref(3))
	err = errors.Join(err, subset.SetParam(first, 1, step.List(step.Ref(3))), subset.SetParam(first, 2, step.Value{}))
	if err != nil || file.Edited() || subset.Len() != 3 {
		t.Fatalf("got %v, edited %t and %d instances", err, file.Edited(), subset.Len())
	}
	requireSubsetText(t, subset, subsetHeader+"DATA;\n#1=(A(1.0)B((#3), $));\n#3=D();\n#4=E(#3);\n"+subsetEnd)

	if err := subset.SetParam(first, 3, step.Value{}); !errors.Is(err, step.ErrNotFound) {
		t.Errorf("a parameter that does not exist: got %v", err)
	}
	if err := first.SetParam(0, step.Int(2)); err != nil {
		t.Fatal(err)
	}
	if _, err := subset.WriteTo(io.Discard); err == nil {
		t.Error("a subset was written after an edit of its file")
	}
}

func TestSubsetLeavesOutOtherMembersOfAnArchive(t *testing.T) {
	var source, packed bytes.Buffer
	archive := zip.NewWriter(&source)
	for name, text := range map[string]string{"a.ifc": subsetHeader + "DATA;\n#1=A();\n" + subsetEnd, "prices.txt": "9"} {
		member, _ := archive.Create(name)
		_, _ = io.WriteString(member, text)
	}
	_ = archive.Close() // a buffer does not fail
	_, subset := subsetOf(t, source.String(), 1)
	if err := subset.Pack(&packed, "part.ifczip"); err != nil {
		t.Fatal(err)
	}
	read, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil || len(read.File) != 1 || read.File[0].Name != "part.ifc" {
		t.Errorf("got %v, %v; want the one member part.ifc", read, err)
	}
}

func TestTheZeroSubsetIsEmptyAndRefusesToBeWritten(t *testing.T) {
	var subset step.Subset
	file, _ := subsetOf(t, subsetHeader+"DATA;\n#1=A(1);\n"+subsetEnd)
	first, _ := file.Instance(1)
	for _, in := range []step.Instance{first, {}} {
		if subset.Include(in) || subset.Has(in) || subset.SetParam(in, 0, step.Int(2)) == nil {
			t.Errorf("%s became a member", in.ID())
		}
	}
	_, addErr := subset.Add("A")
	_, writeErr := subset.WriteTo(io.Discard)
	packErr := subset.Pack(io.Discard, "a.ifczip")
	if addErr == nil || writeErr == nil || packErr == nil || subset.Len() != 0 {
		t.Errorf("got %v, %v, %v and %d instances; want three errors and none", addErr, writeErr, packErr, subset.Len())
	}
}
