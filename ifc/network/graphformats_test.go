package network_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func TestNamesStayTextInEveryFormat(t *testing.T) {
	const name = "\"]; <b>&\\N\n#x"
	r := newRig(t, flows("a", "b"))
	must(t, r.get("a").SetAttr("Name", step.String(name)))
	g := r.network().ElementGraph()
	export := func(write func(io.Writer) error) []byte {
		var out bytes.Buffer
		must(t, write(&out))
		return out.Bytes()
	}
	equal(t, g.Edges, []network.Edge{{Source: r.get("a").ID(), Target: r.get("b").ID(), Directed: true}})

	var fromJSON network.Graph
	must(t, json.Unmarshal(export(g.WriteJSON), &fromJSON))
	equal(t, fromJSON, g)

	var fromXML struct {
		Data []string `xml:"graph>node>data"`
	}
	must(t, xml.Unmarshal(export(g.WriteGraphML), &fromXML))
	equal(t, fromXML.Data[2], name)

	equal(t, strings.Contains(string(export(g.WriteDOT)), `label="\"]; <b>&amp;\\N #x\n`), true)
	equal(t, strings.Contains(string(export(g.WriteMermaid)), `["#34;#93;#59; #60;b#62;#38;#92;N #35;x<br>`), true)
}
