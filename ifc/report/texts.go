package report

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/federation"
)

// tidyTexts takes the escapes out of the names that messages quote. Without properties, it also takes
// the folders out of the names of the files, and paths out of all other text.
func (d *document) tidyTexts(models *federation.Models) {
	clean := func(text string) string { return text }
	if d.OmitsProperties {
		d.replaced = map[string]bool{}
		files := folderRemover(models)
		clean = func(text string) string { return d.withoutPath(files.Replace(text)) }
		for _, name := range d.names() {
			*name = clean(*name)
		}
	}
	for _, message := range d.messages() {
		*message = rewrite(*message, clean)
	}
}

// names returns the texts from the models that stand alone.
func (d *document) names() []*string {
	all := []*string{&d.File, &d.Project, &d.Selected}
	all = appendEach(all, d.Files)
	for i := range d.Storeys {
		all = append(all, &d.Storeys[i].Name)
	}
	for i := range d.Systems {
		all = append(all, &d.Systems[i].Name)
	}
	for i := range d.Takeoff {
		all = append(all, &d.Takeoff[i].Name, &d.Takeoff[i].File)
	}
	for i := range d.Elements {
		e := &d.Elements[i]
		all = append(all, &e.File, &e.Name, &e.Type, &e.Tag)
	}
	for i := range d.Ports {
		p := &d.Ports[i]
		all = appendEach(append(all, &p.File, &p.Name), p.Systems)
	}
	for _, r := range d.Rules {
		for i := range r.Findings {
			all = append(all, &r.Findings[i].Whereabouts, &r.Findings[i].Storey)
		}
	}
	return all
}

// messages returns the texts that may quote names.
func (d *document) messages() []*string {
	all := appendEach(nil, d.Notes)
	for _, r := range d.Rules {
		for i := range r.Findings {
			all = append(all, &r.Findings[i].Message, &r.Findings[i].Cure)
		}
	}
	if d.Comparison != nil {
		all = appendEach(all, d.Comparison.Notes)
		for _, c := range d.Comparison.Changes {
			all = appendEach(all, c.Lines)
		}
	}
	return all
}

func appendEach(all []*string, texts []string) []*string {
	for i := range texts {
		all = append(all, &texts[i])
	}
	return all
}

// quotedPattern matches a name as %q prints it.
var quotedPattern = regexp.MustCompile(`\B"(?:[^"\\]|\\.)*"`)

// rewrite gives each quoted name of a message as it is in the model. It cleans the names, and the text between them.
func rewrite(message string, clean func(string) string) string {
	var text strings.Builder
	done := 0
	for _, span := range quotedPattern.FindAllStringIndex(message, -1) {
		name, err := strconv.Unquote(message[span[0]:span[1]])
		if err == nil {
			text.WriteString(clean(message[done:span[0]]) + `"` + clean(name) + `"`)
			done = span[1]
		}
	}
	return text.String() + clean(message[done:])
}
