package ifc_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
)

func TestValidateSchema(t *testing.T) {
	for data, want := range map[string]string{
		"":                                      "",
		"#5=IFCNOTHING();":                      "unknown-class",
		"#5=IFCELEMENT(@,$,$,$,$,$,$);":         "abstract-class",
		"#5=IFCDIRECTION((1.,0.),$);":           "attribute-count",
		"#5=IFCDIRECTION(('1',0.));":            "attribute-type",
		"#5=IFCRELNESTS(@,$,$,#30,(#10));":      "attribute-type",
		"#5=IFCDIRECTION((1,0.));":              "integer-for-real",
		"#5=IFCDIRECTION((1.));":                "aggregate",
		"#5=IFCDIRECTION($);":                   "required",
		"#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.ELL.);": "enumeration",
		"#5=IFCPROPERTYSINGLEVALUE('P',$,IFCGLOBALLYUNIQUEID('x'),$);": "select",
		"#5=IFCMATERIAL('" + strings.Repeat("x", 256) + "',$,$);":      "string-width",
		"#5=IFCRELNESTS(@,$,$,#10,(#20));":                             "inverse",
		"#5=IFCVECTOR(#99,1.);":                                        "dangling-reference",
		"#5=IFCGROUP('4000000000000000000000',$,$,$,$);":               "global-id",
		"#5=IFCGROUP('0000000000000000000010',$,$,$,$);":               "duplicate-global-id",
	} {
		if got := strings.Join(findingCodes(parse(t, onePort+data).ValidateSchema()), " "); got != want {
			t.Errorf("%s gives %q, want %q", data, got, want)
		}
	}
}

func TestValidatePropertySets(t *testing.T) {
	const label = "IFCPROPERTYSINGLEVALUE('ConnectionSubtype',$,IFCLABEL('x'),$)"
	const ductSet = "Pset_DistributionPortTypeDuct"
	for _, c := range []struct{ set, property, want string }{
		{ductSet, label, ""},
		{"Anything", label, ""},
		{"Pset_Anything", label, "pset-name"},
		{"Pset_DistributionPortTypePipe", label, "pset-applicability"},
		{"Pset_DistributionPortCommon", label, "pset-property"},
		{ductSet, "IFCPROPERTYSINGLEVALUE('NominalHeight',$,IFCREAL(1.),$)", "pset-type"},
		{ductSet, "IFCPROPERTYSINGLEVALUE('ConnectionType',$,IFCLABEL('FLANGED'),$)", "pset-type"},
		{ductSet, "IFCPROPERTYSINGLEVALUE('NominalHeight',$,IFCPOSITIVELENGTHMEASURE(0.),$)", "pset-value"},
		{ductSet, "IFCPROPERTYBOUNDEDVALUE('Pressure',$,IFCPRESSUREMEASURE(1.),IFCPRESSUREMEASURE(2.),$,$)", "pset-value"},
	} {
		m := parse(t, strings.Replace(withProperty(c.property+";"), "'S'", "'"+c.set+"'", 1))
		if got := strings.Join(findingCodes(m.ValidatePropertySets()), " "); got != c.want {
			t.Errorf("%s with %s gives %q, want %q", c.set, c.property, got, c.want)
		}
	}
}

func TestSetsOfIFC2X3ApplyToThePredefinedTypeInTheirName(t *testing.T) {
	for predefined, want := range map[string][]string{"FAUCET": nil, "MIXING": {"pset-applicability"}} {
		m := get(ifc.Read(strings.NewReader(source("IFC2X3", "#1=IFCVALVETYPE(@,$,$,$,(#2),$,$,$,."+predefined+`.);
#2=IFCPROPERTYSET(@,'Pset_ValveTypeFaucet',$,(#3));#3=IFCPROPERTYSINGLEVALUE('Finish',$,IFCTEXT('x'),$);`))))(t)
		equal(t, findingCodes(m.ValidatePropertySets()), want)
	}
}

func TestThePlantIsValid(t *testing.T) { wantValid(t, open(t, "plant")) }
