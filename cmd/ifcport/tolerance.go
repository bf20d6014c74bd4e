package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// tolerance is a flag such as 5mm or 0.5in. A bare number is in millimetres.
type tolerance psets.Length

func (t *tolerance) addFlag(command *cobra.Command) {
	*t = tolerance(network.DefaultTolerance)
	command.Flags().Var(t, "tolerance", "how far apart two ports may lie and still touch; a bare number is in mm")
}

func (*tolerance) Type() string     { return "length" }
func (t *tolerance) String() string { return psets.Number(float64(*t)*1000).String() + "mm" }

func (t *tolerance) Set(text string) error {
	millimetre, err := psets.ParseUnit("mm")
	if err != nil {
		return err
	}
	length, err := psets.ParseLength(text, millimetre)
	if errors.Is(err, psets.ErrBadValue) || length < 0 {
		return errors.New("expected a length such as 5mm or 0.5in")
	}
	if err != nil {
		return err
	}
	*t = tolerance(length)
	return nil
}
