package export

import (
	"archive/zip"
	"cmp"
	"context"
	"encoding/xml"
	"io"
	"time"

	"github.com/ifcport/ifcport/ifc/internal/guard"
)

type bcfVersion struct {
	XMLName         xml.Name `xml:"Version"`
	VersionID       string   `xml:"VersionId,attr"`
	DetailedVersion string
}

// WriteBCF writes a zip archive in the BIM Collaboration Format 2.1, with a topic for each
// fault. A topic's GUID is the fault's id. Its viewpoint selects the elements, and looks at
// the place if that is known; its snapshot is a placeholder. Once the context is done, it stops
// with the context's error and leaves the archive incomplete.
//
// Each warning on how several models fit together is a topic too, after those of the faults.
func (c Check) WriteBCF(ctx context.Context, w io.Writer) error {
	if err := cmp.Or(guard.Context(ctx), guard.Writer(w), guard.Inspected(c.Model, c.Models.All())); err != nil {
		return err
	}
	if c.Created.IsZero() {
		c.Created = time.Now()
	}
	archive := bcfArchive{zip.NewWriter(w), c.Created}
	if err := archive.addXML("bcf.version", bcfVersion{VersionID: "2.1", DetailedVersion: "2.1"}); err != nil {
		return err
	}
	source := c.source()
	faults := c.Faults()
	for i, fault := range faults {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		if err := archive.addTopic(source.markupOf(fault, i+1), source.viewpointOf(fault)); err != nil {
			return err
		}
	}
	for _, markup := range source.markupsOfWarnings(len(faults) + 1) {
		if err := archive.addTopic(markup, nil); err != nil {
			return err
		}
	}
	return archive.Close()
}

type bcfArchive struct {
	*zip.Writer
	modified time.Time
}

// addTopic takes nil for a topic that has nothing to show.
func (a bcfArchive) addTopic(markup bcfMarkup, viewpoint *bcfViewpoint) error {
	folder := markup.Topic.GUID + "/"
	// BCF asks for an entry for the folder itself.
	if _, err := a.CreateHeader(&zip.FileHeader{Name: folder, Modified: a.modified}); err != nil {
		return err
	}
	if viewpoint == nil {
		return a.addXML(folder+"markup.bcf", markup)
	}
	const viewpointFile = "viewpoint.bcfv"
	markup.Viewpoints = &bcfViewpointLink{GUID: viewpoint.GUID, Viewpoint: viewpointFile, Snapshot: snapshotFile}
	if err := a.addXML(folder+"markup.bcf", markup); err != nil {
		return err
	}
	if err := a.addXML(folder+viewpointFile, viewpoint); err != nil {
		return err
	}
	return a.addSnapshot(folder)
}

// addXML relies on package xml to put U+FFFD in the place of a character that XML does not allow.
func (a bcfArchive) addXML(name string, document any) error {
	text, err := xml.MarshalIndent(document, "", "  ")
	if err != nil {
		return err
	}
	file, err := a.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: a.modified})
	if err != nil {
		return err
	}
	_, err = io.WriteString(file, xml.Header+string(text)+"\n")
	return err
}
