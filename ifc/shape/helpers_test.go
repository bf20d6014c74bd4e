package shape_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/shape"
)

const (
	origin = "{AXIS2PLACEMENT3D([0 0 0],$,$)}"
	// alongX has its z axis along the world's x, and its x axis along the world's y.
	alongX = "{AXIS2PLACEMENT3D([0 0 0],<1 0 0>,<0 1 0>)}"

	circle    = "{CIRCLEPROFILEDEF(.AREA.,$,$,100.)}"
	rectangle = "{RECTANGLEPROFILEDEF(.AREA.,$,$,400.,250.)}"
	tube      = "{RECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,400.,250.,1.,$,$)}"
)

// extruded is a metre long, along the world's x axis.
func extruded(profile string) string {
	return "{EXTRUDEDAREASOLID(" + profile + "," + alongX + ",<0 0 1>,1000.)}"
}

func mapped(item, operator string) string {
	return "{MAPPEDITEM({REPRESENTATIONMAP(" + origin + "," + ifctest.Representation("Body", item) + ")}," +
		operator + ")}"
}

func parse(t *testing.T, data string) *ifc.Model {
	t.Helper()
	model, err := ifctest.Model(data)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

// bodyOf returns the body of #10, which may be empty.
func bodyOf(model *ifc.Model) shape.Body {
	e, _ := model.Entity(10)
	element, _ := e.AsElement()
	body, _ := shape.NewReader(model).Body(element)
	return body
}

func segmentBody(t *testing.T, items ...string) shape.Body {
	t.Helper()
	model := parse(t, ifctest.Element(10, "DUCTSEGMENT", items...))
	body := bodyOf(model)
	equal(t, diagnostics(model), "")
	return body
}

func diagnostics(model *ifc.Model) string {
	var lines []string
	for _, d := range model.Diagnostics() {
		lines = append(lines, d.Code+": "+d.Message)
	}
	return strings.Join(lines, "\n")
}

func rounded(v geom.Vector, scale, steps float64) geom.Vector {
	for i, x := range v {
		v[i] = math.Round(x*scale*steps)/steps + 0
	}
	return v
}

// describe gives each mouth in millimetres, such as "[0 0 0] [-1 0 0] round 200×200", in sorted order.
func describe(mouths []shape.Mouth) string {
	var lines []string
	for _, m := range mouths {
		size := rounded(geom.Vector{m.Section.Width, m.Section.Height}, 1000, 10)
		lines = append(lines, fmt.Sprintf("%v %v %s %v×%v",
			rounded(m.Centre, 1000, 10), rounded(m.Normal, 1, 100), m.Section.Form, size[0], size[1]))
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

// ends describes the longest run.
func ends(body shape.Body) string {
	runs := body.Runs()
	if len(runs) == 0 {
		return "none"
	}
	return describe(runs[0][:])
}

// straight describes the ends of a run of a metre along the x axis.
func straight(section string) string {
	return "[0 0 0] [-1 0 0] " + section + "; [1000 0 0] [1 0 0] " + section
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
