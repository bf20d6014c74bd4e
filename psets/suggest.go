package psets

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Nearest returns up to three candidates that a name may be a misspelling or a part of,
// the nearest first. Case and runs of spaces do not count. It is for messages that
// suggest a name.
func Nearest(name string, candidates []string) []string {
	const most = 3
	wanted := folded(name)
	within := max(1, len(wanted)/2)
	distances := map[string]int{}
	var near []string
	for _, candidate := range candidates {
		if _, seen := distances[candidate]; seen || candidate == "" {
			continue
		}
		other := folded(candidate)
		distance := editDistance(wanted, other, within)
		if len(wanted) > 0 && strings.Contains(string(other), string(wanted)) {
			distance = min(distance, 2) // after a slip, but before a faint likeness
		} else if distance > within {
			continue
		}
		distances[candidate] = distance
		near = append(near, candidate)
	}
	slices.SortFunc(near, func(a, b string) int {
		return cmp.Or(cmp.Compare(distances[a], distances[b]), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	})
	return near[:min(most, len(near))]
}

// IsSlip reports whether two names differ, but only by a slip of the hand: in case, spaces and
// underscores, or by one character that is added, lost, wrong or swapped with the next. Names that
// differ in their digits alone, such as Flow1 and Flow2, are a series and no slip.
func IsSlip(a, b string) bool {
	const shortest = 4 // in shorter names, such as Kv and Kvs, each letter has a meaning
	isSeparator := func(r rune) bool { return r == ' ' || r == '_' }
	first := slices.DeleteFunc(folded(a), isSeparator)
	second := slices.DeleteFunc(folded(b), isSeparator)
	if slices.Equal(first, second) {
		return a != b
	}
	if max(len(first), len(second)) < shortest || editDistance(first, second, 1) > 1 {
		return false
	}
	return !slices.Equal(slices.DeleteFunc(first, unicode.IsDigit), slices.DeleteFunc(second, unicode.IsDigit))
}

// folded returns a name in lower case, with single spaces between its words.
func folded(name string) []rune {
	return []rune(strings.ToLower(strings.Join(strings.Fields(name), " ")))
}

func suggestProperty(set, name string, templates []PropertyTemplate) string {
	names := make([]string, len(templates))
	for i, t := range templates {
		names[i] = t.Name
		if KeyOf(set, t.Name) == KeyOf(set, name) {
			return "; did you mean " + t.Name + "?"
		}
	}
	return suggestion(name, names, len(name)/2)
}

// suggestion names the candidate nearest to name, if it is within so many edits.
func suggestion(name string, candidates []string, within int) string {
	best, wanted := "", folded(name)
	for _, candidate := range candidates {
		distance := editDistance(wanted, folded(candidate), within)
		if distance <= within {
			best, within = candidate, distance-1
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// editDistance counts the characters to insert, delete, replace or swap with the next.
// If that is more than within, it may return any number that is.
func editDistance(a, b []rune, within int) int {
	if max(len(a)-len(b), len(b)-len(a)) > within {
		return within + 1
	}
	// Each row holds the distances from a start of a to every start of b.
	width := len(b) + 1
	twoAbove, above, row := make([]int, width), make([]int, width), make([]int, width)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		twoAbove, above, row = above, row, twoAbove
		row[0] = i + 1
		for j := range b {
			replace := above[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, row[j]+1, above[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoAbove[j-1]+1)
			}
		}
		if slices.Min(row) > within {
			return within + 1
		}
	}
	return row[len(b)]
}
