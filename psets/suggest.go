package psets

import "strings"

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
	best, lower := "", strings.ToLower(name)
	for _, candidate := range candidates {
		if difference := len(candidate) - len(name); max(difference, -difference) > within {
			continue
		}
		if d := editDistance(lower, strings.ToLower(candidate)); d <= within {
			best, within = candidate, d-1
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// editDistance counts the bytes to insert, delete or replace.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal, row[j+1] = row[j+1], min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
