package query

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// An operator is one of the constants below.
type operator string

const (
	equal   operator = "="
	unequal operator = "!="
	less    operator = "<"
	atMost  operator = "<="
	greater operator = ">"
	atLeast operator = ">="
	present operator = "present"
	absent  operator = "absent"
)

var operatorSynonyms = map[operator]operator{"==": equal, "<>": unequal}

func (op operator) orders() bool { return op == less || op == atMost || op == greater || op == atLeast }

// A holder says whose value a condition asks for. The zero value asks the port and its element.
type holder string

const (
	onlyPort    holder = "port:"
	onlyElement holder = "element:"
)

// of returns the objects to ask, the port first.
func (h holder) of(s subject) (objects []ifc.Object) {
	if h != onlyElement && s.isPort() {
		objects = append(objects, s.port.Object)
	}
	if h != onlyPort && s.element.IsValid() {
		objects = append(objects, s.element.Object)
	}
	return objects
}

// A condition is one entry of [Filter.Where].
type condition struct {
	text     string // as it was given
	holder   holder
	target   string // the attribute, property or size
	operator operator
	operands []operand // alternatives

	read        func(subject) []reading // the values that the target has; set for one model
	enumeration []string                // the values that it may have; nil for any

	metNominal, metOuter, metOtherUnit atomic.Bool // see [condition.notice]

	// These tell a condition that nothing meets from one that makes no sense.
	compared atomic.Bool
	mutex    sync.Mutex
	mismatch error   // why a value could not be compared
	culprit  step.ID // the lowest number with such a value, so that the message is the same in every run
}

func parseCondition(text string) (*condition, error) {
	syntax, err := parseSyntax(text)
	if err != nil {
		return nil, err
	}
	c := &condition{text: text, holder: holder(names.Fold(syntax.Holder))}
	c.operator = operator(names.Fold(syntax.Operator + syntax.Presence))
	c.operator = cmp.Or(operatorSynonyms[c.operator], c.operator)
	c.target, _ = join(syntax.Target)
	if c.target == "" {
		return nil, c.refuse(errkind.Errorf(ifc.ErrBadValue, "it names no attribute or property"))
	}
	for _, value := range syntax.Values {
		parsed, err := parseOperand(value, c.operator)
		if err != nil {
			return nil, c.refuse(err)
		}
		c.operands = append(c.operands, parsed)
	}
	return c, nil
}

func (c *condition) refuse(reason error) error {
	return fmt.Errorf("the condition %q: %w", strings.TrimSpace(c.text), reason)
}

// addConditions looks up the target of each condition in the model.
func (m *matcher) addConditions(ctx context.Context, texts []string) error {
	properties := sync.OnceValue(func() []psets.Key { return propertyNames(m.models) })
	for _, text := range texts {
		c, err := parseCondition(text)
		if err := cmp.Or(err, guard.Context(ctx)); err != nil {
			return err
		}
		c.read = m.readerOf(c, properties)
		m.checkValues(c)
		m.conditions = append(m.conditions, c)
		m.tests = append(m.tests, c.holds)
	}
	return guard.Context(ctx)
}

// holds reports whether any of the subject's values meets the condition or, for !=,
// whether it has values and none is equal.
func (c *condition) holds(s subject) bool {
	readings := c.read(s)
	if c.operator == present || c.operator == absent {
		return (len(readings) > 0) == (c.operator == present)
	}
	compared := false
	for _, r := range readings {
		for _, wanted := range c.operands {
			order, err := wanted.compare(r, c.operator)
			c.record(s, err)
			c.notice(r, wanted)
			if err != nil {
				continue
			}
			if c.operator.accepts(order) {
				return c.operator != unequal
			}
			compared = true
		}
	}
	return compared && c.operator == unequal
}

// accepts reports whether the order of a value and an operand settles the condition.
func (op operator) accepts(order int) bool {
	switch op {
	case less:
		return order < 0
	case atMost:
		return order <= 0
	case greater:
		return order > 0
	case atLeast:
		return order >= 0
	default:
		return order == 0
	}
}

// record notes how one comparison went.
func (c *condition) record(s subject, err error) {
	if c.compared.Load() {
		return
	}
	if err == nil {
		c.compared.Store(true)
		return
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if id := cmp.Or(s.port.ID(), s.element.ID()); c.mismatch == nil || id < c.culprit {
		c.mismatch, c.culprit = err, id
	}
}

// mismatch returns an error for a condition that met values, and could be compared with none.
func (m *matcher) mismatch() error {
	for _, c := range m.conditions {
		c.mutex.Lock()
		reason, culprit := c.mismatch, c.culprit
		c.mutex.Unlock()
		if reason != nil && !c.compared.Load() {
			return c.refuse(fmt.Errorf("at %s, %w", culprit, reason))
		}
	}
	return nil
}
