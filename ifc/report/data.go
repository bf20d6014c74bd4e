package report

import (
	"encoding/json"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/nodekey"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// A document is what the page shows. Its parts refer to each other by index.
// Instance numbers are strings, since a JavaScript number has only 53 bits.
type document struct {
	Title        string            `json:"title,omitzero"`
	Date         string            `json:"date"` // such as 2026-03-01
	File         string            `json:"file"`
	Files        []string          `json:"files,omitzero"` // the short names, if there are several
	Notes        []string          `json:"notes,omitzero"` // on how several files relate
	Project      string            `json:"project"`
	Schema       string            `json:"schema"`
	Partial      bool              `json:"partial"`                // part of the file could not be read
	DerivedPorts int               `json:"derived_ports,omitzero"` // how many the model's author has not stated
	Systems      []system          `json:"systems"`
	Storeys      []storey          `json:"storeys"`
	Elements     []element         `json:"elements"`
	Ports        []port            `json:"ports"`
	Links        []link            `json:"links"`
	Sets         []json.RawMessage `json:"sets"` // the distinct sets, each as [title, name, value, name, value, ...]
	Rules        []rule            `json:"rules"`
	Coverage     network.Coverage  `json:"coverage"`
	IsSelection  bool              `json:"selection,omitzero"`  // the findings and the coverage are those of a selection
	Comparison   *comparison       `json:"comparison,omitzero"` // nil unless two revisions are drawn
	Takeoff      []takeoffRow      `json:"takeoff"`             // the table of systems

	Selected        string `json:"selected,omitzero"` // names the selection
	SelectsNothing  bool   `json:"selects_nothing,omitzero"`
	Derived         string `json:"derived,omitzero"` // counts all that is derived, in words
	HasDerivedSizes bool   `json:"-"`                // deriving has written some nominal sizes
	DerivedLinks    int    `json:"derived_connections,omitzero"`
	OmitsProperties bool   `json:"properties_omitted,omitzero"`
	WasDerived      bool   `json:"-"` // ports were looked for in the bodies, so the page need not advise that

	ReplacedNames   int  `json:"replaced_names,omitzero"`   // how many different ones seemed to hold a path
	WithoutVelocity int  `json:"without_velocity,omitzero"` // the ports that a limit could not be applied to
	LacksDoubts     bool `json:"doubts_unknown,omitzero"`   // the file was derived earlier, and keeps no doubts

	replaced map[string]bool // the names that ReplacedNames counts
}

// A system is an entry of the list beside the drawing. It may also stand for ports that are in none.
type system struct {
	Name    string `json:"name"`
	Type    string `json:"system_type,omitzero"`
	Meaning string `json:"meaning,omitzero"`
	Colour  string `json:"colour,omitzero"` // that of most of its segments in the model

	names words.Phrase
}

type takeoffRow struct {
	Name      string     `json:"name"`
	File      string     `json:"file,omitzero"`
	Type      string     `json:"system_type,omitzero"`
	Meaning   string     `json:"meaning,omitzero"`
	System    int        `json:"system"` // -1 if it has no ports of its own
	Depth     int        `json:"depth"`
	Kinds     []ifc.Kind `json:"kinds,omitzero"`
	Elements  int        `json:"elements"`
	Terminals int        `json:"terminals"`
	Portless  int        `json:"without_ports"`
	Pieces    int        `json:"pieces"`
	OpenEnds  int        `json:"open_ends"` // open ports and dead ends
	amount
	Sizes []sizeAmount `json:"sizes,omitzero"`
}

// An amount is a [network.Amount], in metres.
type amount struct {
	Length     float64 `json:"length"`
	Segments   int     `json:"segments"`
	Estimated  int     `json:"estimated"`
	Unmeasured int     `json:"unmeasured"`
}

type sizeAmount struct {
	Size      string `json:"size"`
	IsDerived bool   `json:"derived,omitzero"`
	amount
}

type comparison struct {
	Old     string   `json:"old"`
	Notes   []string `json:"notes,omitzero"`
	Changes []change `json:"changes"`
}

// A change is an element that differs, or a connection.
type change struct {
	Kind     diff.Kind    `json:"kind"` // the first of Kinds, which gives the colour
	Kinds    []diff.Kind  `json:"kinds"`
	Lines    []string     `json:"lines,omitzero"`
	Elements []int        `json:"elements,omitzero"`
	Position *ifc.Vector  `json:"position,omitzero"` // of a connection
	Before   []ifc.Vector `json:"before,omitzero"`   // the outline of a moved element at its old place
}

type storey struct {
	Name      string   `json:"name"`
	Elevation *float64 `json:"elevation"`
}

type object struct {
	ID       step.ID `json:"id,string"`
	File     string  `json:"file,omitzero"` // one of the document's Files
	GlobalID string  `json:"global_id"`
	Name     string  `json:"name,omitzero"`
	Sets     []int   `json:"sets,omitzero"`

	derived derivedValues
	model   int      // as in [network.Node]
	sets    []string // the JSON of each set, until the builder replaces it with an index in Sets
}

func (o object) key() nodekey.Key { return nodekey.Key{Model: o.model, ID: o.ID} }

type element struct {
	object
	Class  string `json:"class"`
	Role   string `json:"role"`
	Type   string `json:"type,omitzero"`
	Tag    string `json:"tag,omitzero"`
	Storey int    `json:"storey"`          // -1 for none
	Colour string `json:"colour,omitzero"` // in the model's own styles

	storey ifc.Object // until the builder replaces it with the index in Storey
}

type port struct {
	object
	Element      int           `json:"element"` // -1 for none
	Direction    ifc.Direction `json:"direction,omitzero"`
	Kind         ifc.Kind      `json:"kind,omitzero"`
	DeclaredKind ifc.Kind      `json:"predefined_type,omitzero"`
	SystemType   string        `json:"system_type,omitzero"`
	Systems      []string      `json:"systems"` // the first gives the port its colour
	Size         string        `json:"size,omitzero"`
	Position     *ifc.Vector   `json:"position,omitzero"`
	Open         bool          `json:"open,omitzero"`
	IsOutline    bool          `json:"outline,omitzero"` // it is no port, but a point to draw an element without ports by
	IsDerived    bool          `json:"derived,omitzero"`
	IsUnsaved    bool          `json:"unsaved,omitzero"` // it is derived in memory, so its number is not in the file
	IsTap        bool          `json:"tap,omitzero"`     // it is not one of its segment's two ends
	In           []int         `json:"in"`               // the index of each of Systems
	measures

	systems []ifc.Object // until the builder replaces them with the indexes in In
}

// measures are in SI units. A size is a diameter, or a width and a height.
type measures struct {
	Nominal        []float64 `json:"nominal,omitzero"`
	HasDerivedSize bool      `json:"derived_size,omitzero"` // of Nominal
	Outer          []float64 `json:"outer,omitzero"`
	VolumeFlow     *float64  `json:"volume_flow,omitzero"`
	MassFlow       *float64  `json:"mass_flow,omitzero"`
	Velocity       *float64  `json:"velocity,omitzero"`
}

type link struct {
	From     int  `json:"from"`
	To       int  `json:"to"`
	Directed bool `json:"directed,omitzero"`
	Inferred bool `json:"inferred,omitzero"`
	Derived  bool `json:"derived,omitzero"`
}

type rule struct {
	Code     string        `json:"code"`
	Severity step.Severity `json:"severity"`
	When     string        `json:"when"`
	Cure     string        `json:"cure"`
	Findings []finding     `json:"findings"`
	IsDoubt  bool          `json:"doubt,omitzero"` // the findings are those of deriving, not of the check
}

type finding struct {
	Message  string `json:"message"`
	Ports    []int  `json:"ports,omitzero"`
	Elements []int  `json:"elements,omitzero"`

	Cure     string      `json:"cure,omitzero"`
	FaultID  string      `json:"fault,omitzero"`
	Position *ifc.Vector `json:"position,omitzero"`

	// These are of an element that is not in Elements.
	Whereabouts string `json:"whereabouts,omitzero"`
	GlobalID    string `json:"global_id,omitzero"`
	Storey      string `json:"storey,omitzero"`
}
