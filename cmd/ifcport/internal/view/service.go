package view

import (
	"slices"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
)

// Service is the result of trace --serves.
type Service struct {
	Trace
	InReturn bool  `json:"in_return"`
	Gaps     []gap `json:"gaps"`
}

// NewService describes what an element or port serves.
func NewService(
	models *federation.Models, from ifc.Entity, options network.TraceOptions, service network.Service,
	isListed func(ifc.Element) bool,
) Service {
	inReturn := service.Way != options.Way
	options.Way = service.Way
	t := NewTrace(models, from, options, service.Hops, isListed)
	return Service{t, inReturn, t.describeGaps(service.Gaps)}
}

// Print implements [View].
func (v Service) Print(page *term.Page) {
	v.printTree(page)
	page.Line()
	if v.InReturn {
		page.Line(term.Plain.Of("It lies in a return, so its terminals are upstream"))
	}
	terminals := slices.DeleteFunc(slices.Clone(v.Elements), func(h *hop) bool { return !h.Terminal })
	page.Line(term.Bold.Of(v.headline(terminals)))
	for _, h := range terminals {
		printFolded(page, append([]term.Span{term.Plain.Of("  ")}, h.spans()...), "  ", h.tail())
	}
	page.Line()
	if len(v.Gaps) > 0 {
		page.Line(term.Red.Of("The model breaks off at " + term.Count(len(v.Gaps), "place") + ", so there may be more"))
		printGaps(page, v.Gaps)
		page.Line()
	}
	v.printTotals(page)
}

func (v Service) headline(terminals []*hop) string {
	certain := 0
	for _, h := range terminals {
		if h.Certain {
			certain++
		}
	}
	uncertain := len(terminals) - certain
	switch {
	case uncertain > 0 && certain == 0:
		return "May serve " + term.Count(uncertain, "terminal") + "; none is certain"
	case uncertain > 0:
		return "Serves " + term.Count(certain, "terminal") + ", and perhaps " + term.Number(uncertain) + " more"
	case len(v.Gaps) > 0:
		return "Serves " + term.Count(certain, "terminal") + " as far as the model goes"
	}
	return "Serves " + term.Count(certain, "terminal")
}
