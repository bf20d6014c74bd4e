package step

import "strings"

// PeekString returns the parameter at a position, counted from 0, if it is a string
// of plain ASCII without escapes. It does not parse the instance, so it is a cheap
// way to choose which instances to parse. If it fails, use [Instance.Param].
func (in Instance) PeekString(position int) (text string, ok bool) {
	_ = in.file.guard(func() error { // Param gives the reason for a failure
		text, ok = in.plainString(position)
		return nil
	})
	return text, ok
}

func (in Instance) plainString(position int) (string, bool) {
	src, start, ok := in.findParameter(position)
	if !ok || at(src, start) != '\'' {
		return "", false
	}
	end := start + 1
	for end < len(src) && isPlainText(src[end]) {
		end++
	}
	next := at(src, end+1)
	if at(src, end) != '\'' || next != ',' && next != ')' {
		return "", false
	}
	// The source may be a mapping, which must not be referred to after Close.
	return strings.Clone(src[start+1 : end]), true
}
