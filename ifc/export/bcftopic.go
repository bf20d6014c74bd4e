package export

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/uuid"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// The types here follow markup.xsd and visinfo.xsd of BCF 2.1, which fix the order of the fields.

type bcfMarkup struct {
	XMLName    xml.Name  `xml:"Markup"`
	Files      []bcfFile `xml:"Header>File"`
	Topic      bcfTopic
	Viewpoints *bcfViewpointLink
}

type bcfFile struct {
	Project    string `xml:"IfcProject,attr,omitempty"`
	Storey     string `xml:"IfcSpatialStructureElement,attr,omitempty"`
	IsExternal bool   `xml:"isExternal,attr"`
	Filename   string
	Date       string `xml:",omitempty"`
}

type bcfTopic struct {
	GUID           string `xml:"Guid,attr"`
	Type           string `xml:"TopicType,attr"`
	Status         string `xml:"TopicStatus,attr"`
	Title          string
	Index          int
	Labels         []string
	CreationDate   string
	CreationAuthor string
	Description    string
}

type bcfViewpointLink struct {
	GUID      string `xml:"Guid,attr"`
	Viewpoint string
	Snapshot  string
}

type bcfViewpoint struct {
	XMLName           xml.Name `xml:"VisualizationInfo"`
	GUID              string   `xml:"Guid,attr"`
	Components        *bcfComponents
	PerspectiveCamera *bcfCamera
}

type bcfComponents struct {
	Selection  []bcfComponent `xml:"Selection>Component"`
	Visibility struct {
		Default bool `xml:"DefaultVisibility,attr"`
	}
}

type bcfComponent struct {
	GlobalID          string `xml:"IfcGuid,attr,omitempty"`
	OriginatingSystem string `xml:",omitempty"`
	Tag               string `xml:"AuthoringToolId,omitempty"`
}

type bcfCamera struct {
	CameraViewPoint, CameraDirection, CameraUpVector bcfVector // in metres
	FieldOfView                                      float64   // in degrees, from 45 to 60
}

type bcfVector struct{ X, Y, Z float64 }

// A bcfSource holds what all topics of one check share.
type bcfSource struct {
	models  *federation.Models
	files   []bcfFile             // one for each model
	tools   map[*ifc.Model]string // that wrote them
	created string
}

func (c Check) source() bcfSource {
	s := bcfSource{
		models: cmp.Or(c.Models, federation.Of(c.Model)),
		tools:  map[*ifc.Model]string{}, created: c.Created.UTC().Format(time.RFC3339),
	}
	for _, model := range s.models.All() {
		header := model.File().Header()
		// A path would mean nothing to whoever gets the topics, so it is there only to tell two files apart.
		name := cmp.Or(filepath.ToSlash(s.models.Name(model)), filepath.Base(c.fileName()))
		file := bcfFile{IsExternal: true, Filename: name, Date: xmlDate(header.TimeStamp)}
		for project := range model.Entities("IfcProject") {
			file.Project = cmp.Or(file.Project, validGlobalID(project))
		}
		s.files = append(s.files, file)
		s.tools[model] = header.OriginatingSystem
	}
	return s
}

// xmlDate returns a time stamp as an xs:dateTime, or "" if it is none.
func xmlDate(stamp string) string {
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05"} {
		parsed, err := time.Parse(layout, stamp)
		_, offset := parsed.Zone()
		const widestOffset = 14 * 60 * 60 // that XML allows, in seconds
		if err == nil && parsed.Year() > 0 && max(offset, -offset) <= widestOffset {
			return parsed.Format(layout)
		}
	}
	return ""
}

var bcfGlobalID = regexp.MustCompile(`^[0-9A-Za-z_$]{22}$`)

// validGlobalID returns "" for one that would make a reader refuse the archive.
func validGlobalID(e ifc.Entity) string { return bcfGlobalID.FindString(e.GlobalID()) }

var topicTypes = map[step.Severity]string{step.Error: "Error", step.Warning: "Warning", step.Info: "Info"}

func (s bcfSource) markupOf(f network.Finding, index int) bcfMarkup {
	markup := bcfMarkup{Files: slices.Clone(s.files), Topic: bcfTopic{
		GUID:           f.FaultID,
		Type:           topicTypes[f.Severity],
		Status:         "Open",
		Title:          titleOf(f),
		Index:          index,
		Labels:         []string{f.Code},
		CreationDate:   s.created,
		CreationAuthor: "ifcport",
		Description:    s.descriptionOf(f),
	}}
	// Each file names the storey of its first element.
	for _, e := range slices.Backward(f.Objects) {
		storey, _ := e.Storey() // the zero Object has no GlobalId
		markup.Files[max(0, across.Number(s.models, e.Model())-1)].Storey = validGlobalID(storey.Entity)
	}
	return markup
}

// markupsOfWarnings makes a topic of each warning among the notes of the models.
func (s bcfSource) markupsOfWarnings(firstIndex int) (markups []bcfMarkup) {
	texts := s.models.NoteTexts()
	for i, note := range s.models.Notes() {
		if note.Severity != step.Warning {
			continue
		}
		asFault := network.Finding{Finding: ifc.Finding{Severity: note.Severity, Code: note.Code}}
		asFault.FaultID = uuid.For("note " + texts[i]).String()
		markup := s.markupOf(asFault, firstIndex+len(markups))
		markup.Topic.Title += ": " + filepath.Base(note.File)
		markup.Topic.Description = texts[i]
		markups = append(markups, markup)
	}
	return markups
}

// titleOf gives the code and the first two elements, on one line.
func titleOf(f network.Finding) string {
	const longestName = 60
	var names []string
	for _, e := range f.Objects[:min(len(f.Objects), 2)] {
		name := []rune(strings.Join(strings.Fields(label.Of(e.Object)), " "))
		if len(name) > longestName {
			name = append(name[:longestName-1], '…')
		}
		names = append(names, string(name))
	}
	return strings.TrimSuffix(f.Code+": "+strings.Join(names, " and "), ": ")
}

func (s bcfSource) descriptionOf(f network.Finding) string {
	const mostListed = 10
	lines := []string{f.Problem, "Cure: " + f.Cure}
	for _, e := range f.Objects[:min(len(f.Objects), mostListed)] {
		lines = append(lines, s.models.Describe(e.Entity)+": "+network.Whereabouts(e))
	}
	if rest := len(f.Objects) - mostListed; rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", rest))
	}
	if position, ok := f.Position.Get(); ok {
		lines = append(lines, fmt.Sprintf("Position: %.3f, %.3f, %.3f m", position[0], position[1], position[2]))
	}
	if s.concernsDerived(f) {
		lines = append(lines, "This concerns a port that was derived from the bodies, and that the author's model lacks.")
	}
	return strings.Join(lines, "\n")
}

func (s bcfSource) concernsDerived(f network.Finding) bool {
	if s.models.AreSeveral() {
		return slices.ContainsFunc(f.Involved, ifc.Entity.IsDerived)
	}
	return slices.ContainsFunc(f.Entities, func(id step.ID) bool {
		e, ok := s.models.First().Entity(id)
		return ok && e.IsDerived()
	})
}

// viewpointOf returns nil if there is nothing to select and no place to look at.
func (s bcfSource) viewpointOf(f network.Finding) *bcfViewpoint {
	viewpoint := bcfViewpoint{GUID: uuid.For("viewpoint " + f.FaultID).String()}
	var components bcfComponents
	components.Visibility.Default = true
	for _, e := range f.Objects {
		component := bcfComponent{GlobalID: validGlobalID(e.Entity), OriginatingSystem: s.tools[e.Model()], Tag: e.Tag()}
		if component.GlobalID != "" || component.Tag != "" {
			components.Selection = append(components.Selection, component)
			viewpoint.Components = &components
		}
	}
	if position, ok := f.Position.Get(); ok {
		viewpoint.PerspectiveCamera = cameraFor(geom.Vector(position))
	}
	if viewpoint.Components == nil && viewpoint.PerspectiveCamera == nil {
		return nil
	}
	return &viewpoint
}

// cameraFor looks at a place from nearby, so that few walls come between. It looks aslant
// and a little down, so that no run along an axis is seen end on.
func cameraFor(place geom.Vector) *bcfCamera {
	const distance = 2 // metres
	direction, _ := geom.Vector{3, 4, -1.5}.Unit()
	up, _ := geom.Vector{0, 0, 1}.Across(direction).Unit()
	written := func(v geom.Vector) bcfVector {
		v = v.Rounded(1e9)
		return bcfVector{v[0], v[1], v[2]}
	}
	return &bcfCamera{written(place.Minus(direction.Times(distance))), written(direction), written(up), 60}
}
