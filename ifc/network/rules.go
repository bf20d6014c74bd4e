package network

import "github.com/ifcport/ifcport/step"

// The codes of the rules, and of their findings. [Rules] describes each.
const (
	CodeDirectionConflict = "direction-conflict"
	CodeKindMismatch      = "kind-mismatch"
	CodeSizeMismatch      = "size-mismatch"
	CodeOverConnected     = "over-connected"
	CodeSelfConnection    = "self-connection"
	CodeUnownedPort       = "unowned-port"
	CodeMultipleOwners    = "multiple-owners"
	CodeOpenPort          = "open-port"
	CodeMissedConnection  = "missed-connection"
	CodeGap               = "gap"
	CodeShapeMismatch     = "shape-mismatch"
	CodeSystemMismatch    = "system-mismatch"
	CodeConnectorMismatch = "connector-mismatch"
	CodeRangeMismatch     = "range-mismatch"
	CodeFlowImbalance     = "flow-imbalance"
	CodeVelocity          = "velocity"
	CodeNoThroughFlow     = "no-through-flow"
	CodeSplitSystem       = "split-system"

	CodeElementWithoutPorts = "element-without-ports"
	CodeDeadEnd             = "dead-end"
	CodeDoubleJoint         = "double-joint"
)

// Rule describes one check.
type Rule struct {
	Code     string
	Severity step.Severity
	When     string // the condition under which it gives a finding
	Cure     string // a finding's own has the numbers of its ports in the place of A,B

	cureAfterDeriving string // "" if it is the same

	find    func(*survey) []finding
	applies func(*survey) bool       // whether there is anything to compare; see coverage.go
	causes  func(*survey, []finding) // may be nil; see symptoms.go
}

// Rules returns the rules, worst first.
func Rules() []Rule {
	return []Rule{
		{
			Code:     CodeDirectionConflict,
			Severity: step.Error,
			When:     "a source meets a source, or a sink a sink",
			Cure:     "correct the FlowDirection of one port",
			find:     eachJoint(judgedConflict),
			applies:  onBothSides(hasDirection),
			causes:   causesOfConflicts,
		},
		{
			Code:     CodeKindMismatch,
			Severity: step.Error,
			When:     "a duct meets a pipe, and so on",
			Cure:     "correct the PredefinedType of one port, or part them with disconnect --pair A,B",
			find:     eachJoint(kindMismatch),
			applies:  onBothSides(hasKind),
			causes:   causesAtJoints,
		},
		{
			Code:     CodeSizeMismatch,
			Severity: step.Error,
			When:     "nominal sizes differ, or else the bodies of two segments",
			Cure:     "correct one size, or put a transition between them",
			find:     eachJoint(sizeMismatch),
			applies:  someJoint(hasSizesToCompare),
			causes:   causesAtJoints,
		},
		{
			Code:     CodeOverConnected,
			Severity: step.Error,
			When:     "a port has more than one peer",
			Cure:     "put a junction there, with a port for each branch",
			find:     eachPort(overConnected),
			applies:  onBothSides(anyPort),
		},
		{
			Code:     CodeSelfConnection,
			Severity: step.Error,
			When:     "both ends are on one element",
			Cure:     "remove the connection with disconnect --pair A,B",
			find:     eachJoint(selfConnection),
			applies:  onBothSides(anyPort),
		},
		{
			Code:     CodeUnownedPort,
			Severity: step.Error,
			When:     "a port has no owner",
			Cure:     "nest the port in its element, or remove it",
			find:     eachPort(unowned),
			applies:  somePort(anyPort),
		},
		{
			Code:     CodeMultipleOwners,
			Severity: step.Error,
			When:     "a port has several owners",
			Cure:     "give each element a port of its own",
			find:     eachPort(multipleOwners),
			applies:  somePort(anyPort),
		},
		{
			Code:     CodeOpenPort,
			Severity: step.Warning,
			When:     "a port has no connection",
			Cure:     "connect it, or cap the end",
			find:     eachPort(openPort),
			applies:  somePort(anyPort),
			causes:   causesOfOpenPorts,
		},
		{
			Code:     CodeMissedConnection,
			Severity: step.Warning,
			When:     "two open ports touch and fit",
			Cure:     "join them with connect",
			find:     missedConnections,
			applies:  canFindMissed,
		},
		{
			Code:     CodeElementWithoutPorts,
			Severity: step.Warning,
			When:     "an element that carries a flow has no ports",
			Cure:     "add them with derive, which finds them from the bodies, or export the model with ports",
			find:     elementsWithoutPorts,
			applies:  hasElements,

			cureAfterDeriving: "its body shows none; join it to a run in the authoring tool, or export the model with ports",
		},
		{
			Code:     CodeDeadEnd,
			Severity: step.Warning,
			When:     "a segment or fitting has one port, and is no cap",
			Cure:     "cap the end or continue the run; if only the port is missing, derive adds it",
			find:     eachElement(deadEnd),
			applies:  someElement(isPassive),

			cureAfterDeriving: "cap the end or continue the run; its body shows no second port",
		},
		{
			Code:     CodeDoubleJoint,
			Severity: step.Warning,
			When:     "two elements are joined twice where once would do",
			Cure:     "remove one joint with disconnect --pair A,B, or delete the element that is a copy",
			find:     doubleJoints,
			applies:  onBothSides(anyPort),
		},
		{
			Code:     CodeGap,
			Severity: step.Warning,
			When:     "joined duct or pipe ports lie apart",
			Cure:     "move one element, or correct the port's placement",
			find:     eachJoint(gap),
			applies:  someJoint(hasGapToMeasure),
			causes:   causesAtJoints,
		},
		{
			Code:     CodeShapeMismatch,
			Severity: step.Warning,
			When:     "a segment's body contradicts its stated size",
			Cure:     "correct the size; the standard lets the body take precedence",
			find:     eachElement(shapeMismatch),
			applies:  somePort(hasBodyAndStatedSize),
		},
		{
			Code:     CodeSystemMismatch,
			Severity: step.Warning,
			When:     "system types differ",
			Cure:     "correct the SystemType of one port",
			find:     eachJoint(systemMismatch),
			applies:  onBothSides(hasSystemType),
			causes:   causesAtJoints,
		},
		{
			Code:     CodeConnectorMismatch,
			Severity: step.Warning,
			When:     "connection types or subtypes differ, or two plugs have one gender",
			Cure:     "correct one connector, or put an adapter between them",
			find:     eachJoint(connectorMismatch),
			applies:  someJoint(hasConnectorsToCompare),
			causes:   causesAtJoints,
		},
		{
			Code:     CodeRangeMismatch,
			Severity: step.Warning,
			When:     "ranges do not overlap, or exceed the segment's rating",
			Cure:     "correct the range, or choose another product",
			find:     rangeMismatches,
			applies:  somePort(hasRangesToCompare),
			causes:   causesAtJoints,
		},
		{
			Code:     CodeFlowImbalance,
			Severity: step.Warning,
			When:     "the flows into a segment or fitting differ from those out",
			Cure:     "correct the set points",
			find:     eachElement(flowImbalance),
			applies:  someElement(hasFlowsToBalance),
			causes:   causesOfImbalances,
		},
		{
			Code:     CodeVelocity,
			Severity: step.Warning,
			When:     "the velocity is over the limit that is given",
			Cure:     "choose a larger size, or lower the flow",
			find:     velocitiesOverLimit,
			applies:  somePort(hasVelocityAndLimit),
		},
		{
			Code:     CodeNoThroughFlow,
			Severity: step.Warning,
			When:     "a segment or fitting has only sinks or only sources",
			Cure:     "correct the FlowDirection of one port",
			find:     eachElement(noThroughFlow),
			applies:  someElement(hasDirectionsThrough),
			causes:   causesInElements,
		},
		{
			Code:     CodeSplitSystem,
			Severity: step.Info,
			When:     "a system falls into unconnected pieces",
			Cure:     "connect the pieces, or give each its own system",
			find:     splitSystems,
			applies:  somePort(isInSystem),
			causes:   causesOfSplits,
		},
	}
}
