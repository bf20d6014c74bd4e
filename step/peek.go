package step

import "strings"

// PeekString returns the parameter at a position, counted from 0, if it is a string. It gives what
// [Instance.Param] and [Value.AsString] give, but does not parse an instance of the usual spelling.
// So it is a cheap way to choose which instances to parse.
func (in Instance) PeekString(position int) (text string, ok bool) {
	_ = in.file.guard(func() error { // Param gives the reason for a failure
		text, ok = in.peekString(position)
		return nil
	})
	return text, ok
}

// peekString returns a copy, since the source may be a mapping that is closed later.
func (in Instance) peekString(position int) (string, bool) {
	src, start, found := in.findParameter(position)
	if found && at(src, start) == '$' {
		return "", false
	}
	if !found || at(src, start) != '\'' {
		param, _ := in.Param(position) // it is unset after an error
		text, err := param.AsString()
		return text, err == nil
	}
	end := skipPlainText(src, start+1)
	next := at(src, end+1)
	if at(src, end) != '\'' || next != ',' && next != ')' {
		t := tokenizer{src: src, page: in.file.page, pos: start}
		kind, text := t.cutString()
		return strings.Clone(text), kind == tokenString
	}
	return strings.Clone(src[start+1 : end]), true
}
