package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/step"
)

// doubtTexts explain each kind of doubt, as [network.Rule.When] does for a rule.
var doubtTexts = map[string]string{
	derive.CodeAmbiguousJoint: "a mouth fits several others equally well, so no joint was derived",
	derive.CodeNearMiss:       "two mouths are in line but apart, so no joint was derived",
	derive.CodeBlockedJoint:   "two bodies meet, but their ports or systems conflict, so no joint was derived",
	derive.CodeNoEnds:         "the body of a segment or fitting does not show where its ports belong",
	derive.CodeCrowded:        "too many bodies lie in one place to derive their joints",
	derive.CodeDisagreement:   "a stated value differs from the derived one",
	derive.CodeContradiction:  "the known directions or flows cannot all hold",
	derive.CodeRing:           "the flow can take several ways, so its share in each was not derived",
	derive.CodeUnusedProperty: "a property named for deriving has no unit that fits, or is on nothing that needs it",
}

// doubtCodes returns the codes of [Options.Doubts] in order.
func doubtCodes() []string { return slices.Sorted(maps.Keys(derive.Cures())) }

func isDoubt(code string) bool { return slices.Contains(doubtCodes(), code) }

func (b *builder) addDoubts(options Options) {
	hasDoubts := slices.ContainsFunc(b.models.All(), func(m *ifc.Model) bool { return len(options.Doubts[m]) > 0 })
	b.LacksDoubts = b.Derived != "" && !hasDoubts && !options.DoubtsAreKnown && !options.Check.PortsAreDerived
	cures := derive.Cures()
	byCode := map[string][]finding{}
	var holders ifc.Holders
	for _, model := range b.models.All() {
		prefix := ""
		if b.models.AreSeveral() {
			prefix = b.models.Name(model) + ": "
		}
		for _, f := range options.Doubts[model] {
			if slices.Contains(options.Check.Ignore, f.Code) {
				continue
			}
			var elements []ifc.Element
			for _, o := range holders.OfFinding(model, f) {
				elements = append(elements, ifc.Element{Object: o})
			}
			message := prefix + strings.TrimSuffix(f.Message, "; "+cures[f.Code])
			message = b.messageOf(f.Code, message, elements)
			byCode[f.Code] = append(byCode[f.Code], b.place(message, b.keysIn(model, f.Entities), elements))
		}
	}
	for _, code := range slices.Sorted(maps.Keys(byCode)) {
		b.Rules = append(b.Rules, rule{
			Code: code, Severity: step.Warning, When: doubtTexts[code], Cure: cures[code],
			Findings: byCode[code], IsDoubt: true,
		})
	}
	for _, code := range doubtCodes() {
		if slices.Contains(options.Check.Ignore, code) {
			b.Coverage.Ignored = append(b.Coverage.Ignored, code)
		}
	}
}
