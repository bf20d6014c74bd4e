package ifc_test

import (
	"encoding/json"
	"fmt"
	"log"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
)

func ExamplePort_MarshalJSON() {
	model, err := ifc.Open("../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	for port := range model.Ports() {
		text, err := json.Marshal(port)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.100s…\n", text)
		break
	}
	// Output: {"id":101,"global_id":"2Z4v3yuOx9BWMr819ujv7N","name":"In","description":null,"flow_direction":"SINK…
}

func TestHandlesAsJSON(t *testing.T) {
	model, err := ifc.Open("../testdata/tee-ifc4x3.ifc")
	if err != nil {
		t.Fatal(err)
	}
	type handles struct {
		Entity  ifc.Entity
		Object  ifc.Object
		Element ifc.Element
		Port    ifc.Port
	}
	var some handles
	some.Entity, _ = model.Entity(1069)
	storey, _ := model.Entity(3)
	some.Object, _ = storey.AsObject()
	tee, _ := model.Entity(110)
	some.Element, _ = tee.AsElement()
	inlet, _ := model.Entity(111)
	some.Port, _ = inlet.AsPort()

	identity := func(e ifc.Entity, class, name string) string {
		return fmt.Sprintf(`{"id":%d,"global_id":%q,"class":%q,"name":%s`, uint64(e.ID()), e.GlobalID(), class, name)
	}
	level := identity(storey, "IfcBuildingStorey", `"Level 1"`) + "}"
	fitting := identity(tee, "IfcDuctFitting", `"Tee"`)
	teeType := `{"id":32,"global_id":"1lo1W74KUQwsjsOF6fwRTH","class":"IfcDuctFittingType","name":"Tee 400/250"}`
	for value, want := range map[handles]string{
		{}: `{"Entity":null,"Object":null,"Element":null,"Port":null}`,
		some: `{"Entity":` + identity(some.Entity, "IfcRelConnectsPorts", "null") + `},"Object":` + level +
			`,"Element":` + fitting + `,"tag":null,"type":` + teeType + `,"storey":` + level +
			`,"ports":[111,112,113],"psets":[],"quantity_sets":[]}` +
			`,"Port":{"id":111,"global_id":"` + inlet.GlobalID() + `","name":"In","description":null,` +
			`"flow_direction":"SINK","predefined_type":"DUCT","system_type":"VENTILATION","kind":"DUCT",` +
			`"owner":` + fitting + `},"systems":[{"id":10,"name":"Supply air"}],"position":[3,0,2.7],` +
			`"connections":[{"port":102,"owner":100,"relations":[1069],"realizing_element":null}],` +
			`"psets":[],"quantity_sets":[]}}`,
	} {
		got, err := json.Marshal(value)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Errorf("-want +got:\n%s", diff)
		}
	}
}

func TestTheJSONOfRefusedAssignments(t *testing.T) {
	_, err := parse(t, onePort).Apply(ifc.Assignment{})
	equal(t, string(get(json.Marshal(err))(t)), `{"Assignments":[{"Index":0,"Message":"no entity is given"}]}`)
}
