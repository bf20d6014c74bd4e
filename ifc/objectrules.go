package ifc

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// The WHERE rules of objects that an edit of a text or an enumeration can break.

// namedClasses are the objects that must have a name.
var namedClasses = []string{
	"IfcTypeObject", "IfcProject", "IfcProxy", "IfcBuildingElementProxy", "IfcTask", "IfcProcedure",
	"IfcConditionCriterion",
}

// userDefinedNames gives, for each enumeration that has such a rule, the attributes that
// may name its USERDEFINED value. A class has one of them.
var userDefinedNames = map[string][]string{
	"PredefinedType":            {"ObjectType", "ElementType", "ProcessType", "ResourceType"},
	"DistributionPointFunction": {"UserDefinedFunction"},
	"EventTriggerType":          {"UserDefinedEventTriggerType"},
	"ProcedureType":             {"UserDefinedProcedureType"},
	"WorkControlType":           {"UserDefinedControlType"},
	"ObjectiveQualifier":        {"UserDefinedQualifier"},
	"BarRole":                   {"ObjectType"},
	"ActionSource":              {"ObjectType"},
	"ActionType":                {"ObjectType"},
	"TheoryType":                {"ObjectType"},
	"TimeSeriesScheduleType":    {"ObjectType"},
}

// checkRules refuses the object if it breaks a rule about an attribute that was edited.
// It lets other breaches pass, since the model had them before.
func (o Object) checkRules(edited string) error {
	if edited == "Name" && o.lacks("Name") && slices.ContainsFunc(namedClasses, o.Is) {
		return errkind.Errorf(ErrBadValue, "the schema requires a name of an %s", o.Class())
	}
	if err := o.checkPredefinedType(edited); err != nil {
		return err
	}
	// The standard's text asks this of every USERDEFINED, and the schemas of most. Ports are
	// spared, since no schema asks it of them and their sheets have no column for it.
	if o.isPort() {
		return nil
	}
	for _, enumeration := range o.AttrNames() {
		names := userDefinedNames[enumeration]
		i := slices.IndexFunc(names, o.lacks)
		if i < 0 || o.enum(enumeration) != "USERDEFINED" {
			continue
		}
		if edited == enumeration || edited == names[i] {
			return errkind.Errorf(ErrBadValue,
				"the %s USERDEFINED needs a name in %s; give both in one edit", enumeration, names[i])
		}
	}
	return nil
}

// The predefined types that some classes of structural analysis must have, or must not have.
var (
	requiredTypes = map[string]string{
		"IfcStructuralLoadCase": "LOAD_CASE", "IfcStructuralLinearAction": "CONST", "IfcStructuralPlanarAction": "CONST",
	}
	forbiddenTypes = map[string][]string{
		"IfcStructuralCurveAction": {"EQUIDISTANT"}, "IfcStructuralCurveReaction": {"SINUS", "PARABOLA"},
	}
)

func (o Object) checkPredefinedType(edited string) error {
	predefined := o.enum("PredefinedType")
	required, isFixed := requiredTypes[o.Class()]
	isWrong := isFixed && predefined != required || slices.Contains(forbiddenTypes[o.Class()], predefined)
	if edited == "PredefinedType" && isWrong {
		return errkind.Errorf(ErrBadValue, "the schema does not allow an %s to be %s", o.Class(), predefined)
	}
	return nil
}

// lacks reports whether the class has an attribute, and the entity leaves it unset or empty.
func (e Entity) lacks(attribute string) bool {
	_, exists := e.AttrPosition(attribute)
	text, _ := e.text(attribute)
	return exists && strings.TrimSpace(text) == ""
}

// decidesSets reports whether an attribute has a say in which standard sets apply.
func decidesSets(attribute string) bool {
	return attribute == "PredefinedType" || slices.Contains(userDefinedNames["PredefinedType"], attribute)
}

// A heldSet is a standard set together with an object that has it.
type heldSet struct {
	holder Object
	name   string
}

// misplacedSets lists the standard sets that do not apply to their holder: the object,
// or for a type also one of its occurrences.
func (o Object) misplacedSets() (misplaced []heldSet) {
	holders := []Object{o}
	for _, occurrence := range o.Related(TypedBy.Reversed()) {
		holders = append(holders, Object{occurrence})
	}
	for _, holder := range holders {
		for _, set := range holder.ownSets(Entity.isSet) {
			held := heldSet{holder, set.peekName()}
			if held.whyMisplaced() != "" {
				misplaced = append(misplaced, held)
			}
		}
	}
	return misplaced
}

func (h heldSet) whyMisplaced() string {
	template, ok := h.holder.model.catalogOf(h.name).Template(h.name)
	if !ok {
		return ""
	}
	return h.holder.inapplicable(template)
}

// warnOfMisplacedSets warns of the sets that applied before an edit, and no longer do.
func (ed *editor) warnOfMisplacedSets(o Object, before []heldSet) {
	known := make(map[heldSet]bool, len(before))
	for _, held := range before {
		known[held] = true
	}
	for _, held := range o.misplacedSets() {
		if !known[held] {
			ed.warnf(held.holder, CodePsetApplicability, "a set no longer applies, and is kept: %s", held.whyMisplaced())
		}
	}
}

var kindsBySet = map[string]Kind{
	"Pset_DistributionPortTypeDuct": Duct, "Pset_DistributionPortTypePipe": Pipe, "Pset_DistributionPortTypeCable": Cable,
}

// warnOfOtherKind warns of a set for one kind of port, on a port whose owner is of another. The
// templates cannot refuse that where the port has no predefined type, as none has in IFC2X3.
func (ed *editor) warnOfOtherKind(o Object, set string) {
	port, isPort := o.AsPort()
	meant := kindsBySet[psets.KeyOf(set, "").Set]
	if !isPort || meant == "" {
		return
	}
	if kind := port.Kind(); kind != "" && kind != meant {
		ed.warnf(o, CodePsetApplicability, "%s is for %s ports, but by its owner this is a %s port", set, meant, kind)
	}
}
