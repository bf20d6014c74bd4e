package ifc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/ifcport/ifcport/step"
)

// A warning is a diagnostic of the resolver, before its line and column are known.
type warning struct {
	instance step.Instance
	code     string
	message  string
}

// warnings is a set, because the resolver meets the same mistake many times.
type warnings struct {
	mu  sync.Mutex
	all map[warning]struct{}
}

// keptPerCode is the most diagnostics of one code that are listed, as in package step.
const keptPerCode = 1000

// Warn adds a warning about the entity to [Model.Diagnostics]. It is for packages
// that read more of a model than this one does. The same warning is kept once.
// A closed model takes none, since all its attributes seem to be missing.
func (e Entity) Warn(code, message string) {
	if !e.IsValid() || e.model.file.Closed() {
		return
	}
	w := &e.model.warnings
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.all == nil {
		w.all = map[warning]struct{}{}
	}
	w.all[warning{e.instance, code, message}] = struct{}{}
}

func (e Entity) warnf(code, format string, args ...any) { e.Warn(code, fmt.Sprintf(format, args...)) }

// sorted returns the warnings about instances that still exist, grouped by code.
func (w *warnings) sorted() []warning {
	w.mu.Lock()
	all := slices.Collect(maps.Keys(w.all))
	w.mu.Unlock()
	all = slices.DeleteFunc(all, func(w warning) bool { return !w.instance.IsValid() })
	slices.SortFunc(all, func(a, b warning) int {
		return cmp.Or(
			cmp.Compare(a.code, b.code),
			cmp.Compare(a.instance.ID(), b.instance.ID()),
			cmp.Compare(a.message, b.message),
		)
	})
	return all
}

// Diagnostics returns what reading the file found, and what the resolver has met
// in the questions asked so far, in file order.
func (m *Model) Diagnostics() []step.Diagnostic {
	all := m.file.Diagnostics()
	m.nameAttributes(all)
	if m.schemaWarning != nil {
		all = append(all, *m.schemaWarning)
	}
	counts := map[string]int{}
	for _, w := range m.warnings.sorted() {
		counts[w.code]++
		if counts[w.code] > keptPerCode {
			all[len(all)-1].Repeats++
			continue
		}
		d := step.Diagnostic{File: m.file.Name(), Severity: step.Warning, Code: w.code, Instance: w.instance.ID()}
		d.Line, d.Column = w.instance.Position()
		d.Message = d.Instance.String() + ": " + w.message
		all = append(all, d)
	}
	slices.SortStableFunc(all, func(a, b step.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return all
}

// nameAttributes rewords the diagnostics about dangling references to name the
// attribute, which package step knows only by its position. A parameter has one
// diagnostic for each such reference, in the order of the references.
func (m *Model) nameAttributes(diagnostics []step.Diagnostic) {
	type parameter struct {
		instance step.ID
		number   int // from 1
	}
	dangles := m.danglingTest()
	unnamed := map[parameter][]step.ID{}
	for i, d := range diagnostics {
		if d.Code != step.CodeDanglingReference {
			continue
		}
		e, _ := m.Entity(d.Instance)
		names := e.AttrNames()
		if d.Parameter < 1 || d.Parameter > len(names) {
			continue
		}
		key := parameter{d.Instance, d.Parameter}
		targets, seen := unnamed[key]
		if !seen {
			targets = slices.Collect(e.instance.RefsAt(d.Parameter - 1))
			targets = slices.DeleteFunc(targets, func(id step.ID) bool { return !dangles(id) })
		}
		if len(targets) == 0 {
			continue // an edit has taken the reference out
		}
		diagnostics[i].Message = fmt.Sprintf("%s: %s.%s refers to %s, which is not defined",
			d.Instance, e.Class(), names[d.Parameter-1], targets[0])
		unnamed[key] = targets[1:]
	}
}

// danglingTest returns a function that reports whether a number is defined neither
// in the file nor in its REFERENCE section.
func (m *Model) danglingTest() func(step.ID) bool {
	external := map[step.ID]bool{}
	for _, e := range m.file.Externals() {
		if id, err := e.Name.AsRef(); err == nil {
			external[id] = true
		}
	}
	return func(id step.ID) bool {
		_, defined := m.file.Instance(id)
		return !defined && !external[id]
	}
}
