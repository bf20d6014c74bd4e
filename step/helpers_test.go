package step_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/step"
)

const (
	header = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','2026-01-05T09:00:00',(''),(''),'','','');
FILE_SCHEMA(('S'));
ENDSEC;
`
	footer = "ENDSEC;\nEND-ISO-10303-21;\n"
)

// wrap makes a file whose first instance is on line 8.
func wrap(data string) string { return header + "DATA;\n" + data + "\n" + footer }

// parse reads a file that may be damaged, and checks that it is written back unchanged.
func parse(t *testing.T, text string, opts ...step.Option) *step.File {
	t.Helper()
	f, err := step.Parse([]byte(text), opts...)
	if err != nil && !errors.Is(err, step.ErrPartial) {
		t.Fatal(err)
	}
	if written(t, f) != text {
		t.Error("writing changes the bytes")
	}
	return f
}

func written(t *testing.T, f *step.File) string {
	t.Helper()
	var out bytes.Buffer
	if n, err := f.WriteTo(&out); err != nil || n != int64(out.Len()) {
		t.Fatalf("WriteTo = %d, %v; wrote %d", n, err, out.Len())
	}
	return out.String()
}

func canonical(t *testing.T, f *step.File) string {
	t.Helper()
	var out strings.Builder
	must(t, f.WriteCanonical(&out))
	return out.String()
}

func instance(t *testing.T, f *step.File, id step.ID) step.Instance {
	t.Helper()
	in, ok := f.Instance(id)
	if !ok {
		t.Fatalf("%s is missing: %v", id, f.Diagnostics())
	}
	return in
}

func ids(instances []step.Instance) (out []step.ID) {
	for _, in := range instances {
		out = append(out, in.ID())
	}
	return out
}

func codes(f *step.File) string {
	var out []string
	for _, d := range f.Diagnostics() {
		if d.Severity != step.Info {
			out = append(out, d.Code)
		}
	}
	return strings.Join(out, " ")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("error is %v, want one with %q", err, part)
	}
}

func wantIs(t *testing.T, err, target error) {
	t.Helper()
	if !errors.Is(err, target) {
		t.Errorf("error is %v, want one that matches %q", err, target)
	}
}

func add(t *testing.T, f *step.File, keyword string, params ...step.Value) step.Instance {
	t.Helper()
	in, err := f.Add(keyword, params...)
	must(t, err)
	return in
}
