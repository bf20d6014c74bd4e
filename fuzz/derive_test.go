package fuzz

import (
	"bytes"
	"math"
	"os"
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/shape"
)

var (
	number   = regexp.MustCompile(`[(,]-?\d+(\.\d*)?`)
	extremes = []string{"0", "0.", "-1", "-1.", "1.E-12", "1.E12", "1.E308", "2", "99999999999", "$"}
)

// distort replaces numbers with extreme ones. Each three bytes choose a place and a number.
func distort(data, choices []byte) []byte {
	count := len(number.FindAllIndex(data, -1))
	replacements := map[int]string{}
	for ; len(choices) >= 3 && count > 0; choices = choices[3:] {
		place := (int(choices[0])<<8 | int(choices[1])) % count
		replacements[place] = extremes[int(choices[2])%len(extremes)]
	}
	next := -1
	return number.ReplaceAllFunc(data, func(old []byte) []byte {
		next++
		if replacements[next] == "" {
			return old
		}
		return append([]byte{old[0]}, replacements[next]...)
	})
}

// FuzzDerive asserts that any body is read without a panic and has finite mouths,
// that a plan can be applied, and that deriving the result again changes nothing.
func FuzzDerive(f *testing.F) {
	for _, name := range []string{"../testdata/bodies.ifc", "testdata/shapes.ifc"} {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data, []byte{}, []byte{})
		f.Add(data, []byte{0, 40, 0, 50, 0, 91, 0, 72}, []byte{0, 60, 1, 0, 90, 6})
	}
	f.Fuzz(func(t *testing.T, data, references, numbers []byte) {
		first, ok := derived(t, distort(rewire(data, references), numbers))
		if !ok {
			return
		}
		second, _ := derived(t, first)
		if diff := cmp.Diff(string(first), string(second)); diff != "" {
			t.Errorf("deriving a second time changed the file:\n%s", diff)
		}
	})
}

// derived returns a file with all that can be derived. It fails if the data is not a model that can be edited.
func derived(t *testing.T, data []byte) ([]byte, bool) {
	t.Helper()
	model, err := ifc.Read(bytes.NewReader(data))
	if err != nil {
		return nil, false
	}
	shapes := shape.NewReader(model)
	for entity := range model.Entities("IfcElement") {
		element, _ := entity.AsElement()
		body, _ := shapes.Body(element)
		for _, mouth := range body.Mouths() {
			if !isFinite(mouth.Centre) || !(math.Abs(mouth.Normal.Length()-1) < 1e-6) {
				t.Errorf("%s has the mouth %+v", element, mouth)
			}
		}
	}
	plan, err := derive.NewPlan(t.Context(), model, derive.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := plan.Apply(t.Context()); err != nil {
		t.Fatal(err)
	}
	return written(t, model.File()), true
}

func isFinite(v geom.Vector) bool { return v.Length() < math.Inf(1) }
