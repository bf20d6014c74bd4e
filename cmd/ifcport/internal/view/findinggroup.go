package view

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// A findingGroup counts the findings of one code by their message.
type findingGroup struct {
	severity step.Severity
	code     string
	count    int
	messages []*message // in the order of their first finding
	byText   map[string]*message
}

// A message stands for the findings that say the same about different instances.
type message struct {
	text    string
	count   int
	samples []ifc.Finding
}

// These bound the memory of a group that has a limit, however many findings there are.
const (
	mostMessages = 1000
	mostSamples  = 3
)

// add keeps everything if the limit is 0.
func (g *findingGroup) add(found ifc.Finding, text string, limit int) {
	g.count++
	m := g.byText[text]
	if m == nil {
		if limit > 0 && len(g.messages) == mostMessages {
			return
		}
		if g.byText == nil {
			g.byText = map[string]*message{}
		}
		m = &message{text: text}
		g.byText[text] = m
		g.messages = append(g.messages, m)
	}
	m.count++
	if limit == 0 || len(m.samples) < mostSamples {
		m.samples = append(m.samples, found)
	}
}

// commonest returns as many messages as the limit allows, the most frequent first.
func (g *findingGroup) commonest(limit int) []*message {
	slices.SortStableFunc(g.messages, func(a, b *message) int { return b.count - a.count })
	if limit == 0 {
		return g.messages
	}
	return g.messages[:min(len(g.messages), limit)]
}

// withoutInstances returns a finding's message without the numbers and names of its entities.
func withoutInstances(found ifc.Finding) string {
	text := found.Message
	for _, id := range found.Entities {
		text = withoutInstance(text, id.String())
	}
	return strings.TrimPrefix(text, ": ")
}

// withoutInstance cuts the first mention of a number such as "#12", and the name in quotes after it.
func withoutInstance(text, number string) string {
	passed := ""
	for {
		before, after, found := strings.Cut(text, number)
		if !found {
			return passed + text
		}
		if after != "" && '0' <= after[0] && after[0] <= '9' { // it is the start of a longer number
			passed += before + number
			text = after
			continue
		}
		if strings.HasPrefix(after, ` "`) {
			name, _ := strconv.QuotedPrefix(after[1:]) // "" if the quote is not closed
			after = after[1+len(name):]
		}
		return passed + strings.TrimSuffix(before, " ") + after
	}
}
