package ifc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/ifcport/ifcport/step"
)

// A remark is a fault that the resolver met. The same one is met many times.
type remark struct {
	instance step.Instance
	code     string
	message  string
}

type warnings struct {
	mu  sync.Mutex
	all map[remark]struct{}
}

// keptPerCode is as in package step.
const keptPerCode = 1000

func (e Entity) warnf(code, format string, args ...any) {
	if !e.IsValid() {
		return
	}
	r := &e.model.warnings
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.all == nil {
		r.all = map[remark]struct{}{}
	}
	r.all[remark{e.instance, code, fmt.Sprintf(format, args...)}] = struct{}{}
}

// Warn adds a warning about the entity to [Model.Diagnostics]. It is for packages
// that read more of a model than this one does. The same warning is kept once.
func (e Entity) Warn(code, message string) { e.warnf(code, "%s", message) }

// Diagnostics returns what reading the file found, and what the resolver has met
// in the questions asked so far, in file order.
func (m *Model) Diagnostics() []step.Diagnostic {
	all := m.file.Diagnostics()
	for i := range all {
		m.nameAttribute(&all[i])
	}
	if m.schemaWarning != nil {
		all = append(all, *m.schemaWarning)
	}

	m.warnings.mu.Lock()
	met := slices.Collect(maps.Keys(m.warnings.all))
	m.warnings.mu.Unlock()
	slices.SortFunc(met, func(a, b remark) int {
		return cmp.Or(cmp.Compare(a.code, b.code), cmp.Compare(a.instance.ID(), b.instance.ID()), cmp.Compare(a.message, b.message))
	})
	counts := map[string]int{}
	for _, r := range met {
		if counts[r.code]++; counts[r.code] > keptPerCode {
			all[len(all)-1].Repeats++
			continue
		}
		d := step.Diagnostic{File: m.file.Name(), Severity: step.Warning, Code: r.code, Instance: r.instance.ID()}
		d.Line, d.Column = r.instance.Position()
		d.Message = d.Instance.String() + ": " + r.message
		all = append(all, d)
	}
	slices.SortStableFunc(all, func(a, b step.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return all
}

// nameAttribute rewords a diagnostic about a parameter, which step knows only by position.
func (m *Model) nameAttribute(d *step.Diagnostic) {
	if e, ok := m.Entity(d.Instance); ok && d.Parameter > 0 {
		if names := e.AttrNames(); d.Parameter <= len(names) {
			d.Message = strings.Replace(d.Message, fmt.Sprintf("parameter %d", d.Parameter), e.Class()+"."+names[d.Parameter-1], 1)
		}
	}
}
