package query_test

import (
	"errors"
	"flag"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

// houseData has a pipe (10), a valve in the manner of IFC2X3 (20), a duct (30) and a
// pipe without ports (40). Each port has the number of its owner, plus one.
const houseData = `
#3=IFCBUILDINGSTOREY(@,'EG',$,$,$,$,'Ground  floor',$,$);
#4=IFCBUILDINGSTOREY(@,'OG',$,$,$,$,$,$,$);
#5=IFCDISTRIBUTIONSYSTEM(@,'Plant',$,$,$,$);
#6=IFCDISTRIBUTIONSYSTEM(@,'1_RL  R\X2\00FC\X0\cklauf',$,$,$,.HEATING.);
#7=IFCDISTRIBUTIONSYSTEM(@,'Air (east)',$,$,$,$);
#10=IFCPIPESEGMENT(@,'Pipe Types:Copper:912404',$,'Pipe Types:Copper',$,$,$,$);
#11=IFCDISTRIBUTIONPORT(@,'In','checked',$,$,$,.SINK.,.PIPE.,$);
#20=IFCFLOWCONTROLLER(@,'Valve*',$,$,$,$,'30');
#21=IFCDISTRIBUTIONPORT(@,'Out','',$,$,$,.SOURCE.,$,$);
#25=IFCVALVETYPE(@,'Ball valve',$,$,({PROPERTYSET(@,'Maker',$,(
  {PROPERTYSINGLEVALUE('Weight',$,IFCREAL(2.),$)},{PROPERTYSINGLEVALUE('Make',$,IFCLABEL('Acme'),$)}))}),
  $,$,$,.ISOLATING.);
#30=IFCDUCTSEGMENT(@,'Valve duct',$,$,$,$,'007',$);
#31=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,.DUCT.,.VENTILATION.);
#40=IFCPIPESEGMENT(@,'Spare',$,$,$,$,$,$);
#50=IFCRELNESTS(@,$,$,#10,(#11));#51=IFCRELNESTS(@,$,$,#20,(#21));#52=IFCRELNESTS(@,$,$,#30,(#31));
#53=IFCRELCONNECTSPORTS(@,$,$,#11,#21,$);
#54=IFCRELDEFINESBYTYPE(@,$,$,(#20),#25);
#55=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10,#20),#3);
#56=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#30,#40),#4);
#57=IFCRELAGGREGATES(@,$,$,#5,(#6));#58=IFCRELAGGREGATES(@,$,$,#6,(#5));
#59=IFCRELASSIGNSTOGROUP(@,$,$,(#10,#40),$,#6);#60=IFCRELASSIGNSTOGROUP(@,$,$,(#30),$,#7);
#61=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),{PROPERTYSET(@,'Mech. data',$,(
  {PROPERTYSINGLEVALUE('End Offset',$,IFCLENGTHMEASURE(19.99999999999),$)},
  {PROPERTYSINGLEVALUE('Length',$,IFCLENGTHMEASURE(387.0000839233398),$)},
  {PROPERTYSINGLEVALUE('Size',$,IFCLABEL('15 mm'),$)},
  {PROPERTYSINGLEVALUE('Id',$,IFCINTEGER(4150596484),$)},
  {PROPERTYSINGLEVALUE('a=b',$,IFCLABEL('it''s 2" or x|y'),$)},
  {PROPERTYSINGLEVALUE('Insulated',$,IFCBOOLEAN(.T.),$)}))});
#62=IFCRELDEFINESBYPROPERTIES(@,$,$,(#11),{PROPERTYSET(@,'Mech. data',$,(
  {PROPERTYSINGLEVALUE('Insulated',$,IFCBOOLEAN(.F.),$)},
  {PROPERTYLISTVALUE('Bores',$,(IFCLENGTHMEASURE(15.),IFCLENGTHMEASURE(22.)),$)}))});
#63=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),{PROPERTYSET(@,'Maker',$,({PROPERTYSINGLEVALUE('Weight',$,IFCREAL(3.),$)}))});
#64=IFCRELDEFINESBYPROPERTIES(@,$,$,(#31),{PROPERTYSET(@,'Pset_DistributionPortTypeAirConditioning',$,(
  {PROPERTYSINGLEVALUE('NominalWidth',$,IFCPOSITIVELENGTHMEASURE(250.),$)},
  {PROPERTYSINGLEVALUE('NominalHeight',$,IFCPOSITIVELENGTHMEASURE(400.),$)},
  {PROPERTYENUMERATEDVALUE('ConnectionType',$,(IFCLABEL('FLANGED')),$)},
  {PROPERTYBOUNDEDVALUE('Pressure',$,IFCPRESSUREMEASURE(500.),IFCPRESSUREMEASURE(100.),$,$)}))});
#65=IFCRELDEFINESBYPROPERTIES(@,$,$,(#40),{PROPERTYSET(@,'Pset_PipeSegmentTypeCommon',$,(
  {PROPERTYSINGLEVALUE('NominalDiameter',$,IFCPOSITIVELENGTHMEASURE(50.),$)}))});
#66=IFCRELDEFINESBYPROPERTIES(@,$,$,(#30),{ELEMENTQUANTITY(@,'Qto_DuctSegmentBaseQuantities',$,$,(
  {QUANTITYLENGTH('Girth',$,$,1300.,$)}))});
`

func house(t *testing.T) *ifc.Model {
	t.Helper()
	model, err := ifctest.Model(houseData)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

type ids = []step.ID

func list(values ...string) []string { return values }

// wantElements also checks that the filter has no unknown name.
func wantElements(t *testing.T, model *ifc.Model, filter query.Filter, want ids) {
	t.Helper()
	result, err := query.Run(t.Context(), model, filter)
	if err != nil || len(result.Unknown) > 0 {
		t.Errorf("%+v: error %v, unknown %v", filter, err, result.Unknown)
		return
	}
	elements, err := result.Elements(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var got ids
	for _, e := range elements {
		got = append(got, e.ID())
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%+v: -want +got:\n%s", filter, diff)
	}
}

func TestNames(t *testing.T) {
	model := house(t)
	for _, c := range []struct {
		filter query.Filter
		want   ids
	}{
		{query.Filter{}, ids{10, 20, 30, 40}},
		{query.Filter{Systems: list("plant")}, ids{10, 40}},
		{query.Filter{Systems: list(" 1_rl RU\u0308CKLAUF")}, ids{10, 40}},
		{query.Filter{Systems: list("Air (east)")}, ids{30}},
		{query.Filter{Systems: list("heating", "ventilation")}, ids{10, 30, 40}},
		{query.Filter{Systems: list("plant"), Invert: true}, ids{20, 30}},
		{query.Filter{Storeys: list("ground floor")}, ids{10, 20}},
		{query.Filter{Storeys: list("#4"), Kinds: list("pipe")}, ids{40}},
		{query.Filter{Storeys: list("?G"), Open: true}, ids{10, 30, 40}},
		{query.Filter{Elements: list("ifcvalve")}, ids{20}},
		{query.Filter{Elements: list("Ifc*Segment")}, ids{10, 30, 40}},
		{query.Filter{Elements: list("ball  valve")}, ids{20}},
		{query.Filter{Elements: list("Pipe Types:Copper")}, ids{10}},
		{query.Filter{Elements: list("912404", "007")}, ids{10, 30}},
		{query.Filter{Elements: list("val*")}, ids{20, 30}},
		{query.Filter{Elements: list("Valve*")}, ids{20}}, // one has exactly that name
		{query.Filter{Elements: list("#30")}, ids{30}},
		{query.Filter{Elements: list("tag:30")}, ids{20}},
	} {
		wantElements(t, model, c.filter, c.want)
	}
	if diagnostics := model.Diagnostics(); len(diagnostics) > 0 {
		t.Errorf("got %v, want no diagnostics", diagnostics)
	}
}

func TestANumberThatIsAlsoATagIsTheInstanceWithAWarning(t *testing.T) {
	model := house(t)
	wantElements(t, model, query.Filter{Elements: list("30")}, ids{30})
	got := model.Diagnostics()
	if len(got) != 1 || got[0].Code != ifc.CodeAmbiguousNumber || !strings.Contains(got[0].Message, "#20") {
		t.Errorf("got %v, want a warning that names #20", got)
	}
}

func TestConditions(t *testing.T) {
	model := house(t)
	for condition, want := range map[string]ids{
		"Pset_DistributionPortTypeDuct.NominalWidth>0.2m": {30},
		"nominalwidth >= 250":                             {30},
		"NominalWidth>250":                                nil,
		"*.NominalWidth<10in":                             {30},
		"Mech. data.End  Offset = 20mm":                   {10},
		`"Mech. data"."End Offset"<20mm`:                  nil,
		"End Offset!=2cm":                                 nil,
		"Length=0.387m":                                   {10},
		"Length=387.1":                                    nil,
		"Id=4150596485":                                   nil,
		"Id=4150596484":                                   {10},
		"*.Size>1cm":                                      {10},
		"*.Size=1.5cm":                                    {10},
		`'a=b'="it's 2"" or x|y"`:                         {10},
		`'a=b'=it's 2"*`:                                  {10},
		`'a=b'="it*"`:                                     nil,
		"Insulated=false":                                 {10},
		"Insulated=true":                                  nil,
		"element:Insulated=yes":                           {10},
		"Bores=22":                                        {10},
		"Bores!=22":                                       nil,
		"Bores!=28|35":                                    {10},
		"ConnectionType=welded|flanged":                   {30},
		"Pressure.lower<0.2kPa":                           {30},
		"Pressure.upper<0.2kPa":                           nil,
		"Pressure.set_point present":                      nil,
		"Maker.Weight=3":                                  {20},
		"Maker.Weight=2":                                  nil, // the type's is overridden
		"Maker.Make=acme":                                 {20},
		"Maker.Make!=Other":                               {20},
		"Maker.Make ABSENT":                               {10, 30, 40},
		"FlowDirection=sink":                              {10},
		"PredefinedType=isolating":                        {20},
		"Name=in":                                         {10},
		"Name=valve*":                                     {20, 30},
		"port:Name=valve*":                                nil,
		"Description present":                             {10},
		"Tag=912404":                                      {10},
		"Tag=7":                                           nil,
		"size=400x250":                                    {30},
		"size = 0.25 × 0.4 m":                             {30},
		"size=400":                                        nil,
		"size>300":                                        {30},
		"size.width>300":                                  nil,
		"size.nominal.height=0.4m":                        {30},
		"size=DN50":                                       {40},
		"Qto_*.Girth>1.2m":                                {30},
		"Girth>4' 6\"":                                    nil,
		"size=50mm":                                       {40},
		"size.outer present":                              nil,
	} {
		wantElements(t, model, query.Filter{Where: list(condition)}, want)
	}
	wantElements(t, model, query.Filter{Where: list("size>40", "size<60")}, ids{40})
}

func TestUnknownNames(t *testing.T) {
	for want, filter := range map[string]query.Filter{
		`system "Plnat"; did you mean "Plant"?`:                     {Systems: list("Plnat", "Plant"), Invert: true},
		`system "ventilaton"; did you mean "VENTILATION"?`:          {Systems: list("ventilaton")},
		`storey "Roof"; did you mean "EG", "Ground  floor" or "OG"`: {Storeys: list("Roof")},
		`element "912405"; did you mean "912404"?`:                  {Elements: list("912405")},
		`element of the class "IfcVlave"; did you mean "IfcValve"`:  {Elements: list("IfcVlave")},
		`set "Makr"; did you mean "Maker"?`:                         {Where: list("Makr.Weight absent")},
		`property "Maker.Wieght"; did you mean "Maker.Weight"`:      {Where: list("Maker.Wieght>1")},
		`attribute or property "Namme"; did you mean "Name"`:        {Where: list("Namme=x")},
	} {
		result, err := query.Run(t.Context(), house(t), filter)
		if err != nil || len(result.Unknown) != 1 || !strings.Contains(result.Unknown[0].String(), "has no "+want) {
			t.Errorf("got %v and error %v, want %s", result.Unknown, err, want)
		}
	}
}

func TestConditionsThatAreRefused(t *testing.T) {
	for condition, want := range map[string]string{
		"":                "cannot be read",
		"Width":           "cannot be read",
		"Width>":          "cannot be read",
		"=3":              "cannot be read",
		"Name= ":          "a value is missing",
		`Name="open`:      "a quote is not closed",
		"A>1 and B<2":     `"<" in column 10 is out of place`,
		"Width>wide":      "expected a number",
		"Width>3furlongs": "furlongs",
		"Length>3kg":      "at #11, kg cannot be converted to mm",
		"Length=long":     "expected a number",
		"Weight>1kg":      "the value 3 has no unit",
		"Make>1":          "is text",
		"Insulated=maybe": "=true or =false",
	} {
		_, err := query.Run(t.Context(), house(t), query.Filter{Where: list(condition)})
		isKnown := errors.Is(err, ifc.ErrBadValue) || errors.Is(err, ifc.ErrWrongUnit)
		if !isKnown || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", condition, err, want)
		}
	}
}

func TestInvertGivesTheOtherPorts(t *testing.T) {
	model := house(t)
	pieces := rapid.SampledFrom(list("size", "Name", "Bores", "port:", ".", " ", `"`, "*", "|", "22", "mm", "x", "!"))
	words := rapid.Map(rapid.SliceOfN(pieces, 1, 3), func(all []string) string { return strings.Join(all, "") })
	operators := rapid.SampledFrom(list("=", "!=", "<", ">=", " absent", ""))
	if err := flag.Set("rapid.seed", "10303"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(r *rapid.T) {
		where := list(words.Draw(r, "target") + operators.Draw(r, "operator") + words.Draw(r, "value"))
		plain, plainErr := query.Run(t.Context(), model, query.Filter{Where: where})
		others, othersErr := query.Run(t.Context(), model, query.Filter{Where: where, Invert: true})
		if (plainErr == nil) != (othersErr == nil) || plainErr == nil && len(plain.Ports)+len(others.Ports) != 3 {
			r.Errorf("got %v, %v and inverted %v, %v", plain.Ports, plainErr, others.Ports, othersErr)
		}
	})
}
