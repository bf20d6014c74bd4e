package ifc_test

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
)

func TestTheSchemaIsGuessedFromTheContent(t *testing.T) {
	for data, want := range map[string]schema.Version{
		"#1=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$);": schema.IFC2X3,
		onePort:                                  schema.IFC4,
		onePort + "#1=IFCALIGNMENT(@,$,$,$,$,$,$);":   schema.IFC4X3,
		"#1=IFCCARTESIANPOINT((0.,0.));#2=UNKNOWN();": schema.IFC4,
	} {
		m := get(ifc.Read(strings.NewReader(source("", data))))(t)
		equal(t, m.Schema().Version(), want)
		equal(t, m.DeclaredSchema(), "")
		equal(t, findingCodes(m.ValidateSchema())[0], ifc.CodeSchemaVersion)
	}
	_, err := ifc.Read(strings.NewReader(source("", "#1=CARTESIAN_POINT('',(0.,0.));")))
	wantKind(t, err, ifc.ErrNotIFC)
}

func TestOpeningCanBeCancelled(t *testing.T) {
	const path = "../testdata/plant.ifc"
	ctx, cancel := context.WithCancel(t.Context())
	equal(t, get(ifc.OpenContext(ctx, path))(t).Schema().Version(), schema.IFC4X3)
	cancel()
	_, err := ifc.OpenContext(ctx, path)
	wantKind(t, err, context.Canceled)
	_, err = ifc.ReadContext(ctx, strings.NewReader(source("IFC4", onePort)))
	wantKind(t, err, context.Canceled)
}

func TestWhatIsNotFoundOrAmbiguous(t *testing.T) {
	m := parse(t, onePort+"#5=IFCGROUP('0000000000000000000010',$,$,$,$);")
	for _, name := range []string{"99", "#99", "0000000000000000000099", "pump"} {
		_, err := m.Find(name)
		wantKind(t, err, ifc.ErrNotFound)
	}
	_, err := m.Find("0000000000000000000010")
	wantKind(t, err, ifc.ErrAmbiguous)
	_, err = object(t, m, 10).Attr("Colour")
	wantKind(t, err, ifc.ErrNotFound)
	_, err = object(t, m, 10).Inverse("Colours")
	wantKind(t, err, ifc.ErrNotFound)
	_, err = m.Catalog().Find("Pset_Nothing")
	wantKind(t, err, ifc.ErrNotFound)
	_, _, err = m.Catalog().Place("Pset_DistributionPortCommon", "Nothing")
	wantKind(t, err, ifc.ErrNotFound)
	_, err = m.Add("IfcNothing", nil)
	wantKind(t, err, ifc.ErrNotFound)
}

func TestEachDanglingReferenceIsNamed(t *testing.T) {
	m := parse(t, onePort+"#31=IFCRELNESTS(@,$,$,#97,(#98,#20,#99));")
	var messages []string
	for _, d := range m.Diagnostics() {
		messages = append(messages, d.Message)
	}
	equal(t, messages, []string{
		"#31: IfcRelNests.RelatingObject refers to #97, which is not defined",
		"#31: IfcRelNests.RelatedObjects refers to #98, which is not defined",
		"#31: IfcRelNests.RelatedObjects refers to #99, which is not defined",
	})
}

func TestGlobalIDFor(t *testing.T) {
	// The expected value is from Python's uuid.uuid5(uuid.NAMESPACE_URL, "ifcport:a").
	equal(t, ifc.GlobalIDFor("a"), "1spnxWtCDHzQknTXKO5O1k")
	equal(t, ifc.GlobalIDFor("a") == ifc.GlobalIDFor("b"), false)
	equal(t, regexp.MustCompile(`^[0-3][\w$]{21}$`).MatchString(ifc.GlobalIDFor("")), true)
}
