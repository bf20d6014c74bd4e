// Package errkind makes errors that match a sentinel under errors.Is without
// having the sentinel's text in their message.
package errkind

import "fmt"

type marked struct{ cause, kind error }

func (m *marked) Error() string        { return m.cause.Error() }
func (m *marked) Unwrap() error        { return m.cause }
func (m *marked) Is(target error) bool { return target == m.kind }

// Mark returns an error that reads like err, wraps it, and also matches kind.
// It returns nil for nil.
func Mark(kind, err error) error {
	if err == nil {
		return nil
	}
	return &marked{cause: err, kind: kind}
}

// Errorf is like fmt.Errorf, but the result also matches kind.
func Errorf(kind error, format string, args ...any) error {
	return Mark(kind, fmt.Errorf(format, args...))
}
