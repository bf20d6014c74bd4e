package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc/federation"
)

// CountUncheckedVelocities counts the connected ports that a check with these options has a limit of
// velocity for, and that have no velocity. The lack of a finding says nothing about them.
func CountUncheckedVelocities(models *federation.Models, options CheckOptions) (count int) {
	if len(options.MaxVelocity) == 0 || slices.Contains(options.Ignore, CodeVelocity) {
		return 0
	}
	ports := models.Ports()
	if options.Only != nil {
		ports = slices.Values(options.Only.Ports)
	}
	for p := range ports {
		if options.MaxVelocity[p.Kind()] == 0 || len(models.Connections(p)) == 0 {
			continue
		}
		duct, _ := p.Duct()
		pipe, _ := p.Pipe()
		if !duct.Velocity.SetPoint.Valid && !pipe.Velocity.SetPoint.Valid {
			count++
		}
	}
	return count
}
