package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// velocityLimits is a flag such as duct=6m/s,pipe=1.5m/s. A bare number is in m/s.
type velocityLimits map[ifc.Kind]psets.Velocity

func (*velocityLimits) Type() string { return "limits" }

func (v *velocityLimits) String() string {
	var parts []string
	for _, kind := range [...]ifc.Kind{ifc.Duct, ifc.Pipe} {
		if limit, ok := (*v)[kind]; ok {
			parts = append(parts, fmt.Sprintf("%s=%gm/s", strings.ToLower(string(kind)), limit))
		}
	}
	return strings.Join(parts, ",")
}

func (v *velocityLimits) Set(text string) error {
	if *v == nil {
		*v = velocityLimits{}
	}
	si, _ := psets.SIUnit("IfcLinearVelocityMeasure")
	for part := range strings.SplitSeq(text, ",") {
		name, quantity, _ := strings.Cut(part, "=")
		kind := ifc.Kind(strings.ToUpper(strings.TrimSpace(name)))
		x, unit, err := psets.ParseQuantity(quantity, si)
		if kind != ifc.Duct && kind != ifc.Pipe || errors.Is(err, psets.ErrBadValue) || err == nil && x <= 0 {
			return errors.New("expected positive limits such as duct=6m/s,pipe=1.5m/s")
		}
		if err != nil {
			return err
		}
		limit, err := unit.Convert(x, si)
		if err != nil {
			return err
		}
		(*v)[kind] = psets.Velocity(limit)
	}
	return nil
}

// warnOfUnknownVelocities counts the ports that a limit could not be applied to, since
// no finding for them looks like good news.
func (a *app) warnOfUnknownVelocities(all *federation.Models, options network.CheckOptions) {
	unknown := network.CountUncheckedVelocities(all, options)
	if unknown > 0 {
		a.warnOfAll(all, "no-velocity",
			"the velocity is not known, and so not checked, at "+term.Count(unknown, "connected port")+
				"; derive works it out from flows and sizes")
	}
}
