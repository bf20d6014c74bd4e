package psets

import (
	"errors"
	"fmt"

	"github.com/ifcport/ifcport/step"
)

// The errors that callers can test for with errors.Is.
var (
	// ErrNotFound matches the error for a set or property that a [Catalog] does not have.
	// It is [step.ErrNotFound], so that one test serves for all packages.
	ErrNotFound = step.ErrNotFound
	// ErrBadValue matches the error for a text that is no number, and for a property
	// that its template does not allow.
	ErrBadValue = errors.New("bad value")
	// ErrWrongUnit matches the error for a unit that is unknown, missing, or cannot
	// be converted to the one that is needed.
	ErrWrongUnit = errors.New("wrong unit")
)

// A kindError matches one of the errors above, but has a message of its own.
type kindError struct {
	kind    error
	message string
}

func (e *kindError) Error() string        { return e.message }
func (e *kindError) Is(target error) bool { return target == e.kind }

func errorOf(kind error, format string, args ...any) error {
	return &kindError{kind, fmt.Sprintf(format, args...)}
}
