package step

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"
)

// Header is the content of the header section (clause 8). A field that the file
// leaves out or unset is empty.
type Header struct {
	Description         []string
	ImplementationLevel string // such as "2;1"

	Name                string
	TimeStamp           string // ISO 8601
	Author              []string
	Organization        []string
	PreprocessorVersion string
	OriginatingSystem   string
	Authorization       string

	Schemas []string

	// Others holds the optional and user-defined entities, such as FILE_POPULATION.
	Others []Record
}

// A headerField binds an attribute of a required entity to its place in a Header.
type headerField struct {
	name string
	text *string   // for a string
	list *[]string // for a list of strings
}

type headerEntity struct {
	keyword string
	fields  []headerField
}

func (h *Header) required() []headerEntity {
	return []headerEntity{
		{"FILE_DESCRIPTION", []headerField{
			{name: "description", list: &h.Description},
			{name: "implementation_level", text: &h.ImplementationLevel},
		}},
		{"FILE_NAME", []headerField{
			{name: "name", text: &h.Name},
			{name: "time_stamp", text: &h.TimeStamp},
			{name: "author", list: &h.Author},
			{name: "organization", list: &h.Organization},
			{name: "preprocessor_version", text: &h.PreprocessorVersion},
			{name: "originating_system", text: &h.OriginatingSystem},
			{name: "authorization", text: &h.Authorization},
		}},
		{"FILE_SCHEMA", []headerField{{name: "schema_identifiers", list: &h.Schemas}}},
	}
}

// optionalHeaderEntities gives the number of attributes of each.
var optionalHeaderEntities = map[string]int{
	"FILE_POPULATION": 3, "SECTION_LANGUAGE": 2, "SECTION_CONTEXT": 2, "SCHEMA_POPULATION": 1,
}

// Header returns the file's header.
func (f *File) Header() Header {
	h, _ := decodeHeader(f.header)
	return h
}

// decodeHeader fills a Header from the header's records. Unfit are the required
// entities with content that does not fit into its fields.
func decodeHeader(records []Record) (h Header, unfit []Record) {
	wanted := h.required()
	for _, record := range records {
		i := slices.IndexFunc(wanted, func(e headerEntity) bool { return e.keyword == record.Keyword })
		if i < 0 {
			h.Others = append(h.Others, Record{record.Keyword, slices.Clone(record.Params)})
			continue
		}
		whole := wanted[i].decode(record.Params)
		if !whole {
			unfit = append(unfit, record)
		}
		wanted = slices.Delete(wanted, i, i+1)
	}
	return h, unfit
}

// decode sets the entity's fields, and reports whether all parameters fitted.
func (e headerEntity) decode(params []Value) (whole bool) {
	whole = true
	for i, param := range params {
		items := []Value{param}
		if param.Kind() == KindList {
			items = param.items()
		}
		var texts []string
		for _, item := range items {
			if item.Kind() == KindString && i < len(e.fields) {
				texts = append(texts, item.text)
			} else if item.Kind() != KindUnset && !item.Equal(String("")) {
				whole = false
			}
		}
		switch {
		case i >= len(e.fields):
		case e.fields[i].list != nil:
			*e.fields[i].list = texts
		default:
			*e.fields[i].text = strings.Join(texts, ", ")
		}
	}
	return whole
}

// records gives the header in conforming shape. An entity that the standard
// does not know becomes a user-defined one.
func (h Header) records() []Record {
	var records, userDefined []Record
	for _, entity := range h.required() {
		record := Record{Keyword: entity.keyword}
		for _, field := range entity.fields {
			record.Params = append(record.Params, field.value())
		}
		records = append(records, record)
	}
	for _, other := range h.Others {
		if count, known := optionalHeaderEntities[other.Keyword]; known && count == len(other.Params) {
			records = append(records, other)
		} else {
			userDefined = append(userDefined, Record{"!" + strings.TrimPrefix(other.Keyword, "!"), other.Params})
		}
	}
	return append(records, userDefined...)
}

func (field headerField) value() Value {
	if field.list == nil {
		return String(*field.text)
	}
	if len(*field.list) == 0 {
		return List(String(""))
	}
	items := make([]Value, len(*field.list))
	for i, text := range *field.list {
		items[i] = String(text)
	}
	return List(items...)
}

// isEdition3 reports whether the implementation level is 4, which is that of edition 3.
func (f *File) isEdition3() bool {
	return len(f.header) > 0 && len(f.header[0].Params) == 2 && strings.HasPrefix(f.header[0].Params[1].text, "4;")
}

// checkHeader applies the rules of clauses 8 and 11.1.
func (r *reader) checkHeader() {
	f, required := r.file, new(Header).required()
	seen, inOrder, userDefined := map[string]bool{}, true, false
	for i, record := range f.header {
		warn := func(message string) { r.warn(CodeHeader, r.headerOffsets[i], record.Keyword+" "+message) }
		place := slices.IndexFunc(required, func(e headerEntity) bool { return e.keyword == record.Keyword })
		count, optional := optionalHeaderEntities[record.Keyword]
		switch {
		case place >= 0 && seen[record.Keyword]:
			warn("is given twice; the first is used")
		case place >= 0:
			inOrder = inOrder && place == i
			for _, message := range required[place].warnings(record.Params) {
				warn(message)
			}
		case record.Keyword[0] == '!':
			userDefined = true
		case !optional:
			warn(`is not a header entity of the standard; a user-defined one starts with "!"`)
		case count != len(record.Params):
			warn(fmt.Sprintf("has %d parameters, expected %d", len(record.Params), count))
		case userDefined:
			warn("follows a user-defined entity; those come last")
		}
		seen[record.Keyword] = true
	}
	start := 0
	if len(r.headerOffsets) > 0 {
		start = r.headerOffsets[0]
	}
	for _, entity := range required {
		if !seen[entity.keyword] {
			r.warn(CodeHeader, start, "the header has no "+entity.keyword)
			inOrder = true // a warning about the order would only repeat this one
		}
	}
	if !inOrder {
		r.warn(CodeHeader, start, "the header must start with FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, in this order")
	}
	for _, message := range f.headerInfos() {
		r.report(rawDiagnostic{severity: Info, code: CodeHeaderNote, offset: start, message: message})
	}
	r.checkSections()
}

// warnings describes what is wrong with the parameters of a required entity.
func (e headerEntity) warnings(params []Value) (messages []string) {
	if len(params) != len(e.fields) {
		messages = append(messages, fmt.Sprintf("has %d parameters, expected %d", len(params), len(e.fields)))
	}
	var wrong []string
	for i, field := range e.fields[:min(len(params), len(e.fields))] {
		switch {
		case field.list == nil && params[i].Kind() != KindString:
			wrong = append(wrong, field.name+" (a string)")
		case field.list != nil && !isListOfStrings(params[i]):
			wrong = append(wrong, field.name+" (a list of strings)")
		}
	}
	if wrong != nil {
		messages = append(messages, "has no proper value for "+strings.Join(wrong, ", "))
	}
	return messages
}

// isListOfStrings reports whether v is a list of one or more strings.
func isListOfStrings(v Value) bool {
	isOther := func(item Value) bool { return item.Kind() != KindString }
	return v.Kind() == KindList && len(v.items()) > 0 && !slices.ContainsFunc(v.items(), isOther)
}

// headerInfos describes where the header breaks rules that matter to no reader.
func (f *File) headerInfos() (messages []string) {
	h := f.Header()
	stamp := h.TimeStamp[:min(len(h.TimeStamp), len(time.DateTime))]
	if _, err := time.Parse("2006-01-02T15:04:05", stamp); err != nil {
		messages = append(messages, "the time stamp "+excerpt(h.TimeStamp)+" is not like 2026-01-31T09:00:00")
	}
	switch level := h.ImplementationLevel; {
	case !slices.Contains([]string{"2;1", "2;2", "3;1", "3;2", "4;1", "4;2", "4;3"}, level):
		messages = append(messages,
			"the implementation level "+excerpt(level)+" is none of the standard's, such as 2;1")
	case level < "4" && len(f.anchors)+len(f.externals)+len(f.signatures) > 0,
		level < "3" && len(f.sections) > 1:
		messages = append(messages, "the file has sections that its implementation level "+level+" does not allow")
	}
	isLong := func(v Value) bool { return utf8.RuneCountInString(v.text) > 256 }
	for _, entity := range h.required()[:2] {
		for _, field := range entity.fields {
			value := field.value()
			if isLong(value) || slices.ContainsFunc(value.items(), isLong) {
				messages = append(messages, entity.keyword+" has more than 256 characters in "+field.name)
			}
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(h.Schemas)))) < len(h.Schemas) {
		messages = append(messages, "FILE_SCHEMA names a schema twice")
	}
	return messages
}
