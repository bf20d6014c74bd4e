package step

import (
	"errors"
	"fmt"
)

// The errors that callers can test for with [errors.Is].
var (
	// ErrPartial matches the error that comes with a usable [File] when part of it
	// could not be read: a damaged instance, a number used twice, a missing end.
	// The unread bytes are kept, and [File.Diagnostics] lists each place.
	ErrPartial = errors.New("the file was read only in part")

	// ErrSyntax matches the errors of [ParseValue], and a [Diagnostic] with [CodeSyntax].
	ErrSyntax = errors.New("syntax error")

	// ErrNotFound matches the error for a position at which an instance has no
	// parameter, for an edit that refers to an undefined instance, and for the use
	// of an [Instance] that is not valid.
	ErrNotFound = errors.New("not found")

	// ErrReferenced matches the error of removing an instance that is still in use.
	ErrReferenced = errors.New("the instance is still referred to")

	// ErrUnset matches the error of an accessor that was called on $.
	ErrUnset = errors.New("value is unset")

	// ErrClosed matches the error of parsing, editing or writing after [File.Close].
	ErrClosed = errors.New("the file is closed")

	// ErrChanged matches the error of using a [Mapped] file that another program has
	// changed, and of saving over any file that has changed since it was read.
	// It is a [Diagnostic] with [CodeChanged].
	ErrChanged = errors.New("the file has changed since it was read")

	// ErrAborted is the error of [Output.Save] after [Output.Abort].
	ErrAborted = errors.New("writing was aborted")
)

// A classifiedError matches one of the errors above without repeating its text.
type classifiedError struct {
	class   error
	message string
}

func (e classifiedError) Error() string { return e.message }
func (e classifiedError) Unwrap() error { return e.class }

func notFound(format string, args ...any) error {
	return classifiedError{ErrNotFound, fmt.Sprintf(format, args...)}
}
