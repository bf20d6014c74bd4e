package step

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"

	"github.com/ifcport/ifcport/step/internal/codepage"
)

// AppendNumbers appends the numbers of the parameter at a position, counted from
// 0, and returns the longer slice. It is meant for the coordinates and indices of
// meshes: it gives what [Instance.Param] and [Value.AsReal] give, but reads the
// usual spellings without building values or allocating anything but the slice.
//
// The parameter is either a list of numbers, and width is its length, or a list
// of equally long lists of numbers, which are appended one after another, and
// width is the length of each. Integers count as numbers. Any other parameter,
// or a number that is not finite, gives an error and numbers at its old length.
func (in Instance) AppendNumbers(numbers []float64, position int) (all []float64, width int, err error) {
	err = in.file.guard(func() error {
		all, width, err = in.appendNumbers(numbers, position)
		return err
	})
	if err != nil {
		return numbers, 0, err
	}
	return all, width, nil
}

func (in Instance) appendNumbers(numbers []float64, position int) (all []float64, width int, err error) {
	all, width, ok := in.appendPlainNumbers(numbers, position)
	if ok {
		return all, width, nil
	}
	var param Value
	// An optional list is often unset, and the mesh beside it is not to be parsed to learn that.
	if !in.isPlainlyUnset(position) {
		param, err = in.Param(position)
	}
	if err != nil {
		return numbers, 0, err
	}
	all, width, err = param.appendNumbers(numbers)
	if err != nil {
		return numbers, 0, fmt.Errorf("%s: the parameter at position %d: %w", in.ID(), position, err)
	}
	return all, width, nil
}

func (in Instance) isPlainlyUnset(position int) bool {
	src, start, ok := in.findParameter(position)
	return ok && at(src, start) == '$'
}

// findParameter returns the text that holds the instance, and where in it the parameter at
// a position starts. It fails for an unusual spelling, which is left to the grammar.
func (in Instance) findParameter(position int) (src string, start int, ok bool) {
	var t tokenizer
	err := t.startAt(in)
	if err != nil || t.loose || position < 0 {
		return "", 0, false
	}
	if !t.skipToParams(in.Keyword()) || !t.skipToParameter(position) {
		return "", 0, false
	}
	return t.src, skipBlanks(t.src, t.pos), true
}

// appendNumbers is AppendNumbers for a parsed parameter.
func (v Value) appendNumbers(numbers []float64) (all []float64, width int, err error) {
	lists := []Value{v}
	if v.Kind() == KindList && len(v.items()) > 0 && v.items()[0].Kind() == KindList {
		lists = v.items()
	}
	width = len(lists[0].items())
	for _, list := range lists {
		if err := list.expect(KindList); err != nil {
			return nil, 0, err
		}
		if len(list.items()) != width {
			return nil, 0, fmt.Errorf("found a list of %d items, expected %d as in the first", len(list.items()), width)
		}
		for _, item := range list.items() {
			x, err := item.AsReal()
			if err != nil {
				return nil, 0, err
			}
			if !finite(x) {
				return nil, 0, fmt.Errorf("found %v, expected a finite number", x)
			}
			numbers = append(numbers, x)
		}
	}
	return numbers, width, nil
}

// appendPlainNumbers is the fast path of AppendNumbers. It relies on the scanner
// having checked the syntax, and leaves unusual spellings and all errors to the grammar.
func (in Instance) appendPlainNumbers(numbers []float64, position int) (all []float64, width int, ok bool) {
	src, i, ok := in.findParameter(position)
	if !ok || at(src, i) != '(' {
		return nil, 0, false
	}
	i = skipBlanks(src, i+1)
	if at(src, i) != '(' {
		all, i = appendNumberList(numbers, src, i)
		return all, len(all) - len(numbers), i != 0
	}
	for at(src, i) == '(' {
		before := len(numbers)
		numbers, i = appendNumberList(numbers, src, i+1)
		if i == 0 || width != 0 && len(numbers)-before != width {
			break
		}
		width = len(numbers) - before
		i = skipBlanks(src, i)
		if at(src, i) != ',' {
			return numbers, width, at(src, i) == ')'
		}
		i = skipBlanks(src, i+1)
	}
	return nil, 0, false
}

// skipToParameter moves from the opening parenthesis of a record to the parameter
// at a position. It fails where there is none, and at a comment or a resource,
// since those can hold commas and parentheses.
func (t *tokenizer) skipToParameter(position int) bool {
	src := t.src
	i := skipBlanks(src, t.pos)
	if at(src, i) != '(' {
		return false
	}
	i++
	for depth := 1; position > 0; i++ {
		switch at(src, i) {
		case '(':
			depth++
		case ')':
			depth--
		case ',':
			if depth == 1 {
				position--
			}
		case '\'':
			i = closingApostrophe(src, i, t.page)
		case '/', '<', 0:
			return false
		}
		if depth == 0 {
			return false
		}
	}
	t.pos = i
	return true
}

// closingApostrophe finds the last byte of the well-formed string that opens at start.
func closingApostrophe(src string, start int, page *codepage.Page) int {
	end := skipPlainText(src, start+1)
	if at(src, end) == '\'' && at(src, end+1) == ',' {
		return end
	}
	// This tokenizer escapes to the heap, so it is made only for strings that need it.
	t := tokenizer{src: src, page: page, pos: start}
	t.cutString()
	return t.pos - 1
}

// appendNumberList reads one or more numbers, with commas between them, and the
// closing parenthesis. The end is 0 if anything else is there.
func appendNumberList(numbers []float64, src string, i int) (all []float64, end int) {
	for {
		x, end := readPlainNumber(src, skipBlanks(src, i))
		if end == 0 {
			return numbers, 0
		}
		numbers = append(numbers, x)
		i = skipBlanks(src, end)
		switch at(src, i) {
		case ',':
			i++
		case ')':
			return numbers, i + 1
		default:
			return numbers, 0
		}
	}
}

// maxMantissaDigits is how many decimal digits always fit into a uint64.
const maxMantissaDigits = 19

// readPlainNumber reads a finite integer or real in the standard's form. The end
// is 0 if there is none.
func readPlainNumber(src string, start int) (x float64, end int) {
	first := start
	negative := at(src, start) == '-'
	if negative {
		first++
	}
	mantissa, end := accumulateDigits(0, src, first)
	digits := end - first
	if digits == 0 {
		return 0, 0
	}
	decimals := 0
	if at(src, end) == '.' {
		point := end
		mantissa, end = accumulateDigits(mantissa, src, point+1)
		decimals = end - point - 1
	} else if mantissa == 0 {
		// The integer -0 is 0, unlike the real. A longer run of digits may have overflowed to 0.
		if digits > maxMantissaDigits {
			return 0, 0
		}
		return 0, end
	}
	if at(src, end) == 'E' || digits+decimals > maxMantissaDigits {
		return readLongNumber(src, start, end)
	}
	x = divideByPowerOfTen(mantissa, decimals)
	if negative {
		x = -x
	}
	return x, end
}

// accumulateDigits appends the digits at i to the decimal number n, which may overflow.
func accumulateDigits(n uint64, src string, i int) (sum uint64, end int) {
	for ; uint(i) < uint(len(src)) && isDigit(src[i]); i++ {
		n = n*10 + uint64(src[i]-'0')
	}
	return n, i
}

// readLongNumber reads a number that has an exponent or many digits. The digits
// before any exponent end at mantissaEnd.
func readLongNumber(src string, start, mantissaEnd int) (x float64, end int) {
	end = mantissaEnd
	if at(src, end) == 'E' {
		sign, _ := cutSign(src[end+1:])
		_, end = accumulateDigits(0, src, end+1+len(sign))
	}
	x, err := strconv.ParseFloat(src[start:end], 64)
	if err != nil {
		return 0, 0
	}
	return x, end
}

var powersOfTen = [maxMantissaDigits]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// divideByPowerOfTen returns the float64 nearest to n / 10^exponent, as strconv does.
func divideByPowerOfTen(n uint64, exponent int) float64 {
	divisor := powersOfTen[exponent]
	if n < 1<<53 {
		// Both operands are exact, so the result is rounded only once.
		return float64(int64(n)) / float64(int64(divisor))
	}
	// Divide as integers, shifted so that the quotient has 63 or 64 bits.
	nShift, divisorShift := bits.LeadingZeros64(n), bits.LeadingZeros64(divisor)
	n <<= nShift
	quotient, remainder := bits.Div64(n>>1, n<<63, divisor<<divisorShift)
	if remainder != 0 {
		quotient |= 1 // so that the conversion does not take it for a tie
	}
	const bias = 1023 // of a float64's exponent
	powerOfTwo := math.Float64frombits(uint64(bias+divisorShift-nShift-63) << 52)
	return float64(quotient) * powerOfTwo
}
