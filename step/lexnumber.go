package step

import (
	"strconv"
	"strings"
)

func cutSign(word string) (sign, rest string) {
	if c := at(word, 0); c == '-' || c == '+' {
		return word[:1], word[1:]
	}
	return "", word
}

// number classifies a word that starts like a number. Besides the standard's
// forms it takes what printf and its relatives write: 4e2, .5, 1.0D+02, and a
// point appended to any of them.
func (t *tokenizer) number(word string, start int) (tokenKind, string) {
	sign, rest := cutSign(word)
	whole, rest := cutDigits(rest)
	if whole != "" && rest == "" {
		return tokenInteger, word
	}
	rest, hasPoint := strings.CutPrefix(rest, ".")
	fraction, rest := cutDigits(rest)
	conforms := whole != "" && hasPoint
	var exponentSign, exponent string
	if letter := at(rest, 0); letter|0x20 == 'e' || letter|0x20 == 'd' {
		signed, unsigned := cutSign(rest[1:])
		if digits, after := cutDigits(unsigned); digits != "" {
			exponentSign, exponent = signed, digits
			rest = after
			conforms = conforms && letter == 'E'
		}
	}
	if rest == "." || rest == ".0" && exponent != "" {
		rest = ""
		conforms = false
	}
	if rest != "" || whole == "" && fraction == "" {
		if text, ok := t.notANumber(word, start); ok {
			return tokenReal, text
		}
		return tokenInvalid, "the malformed number " + excerpt(word)
	}

	text := word
	if !conforms {
		text = sign + "0" + whole + "." + fraction + "E" + exponentSign + "0" + exponent
		t.diagnose(CodeRealForm, start, excerpt(word)+
			" is not a standard real, which has digits, a point and perhaps E with an exponent; read as a real")
	}
	if len(exponent) > 2 || len(whole) > 200 {
		if _, err := strconv.ParseFloat(text, 64); err != nil {
			t.reportNotANumber(word, start)
		}
	}
	return tokenReal, text
}

// notANumber recognises how C libraries, Java and .NET print NaN and infinity:
// nan, -nan(ind)., Infinity, 1.#QNAN, -1.#IND00E+000.
func (t *tokenizer) notANumber(word string, start int) (text string, ok bool) {
	sign, name := cutSign(strings.ToUpper(word))
	if microsoft, found := strings.CutPrefix(name, "1.#"); found {
		name = strings.TrimRight(microsoft, "0E+.")
	} else {
		name = strings.TrimSuffix(strings.TrimSuffix(name, ".0"), ".")
	}
	switch name {
	case "INF", "INFINITY":
		text = sign + "Inf"
	case "NAN":
		text = "NaN"
	case "IND", "QNAN", "SNAN":
		if !strings.Contains(word, "#") {
			return "", false
		}
		text = "NaN"
	default:
		return "", false
	}
	for _, detail := range [...]string{"(ind).0", "(ind).", "(ind)", "(snan).", "(snan)"} {
		if end, found := match(t.src, t.pos, detail); found {
			t.pos = end
			break
		}
	}
	ahead := t.lookAhead(t.pos)
	ahead.skipSeparators()
	if at(t.src, ahead.pos) == '(' {
		return "", false // it is the keyword of a typed value, as in NAN(1)
	}
	t.reportNotANumber(t.src[start:t.pos], start)
	return text, true
}

func (t *tokenizer) reportNotANumber(word string, start int) {
	t.diagnose(CodeNotANumber, start,
		excerpt(word)+" is not a finite number; it counts as no value, and canonical output has $ for it")
}
