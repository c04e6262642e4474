package blame

import "strings"

// Nearest returns the first of the candidates that are closest to a misspelt
// name, or "" if none is close.
func Nearest(name string, candidates []string) string {
	const longest = 64
	wanted := []rune(strings.ToLower(name))
	if len(wanted) > longest {
		return ""
	}
	best, allowed := "", min(2, len(wanted)/3)
	for _, candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if candidate == name || max(len(other)-len(wanted), len(wanted)-len(other)) > allowed {
			continue
		}
		if d := editDistance(wanted, other); d <= allowed {
			best, allowed = candidate, d-1
		}
	}
	return best
}

// editDistance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
