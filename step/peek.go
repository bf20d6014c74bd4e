package step

import "strings"

// PeekString returns the parameter at a position, counted from 0, if it is a string
// of plain ASCII without escapes. It does not parse the instance, so it is a cheap
// way to choose which instances to parse. If it fails, use [Instance.Param].
func (in Instance) PeekString(position int) (string, bool) {
	t, err := in.text()
	if err != nil || t.loose || position < 0 || !t.skipToParams(in.Keyword()) || !t.skipToParameter(position) {
		return "", false
	}
	start := skipBlanks(t.src, t.pos)
	if at(t.src, start) != '\'' {
		return "", false
	}
	end := start + 1
	for end < len(t.src) && isPlainText(t.src[end]) {
		end++
	}
	next := at(t.src, end+1)
	if at(t.src, end) != '\'' || next != ',' && next != ')' {
		return "", false
	}
	// The source may be a mapping, which must not be referred to after Close.
	return strings.Clone(t.src[start+1 : end]), true
}
