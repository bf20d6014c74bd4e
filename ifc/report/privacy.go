package report

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/network"
)

// codesWithoutValues are those whose messages never quote a property. A new rule is taken to do so until it is listed.
var codesWithoutValues = []string{
	network.CodeDirectionConflict, network.CodeKindMismatch, network.CodeOverConnected, network.CodeSelfConnection,
	network.CodeUnownedPort, network.CodeMultipleOwners, network.CodeOpenPort, network.CodeMissedConnection,
	network.CodeGap, network.CodeSystemMismatch, network.CodeNoThroughFlow, network.CodeSplitSystem,
	network.CodeElementWithoutPorts, network.CodeDeadEnd, network.CodeDoubleJoint,
	derive.CodeAmbiguousJoint, derive.CodeNearMiss, derive.CodeBlockedJoint, derive.CodeNoEnds, derive.CodeCrowded,
	derive.CodeRing,
}

// messageOf returns a finding's message. If that may quote a property which is to be left out,
// it names only the elements.
func (b *builder) messageOf(code, message string, elements []ifc.Element) string {
	if !b.OmitsProperties || slices.Contains(codesWithoutValues, code) {
		return message
	}
	const leftOut = "the details are left out with the properties"
	const mostNamed = 4
	var names []string
	for _, e := range elements[:min(len(elements), mostNamed)] {
		names = append(names, b.models.Describe(e.Entity))
	}
	if len(names) == 0 {
		return leftOut
	}
	if len(elements) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(elements)-mostNamed))
	}
	return strings.Join(names, " and ") + ": " + leftOut
}

// folderRemover replaces the path of each file with its name. It numbers the files that only their folders tell apart.
func folderRemover(models *federation.Models) *strings.Replacer {
	plainNames := map[string]string{}
	for _, model := range models.All() {
		path := model.File().Name()
		plainNames[path] = filepath.Base(path)
		if name := models.Name(model); strings.ContainsAny(name, `/\`) {
			plainNames[name] = fmt.Sprintf("%s(%d)", filepath.Base(path), across.Number(models, model))
		}
	}
	delete(plainNames, "") // a model from a stream has no path
	// The longest path goes first, since one may be the start of another.
	longestFirst := func(a, b string) int { return cmp.Compare(len(b), len(a)) }
	var pairs []string
	for _, path := range slices.SortedFunc(maps.Keys(plainNames), longestFirst) {
		pairs = append(pairs, path, plainNames[path])
	}
	return strings.NewReplacer(pairs...)
}
