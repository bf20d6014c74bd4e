package step_test

import (
	"encoding/json"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestValuesComeBackFromJSON(t *testing.T) {
	const record = `A($,*,1,1.,'D\X2\00FC\X0\se',"31",.T.,#1,(B(2.5),()),@PI,<uri>,99999999999999999999)`
	want, err := instance(t, parse(t, wrap("#1="+record+";")), 1).Records()
	must(t, err)
	text, err := json.Marshal(want)
	must(t, err)
	var got []step.Record
	must(t, json.Unmarshal(text, &got))
	equal(t, got, want)
	wantIs(t, json.Unmarshal([]byte(`"(1"`), new(step.Value)), step.ErrSyntax)
}

func TestTheJSONOfValuesAndInstances(t *testing.T) {
	f, err := step.Open(tempFile(t, wrap("#1=A( 'a', 2.50 );#2=B();")), step.Mapped())
	must(t, err)
	kept, removed := instance(t, f, 1), instance(t, f, 2)
	must(t, removed.Remove())
	text, err := json.Marshal([]any{step.Real(2.5), step.Value{}, kept, removed, step.Instance{}})
	must(t, err)
	equal(t, string(text), `["2.5","$","#1=A('a',2.5);",null,null]`)

	must(t, f.Close())
	_, err = json.Marshal(kept)
	wantIs(t, err, step.ErrClosed)
}
