package step

// Edition 1 lets an instance hold others:
//
//	#3=&SCOPE #4=A(); #5=B(); ENDSCOPE /#4/ C(#5);
//
// Numbers are unique across the file all the same, so the inner instances are
// indexed like any other. The text of the outer one starts at its ENDSCOPE.

// openScope takes "#3=&SCOPE" at the position.
func (r *reader) openScope() bool {
	ahead := tokenizer{src: r.src, pos: r.pos}
	name := ahead.next()
	if name.kind != tokenEntity || ahead.next().kind != tokenEquals || ahead.next().text != scopeMarker {
		return false
	}
	id := parseID(name.text)
	r.mark(id.String()+"="+scopeMarker, false)
	r.scopes, r.pos = append(r.scopes, id), ahead.pos
	return true
}

// closeScope takes what follows the ENDSCOPE at start.
func (r *reader) closeScope(start int) error {
	last := len(r.scopes) - 1
	r.current, r.scopes = r.scopes[last], r.scopes[:last]
	switch {
	case r.exportList() && r.body(start):
		r.commit(&r.scanned)
	case r.problem.tooDeep:
		return r.tooDeep(r.problem.found.start, r.current)
	default:
		r.pos, r.quirks = start, r.quirks[:0]
		r.skipDamage(r.problem, r.current)
	}
	return nil
}

func (r *reader) exportList() bool {
	if r.skipSeparators(); at(r.src, r.pos) != '/' {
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
