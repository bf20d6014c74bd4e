package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/step"
)

// Info is the result of info.
type Info struct {
	File        string             `json:"file"`
	Schema      *string            `json:"schema"`
	ReadAs      *string            `json:"read_as"`
	Exporter    *string            `json:"exporter"`
	Header      header             `json:"header"`
	Instances   int                `json:"instances"`
	Classes     []classCount       `json:"classes"`
	Anchors     []string           `json:"anchors"`
	References  []string           `json:"references"`
	Signatures  int                `json:"signatures"`
	Diagnostics export.Diagnostics `json:"diagnostics"`
}

type header struct {
	Description         []string `json:"description"`
	ImplementationLevel string   `json:"implementation_level"`
	Name                string   `json:"name"`
	TimeStamp           string   `json:"time_stamp"`
	Author              []string `json:"author"`
	Organization        []string `json:"organization"`
	PreprocessorVersion string   `json:"preprocessor_version"`
	OriginatingSystem   string   `json:"originating_system"`
	Authorization       string   `json:"authorization"`
	Schemas             []string `json:"schemas"`
	Others              []string `json:"others"`
}

type classCount struct {
	Class string `json:"class"`
	Count int    `json:"count"`
}

// NewInfo describes a file. The model is nil unless the file is IFC.
func NewInfo(file *step.File, model *ifc.Model) Info {
	h := file.Header()
	info := Info{
		File:     file.Name(),
		Schema:   unlessZero(joined(h.Schemas)),
		Exporter: unlessZero(cmp.Or(h.OriginatingSystem, h.PreprocessorVersion)),
		Header: header{
			Description:         orEmpty(h.Description),
			ImplementationLevel: h.ImplementationLevel,
			Name:                h.Name,
			TimeStamp:           h.TimeStamp,
			Author:              orEmpty(h.Author),
			Organization:        orEmpty(h.Organization),
			PreprocessorVersion: h.PreprocessorVersion,
			OriginatingSystem:   h.OriginatingSystem,
			Authorization:       h.Authorization,
			Schemas:             orEmpty(h.Schemas),
			Others:              []string{},
		},
		Classes:     []classCount{},
		Anchors:     []string{},
		References:  []string{},
		Signatures:  len(file.Signatures()),
		Diagnostics: file.Diagnostics(),
	}
	for _, record := range h.Others {
		info.Header.Others = append(info.Header.Others, record.String())
	}
	for _, anchor := range file.Anchors() {
		info.Anchors = append(info.Anchors, anchor.Name)
	}
	for _, external := range file.Externals() {
		info.References = append(info.References, external.URI)
	}
	if model != nil {
		info.ReadAs = unlessZero(string(model.Schema().Version()))
		info.Diagnostics = model.Diagnostics()
	}
	for _, k := range file.Keywords() {
		name := k.Keyword
		if model != nil {
			if class, ok := model.Schema().Class(name); ok {
				name = class.Name()
			}
		}
		info.Instances += k.Count
		info.Classes = append(info.Classes, classCount{name, k.Count})
	}
	slices.SortStableFunc(info.Classes, func(a, b classCount) int { return b.Count - a.Count })
	return info
}

// joined lists the texts that are not empty.
func joined(texts []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" }), ", ")
}

// Print implements [View].
func (i Info) Print(page *term.Page) {
	h := i.Header
	schema := orElse(i.Schema, "none")
	if i.ReadAs != nil && *i.ReadAs != schema {
		schema += ", read as " + *i.ReadAs
	}
	signatures := ""
	if i.Signatures > 0 {
		signatures = term.Number(i.Signatures) + ", not verified"
	}
	var rows [][]term.Span
	for _, field := range [...][2]string{
		{"File", i.File},
		{"Schema", schema},
		{"Exporter", orElse(i.Exporter, "")},
		{"Toolkit", h.PreprocessorVersion},
		{"Name", h.Name},
		{"Time", h.TimeStamp},
		{"Description", joined(h.Description)},
		{"Level", h.ImplementationLevel},
		{"Author", joined(h.Author)},
		{"Organization", joined(h.Organization)},
		{"Authorization", h.Authorization},
		{"Other header", joined(h.Others)},
		{"Anchors", joined(i.Anchors)},
		{"References", joined(i.References)},
		{"Signatures", signatures},
	} {
		if field[1] != "" {
			rows = append(rows, []term.Span{term.Dim.Of(field[0]), term.Plain.Of(field[1])})
		}
	}
	page.Table(0, rows)
	page.Line()
	page.Line(term.Bold.Of(term.Count(i.Instances, "instance") + " of " + term.Count(len(i.Classes), "class")))
	for _, c := range i.Classes {
		count := term.Number(c.Count)
		widest := len(term.Number(i.Classes[0].Count))
		indent := strings.Repeat(" ", 2+widest-len(count))
		page.Line(term.Plain.Of(indent + count + "  " + c.Class))
	}
}
