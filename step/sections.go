package step

import (
	"slices"
	"strings"
)

// Anchor gives a name by which other files can refer to a value (clause 9).
type Anchor struct {
	Name string
	Item Value
	Tags []Tag
}

// Tag is a named value that is attached to an [Anchor].
type Tag struct {
	Name string
	Item Value
}

// External is an instance or value that another file defines (clause 10).
type External struct {
	Name Value // a reference, or the name of a value instance
	URI  string
}

// Section describes a DATA section. Both fields are empty for a plain "DATA;".
type Section struct {
	Name, Schema string
}

// Anchors returns the ANCHOR section.
func (f *File) Anchors() []Anchor { return slices.Clone(f.anchors) }

// Externals returns the REFERENCE section. Nothing in it is ever fetched.
func (f *File) Externals() []External { return slices.Clone(f.externals) }

// Signatures returns the base64 text of each SIGNATURE section, unverified.
func (f *File) Signatures() []string { return slices.Clone(f.signatures) }

// Sections returns the DATA sections.
func (f *File) Sections() []Section {
	sections := make([]Section, len(f.sections))
	for i, params := range f.sections {
		sections[i], _ = decodeSection(params)
	}
	return sections
}

func decodeSection(params []Value) (s Section, ok bool) {
	if len(params) != 2 || params[0].Kind() != KindString || params[1].Kind() != KindList ||
		len(params[1].items()) != 1 || params[1].items()[0].Kind() != KindString {
		return Section{}, false
	}
	return Section{Name: params[0].text, Schema: params[1].items()[0].text}, true
}

func (r *reader) checkSections() {
	f, names, schemas := r.file, map[string]bool{}, map[string]bool{}
	for _, schema := range f.Header().Schemas {
		name, _, _ := strings.Cut(schema, " ")
		schemas[strings.ToUpper(name)], schemas[strings.ToUpper(schema)] = true, true
	}
	for i, params := range f.sections {
		s, ok := decodeSection(params)
		message := ""
		switch {
		case params == nil && len(f.sections) == 1:
		case !ok:
			message = "expected a name and one schema, as in DATA('plant',('IFC4'));"
		case names[s.Name]:
			message = "the name " + excerpt(s.Name) + " is used twice"
		case !schemas[strings.ToUpper(s.Schema)]:
			message = "FILE_SCHEMA does not list " + excerpt(s.Schema)
		}
		names[s.Name] = true
		if message != "" {
			r.warn(CodeHeader, r.dataOffsets[i], "DATA section: "+message)
		}
	}
}

func (p *parser) anchor(node *anchorNode) Anchor {
	anchor := Anchor{Name: node.Name, Item: p.value(&node.Item)}
	for i := range node.Tags {
		tag := &node.Tags[i]
		// The token is in upper case, but a tag's name keeps its case, so it is read again.
		spelled := tokenizer{src: p.src, pos: tag.Name.Pos.Offset}
		anchor.Tags = append(anchor.Tags, Tag{Name: strings.Clone(spelled.word()), Item: p.value(&tag.Item)})
	}
	return anchor
}

func (a Anchor) appendText(b []byte) []byte {
	b = append(b, "<"+a.Name+">="...)
	b = appendValue(b, a.Item)
	for _, tag := range a.Tags {
		b = append(b, "{"+tag.Name+":"...)
		b = appendValue(b, tag.Item)
		b = append(b, '}')
	}
	return append(b, ';')
}
