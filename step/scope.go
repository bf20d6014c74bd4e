package step

// Edition 1 lets an instance hold others:
//
//	#3=&SCOPE #4=A(); #5=B(); ENDSCOPE /#4/ C(#5);
//
// Numbers are unique across the file all the same, so the inner instances are
// indexed like any other. The text of the outer one starts at its ENDSCOPE.

// openScope takes "#3=&SCOPE" at the position.
func (r *reader) openScope() bool {
	ahead := r.lookAhead(r.pos)
	name := ahead.next()
	equals := ahead.next()
	marker := ahead.next()
	if name.kind != tokenEntity || equals.kind != tokenEquals || marker.text != scopeMarker {
		return false
	}
	id := parseID(name.text)
	r.mark(id.String()+"="+scopeMarker, false)
	r.scopes = append(r.scopes, id)
	r.pos = ahead.pos
	return true
}

// closeScope takes what follows the ENDSCOPE at start.
func (r *reader) closeScope(start int) error {
	last := len(r.scopes) - 1
	r.current = r.scopes[last]
	r.scopes = r.scopes[:last]
	ok := r.exportList() && r.body(start)
	switch {
	case ok:
		r.commit(&r.scanned)
	case r.mismatch.tooDeep:
		return r.tooDeep(r.mismatch.found.start, r.current)
	default:
		r.rewind(start)
		r.skipDamage(r.mismatch, r.current)
	}
	return nil
}

// exportList scans a list such as /#4,#5/, if there is one.
func (r *reader) exportList() bool {
	r.skipSeparators()
	if at(r.src, r.pos) != '/' {
		return true
	}
	if !r.expect(tokenSlash, `"/"`) {
		return false
	}
	for range maxUnlisted / 4 {
		name := r.next()
		if name.kind != tokenEntity {
			return r.fail(name, "the name of an exported instance")
		}
		r.file.exported[parseID(name.text)] = true
		if tok := r.next(); tok.kind != tokenComma {
			return tok.kind == tokenSlash || r.fail(tok, `"," or "/"`)
		}
	}
	return r.fail(r.next(), "a shorter export list")
}
