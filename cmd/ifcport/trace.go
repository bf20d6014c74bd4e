package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

type trace struct {
	*app
	out      output
	from, to string
	options  network.TraceOptions
	deriving deriving
}

func (a *app) traceCommand() *cobra.Command {
	t := &trace{app: a}
	var upstream, downstream bool
	command := &cobra.Command{
		Use:   "trace MODEL --from OBJECT",
		Short: "Follow the network from an element or port",
		Long: `Follow the network from an element or port, and print a tree that is indented at
each fork. Without --downstream or --upstream it lists all that is connected.

Within an element, flow passes only between ports of one kind and system type.
What lies beyond a connection of unknown direction is marked uncertain.`,
		Example: `  ifcport trace plant.ifc --from 100 --downstream
  ifcport trace plant.ifc --from 455 --upstream --stop-at IfcValve
  ifcport trace plant.ifc --from 105 --to 255`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case t.from == "":
				return usageError(command, errors.New("name the start with --from"))
			case upstream && downstream:
				return usageError(command,
					errors.New("give either --upstream or --downstream; with neither, the trace goes both ways"))
			case upstream:
				t.options.Way = network.Upstream
			case downstream:
				t.options.Way = network.Downstream
			}
			return a.withDerived(command.Context(), args[0], &t.deriving, t.run)
		},
	}
	flags := command.Flags()
	flags.StringVar(&t.from, "from", "", "the `OBJECT` to start at")
	flags.StringVar(&t.to, "to", "", "give the shortest path to this `OBJECT`")
	flags.BoolVar(&downstream, "downstream", false, "follow the flow")
	flags.BoolVar(&upstream, "upstream", false, "go against the flow")
	flags.StringSliceVar(&t.options.StopAt, "stop-at", nil, "end each branch at the first element of this `class`")
	flags.BoolVar(&t.options.CrossSystems, "cross-systems", false, "pass between all the ports of an element")
	t.out.addFlags(command, formatText, formatJSON)
	t.deriving.addInMemoryFlags(command, nil)
	return command
}

func (t *trace) run(model *ifc.Model) error {
	name := model.File().Name()
	t.warnIfPortless(model)
	from, err := model.Find(t.from)
	if err != nil {
		return about(name, err)
	}
	hops, err := t.follow(model, from)
	if errors.Is(err, network.ErrNoPath) {
		t.printError(about(name, err))
		t.status = exitErrors
	} else if err != nil {
		return about(name, err)
	}
	return t.out.show(view.NewTrace(name, from, t.options.Way, hops))
}

func (t *trace) follow(model *ifc.Model, from ifc.Entity) ([]network.Hop, error) {
	if t.to == "" {
		return network.Build(model).Trace(from, t.options)
	}
	to, err := model.Find(t.to)
	if err != nil {
		return nil, err
	}
	return network.Build(model).Path(from, to, t.options)
}
