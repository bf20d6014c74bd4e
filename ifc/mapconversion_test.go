package ifc_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

func TestMapConversion(t *testing.T) {
	const (
		inMetres    = "{PROJECTEDCRS('EPSG:25832',$,$,$,$,$,{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)})}"
		withoutUnit = "{PROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)}"
		inSets      = `#5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),{PROPERTYSET(@,'EPset_MapConversion',$,(
			{PROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(500.),$)},
			{PROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(700.),$)},
			{PROPERTYSINGLEVALUE('XAxisAbscissa',$,IFCREAL(-1.),$)}))});
			#6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),{PROPERTYSET(@,'ePSet_ProjectedCRS',$,(
			{PROPERTYSINGLEVALUE('Name',$,IFCLABEL('EPSG:25832'),$)},
			{PROPERTYSINGLEVALUE('MapUnit',$,IFCIDENTIFIER('METRE'),$)}))});`
	)
	plain := func(crs, numbers string) string { return "#5=IFCMAPCONVERSION(#2," + crs + "," + numbers + ");" }
	for name, c := range map[string]struct {
		schema, base, data string
		want               geom.Vector // for the point 1, 2, 3 m
		err                error
	}{
		"turned":               {data: plain(inMetres, "500.,700.,10.,0.,2.,0.001"), want: geom.Vector{498, 701, 13}},
		"scale left out":       {data: plain(inMetres, "500.,700.,10.,$,$,$"), want: geom.Vector{501, 702, 13}},
		"in the model's unit":  {data: plain(withoutUnit, "500.,700.,10.,$,$,$"), want: geom.Vector{1.5, 2.7, 3.01}},
		"unit told by a scale": {data: plain(withoutUnit, "500.,700.,10.,$,$,0.001"), want: geom.Vector{501, 702, 13}},
		"survey point": {
			base: "[1000 0 0]", data: plain(inMetres, "500.,700.,10.,0.,1.,0.001"), want: geom.Vector{498, 700, 13},
		},
		"factors before turning": {
			data: "#5=IFCMAPCONVERSIONSCALED(#2," + inMetres + ",500.,700.,10.,0.,1.,0.001,1.001,0.999,1.);",
			want: geom.Vector{498.002, 701.001, 13},
		},
		"rigid": {
			data: "#5=IFCRIGIDOPERATION(#2," + inMetres + ",IFCLENGTHMEASURE(500.),IFCLENGTHMEASURE(700.),$);",
			want: geom.Vector{501, 702, 3},
		},
		"sets": {schema: "IFC2X3", data: inSets, want: geom.Vector{499, 698, 3}},
		"sets with a unit of their own": {
			schema: "IFC2X3", want: geom.Vector{-0.5, 698, 3},
			data: strings.Replace(inSets, "(500.),$", "(500.),{SIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)}", 1),
		},
		"none":       {err: ifc.ErrNotFound},
		"zero scale": {data: plain(inMetres, "500.,700.,10.,$,$,0."), err: ifc.ErrBadValue},
		"no offset":  {data: plain(inMetres, "$,700.,10.,$,$,$"), err: ifc.ErrBadValue},
		"degrees": {
			data: "#5=IFCRIGIDOPERATION(#2,{GEOGRAPHICCRS('EPSG:4326',$,$,$,$,$)}," +
				"IFCPLANEANGLEMEASURE(9.),IFCPLANEANGLEMEASURE(48.),$);",
			err: ifc.ErrBadValue,
		},
	} {
		t.Run(name, func(t *testing.T) {
			project, schema := ifctest.Millimetres, "IFC4X3_ADD2"
			if c.base != "" {
				project = strings.Replace(project, "[0 0 0]", c.base, 1)
			}
			if c.schema != "" {
				schema = c.schema
			}
			model, err := ifc.Read(strings.NewReader(ifctest.Text(schema, project+c.data)))
			if err != nil {
				t.Fatal(err)
			}
			conversion, err := model.MapConversion()
			if !errors.Is(err, c.err) {
				t.Fatalf("got the error %v, want %v", err, c.err)
			}
			got := conversion.ToMap.Point(geom.Vector{1, 2, 3})
			if err == nil && (got.Distance(c.want) > 1e-9 || conversion.CRS != "EPSG:25832") {
				t.Errorf("got %v in %q, want %v", got, conversion.CRS, c.want)
			}
		})
	}
}

func TestAMapIsKnownByItsCodeOrItsText(t *testing.T) {
	for name, want := range map[string]string{"'WKT'": "PROJCS 32", "$": "PROJCS 32", "'EPSG:25832'": "EPSG:25832"} {
		data := "#5=IFCMAPCONVERSION(#2,#6,0.,0.,0.,$,$,$);#6=IFCPROJECTEDCRS(" + name + ",$,$,'NAP',$,$,$);" +
			"#7=IFCWELLKNOWNTEXT('PROJCS 32',#6);"
		model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC4X3_ADD2", ifctest.Millimetres+data)))
		if err != nil {
			t.Fatal(err)
		}
		got, err := model.MapConversion()
		if err != nil || got.CRS != want || got.VerticalDatum != "NAP" {
			t.Errorf("%s: got %q, %q and %v; want %q and NAP", name, got.CRS, got.VerticalDatum, err, want)
		}
	}
}
