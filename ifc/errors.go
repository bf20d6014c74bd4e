package ifc

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// The errors that callers can test for with errors.Is.
var (
	// ErrNotIFC matches the error for a STEP file of another schema.
	ErrNotIFC = errors.New("not an IFC model")
	// ErrNotFound matches the error for an entity, class, attribute, standard set,
	// property or connection that does not exist. It is [step.ErrNotFound] and
	// [psets.ErrNotFound].
	ErrNotFound = step.ErrNotFound
	// ErrAmbiguous matches the error for a name that several entities have.
	ErrAmbiguous = errors.New("the name is ambiguous")
	// ErrInvalidHandle matches the error for a handle that is not valid (see
	// [Entity.IsValid]).
	ErrInvalidHandle = errors.New("the handle is not valid")
	// ErrWrongModel matches the error for a handle that belongs to another model.
	ErrWrongModel = errors.New("the handle belongs to another model")

	// ErrBadValue matches the error for a value that cannot be parsed, or that the
	// schema or a template does not allow. It is [psets.ErrBadValue].
	ErrBadValue = psets.ErrBadValue
	// ErrWrongUnit matches the error for a unit that is unknown or does not fit the
	// value. It is [psets.ErrWrongUnit].
	ErrWrongUnit = psets.ErrWrongUnit
	// ErrNotApplicable matches the error for a set that the object may not have, and
	// for a connection that the port cannot take.
	ErrNotApplicable = errors.New("not applicable")
	// ErrInherited matches the error for removing a value that comes from the type.
	ErrInherited = errors.New("the value is inherited")
	// ErrNotEditable matches the error for what assignments and SetProperty do not
	// change: a GlobalId, a reference, a table or a complex property.
	ErrNotEditable = errors.New("not editable")
	// ErrConnected matches the error for connecting a port that has a connection.
	ErrConnected = errors.New("the port is connected already")
)

// refusedByStep marks an error of writing a value as [ErrBadValue], as for a text that
// is not UTF-8, unless the value was not the cause.
func refusedByStep(err error) error {
	if errors.Is(err, step.ErrClosed) || errors.Is(err, step.ErrNotFound) {
		return err
	}
	return errkind.Mark(ErrBadValue, err)
}

// AssignmentError says why one assignment was refused.
type AssignmentError struct {
	Index int // among the assignments
	Err   error
	// Reason is Err without the "Set.Property: " that it may start with, for callers
	// who show the target in another way.
	Reason error
}

func newAssignmentError(index int, err error) AssignmentError {
	refusal := AssignmentError{Index: index, Err: err, Reason: err}
	if named, ok := errors.AsType[*targetError](err); ok {
		refusal.Reason = named.reason
	}
	return refusal
}

// Error gives the message of Err.
func (e AssignmentError) Error() string {
	if e.Err == nil {
		return "the assignment was refused"
	}
	return e.Err.Error()
}

// Unwrap returns Err.
func (e AssignmentError) Unwrap() error { return e.Err }

// MarshalJSON gives an object with the members Index and Message, the text of Err.
func (e AssignmentError) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Index   int
		Message string
	}{e.Index, e.Error()})
}

// RefusedError lists every assignment that [Model.Apply] refused.
type RefusedError struct{ Assignments []AssignmentError }

// Error gives one line for each assignment.
func (e *RefusedError) Error() string {
	lines := make([]string, len(e.Assignments))
	for i, a := range e.Assignments {
		lines[i] = a.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the assignments' errors, so that errors.Is finds a match in any.
func (e *RefusedError) Unwrap() []error {
	all := make([]error, len(e.Assignments))
	for i, a := range e.Assignments {
		all[i] = a
	}
	return all
}

// A targetError is a reason together with the attribute or property that it is about.
type targetError struct {
	target string
	reason error
}

func (e *targetError) Error() string { return e.target + ": " + e.reason.Error() }
func (e *targetError) Unwrap() error { return e.reason }

// withTarget names the target in an error, unless that is nil.
func withTarget(target string, err error) error {
	if err == nil {
		return nil
	}
	return &targetError{target, err}
}
