package words

import "strings"

// IsPortSet reports whether a name is that of a standard set of ports, in the spelling of any
// schema, or with the prefix e that marks a set which the model's schema lacks.
func IsPortSet(name string) bool { return strings.Contains(name, "Pset_DistributionPort") }
