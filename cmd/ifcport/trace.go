package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
)

type trace struct {
	*app
	out                           output
	from, to                      string
	upstream, downstream, isolate bool
	options                       network.TraceOptions
	selection                     selection
	deriving                      deriving
}

func (a *app) traceCommand() *cobra.Command {
	t := &trace{app: a}
	command := &cobra.Command{
		Use:   "trace MODEL... --from OBJECT",
		Short: "Follow the network from an element or port",
		Long: `Follow the network from an element or port, and print a tree that is indented at
each fork. Without a direction it lists all that is connected. --serves finds
the terminals that an element supplies, and --isolate the valves that shut it
off.

Within equipment, the ports' kinds and systems keep the circuits apart. Where
they do not tell, or a connection has no direction, what lies beyond is marked
uncertain. A selection narrows what is listed, and not what is followed.

` + modelsHelp,
		Example: `  ifcport trace plant.ifc --from 100 --downstream
  ifcport trace plant.ifc --from 'Valve 1' --serves
  ifcport trace plant.ifc --from 'Radiator 4' --isolate
  ifcport trace plant.ifc --from 455 --upstream --element IfcValve
  ifcport trace plant.ifc --from 105 --to 255`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			err := t.resolve()
			if err != nil {
				return usageError(command, err)
			}
			ctx := command.Context()
			return a.withNetwork(ctx, args, &t.deriving, func(n *network.Network) error { return t.run(ctx, n) })
		},
	}
	flags := command.Flags()
	flags.StringVar(&t.from, "from", "", "the `OBJECT` to start at")
	flags.StringVar(&t.to, "to", "", "give the shortest path to this `OBJECT`")
	flags.BoolVar(&t.downstream, "downstream", false, "follow the flow")
	flags.BoolVar(&t.upstream, "upstream", false, "go against the flow")
	flags.BoolVar(&t.options.ToTerminals, "serves", false,
		"follow the flow as far as the terminals; add --upstream for extract air and drains")
	flags.BoolVar(&t.isolate, "isolate", false, "find the valves or dampers to close, and the terminals that lose supply")
	flags.StringSliceVar(&t.options.StopAt, "stop-at", nil, "end each branch at the first element of this `class`")
	flags.BoolVar(&t.options.CrossSystems, "cross-systems", false, "pass between all the ports of an element")
	t.selection.addFlags(command)
	t.out.addFlags(command, formatText, formatJSON)
	t.deriving.addInMemoryFlags(command, nil)
	return command
}

// resolve checks the flags, and sets the way.
func (t *trace) resolve() error {
	o := &t.options
	isSteered := t.upstream || t.downstream || t.to != "" || o.ToTerminals || o.CrossSystems || len(o.StopAt) > 0
	switch {
	case t.from == "":
		return errors.New("name the start with --from")
	case t.upstream && t.downstream:
		return errors.New("give either --upstream or --downstream; with neither, the trace goes both ways")
	case t.isolate && isSteered:
		return errors.New("--isolate goes every way as far as the valves, " +
			"so it takes none of --upstream, --downstream, --serves, --to, --stop-at and --cross-systems")
	case t.upstream:
		o.Way = network.Upstream
	case t.downstream, o.ToTerminals:
		o.Way = network.Downstream
	}
	return nil
}

func (t *trace) run(ctx context.Context, n *network.Network) error {
	all := n.Models()
	name := originOf(all)
	t.warnOfPortless(all)
	from, err := findEnd(ctx, all, t.from)
	if err != nil {
		return about(name, err)
	}
	isListed, err := t.listed(ctx, all)
	if err != nil {
		return err
	}
	if t.isolate {
		isolation, err := n.Isolate(from)
		if err != nil {
			return about(name, t.withAdvice(from, err))
		}
		return t.out.show(view.NewIsolation(all, from, isolation, isListed))
	}
	if t.options.ToTerminals && t.to == "" {
		service, err := n.Serves(from, t.options)
		if err != nil {
			return about(name, t.withAdvice(from, err))
		}
		return t.out.show(view.NewService(all, from, t.options, service, isListed))
	}
	hops, err := t.follow(ctx, n, from)
	if errors.Is(err, network.ErrNoPath) {
		t.printError(about(name, err))
		t.status = exitErrors
	} else if err != nil {
		return about(name, t.withAdvice(from, err))
	}
	return t.out.show(view.NewTrace(all, from, t.options, hops, isListed))
}

// withAdvice points to --derive where the start is an element without ports.
func (t *trace) withAdvice(from ifc.Entity, err error) error {
	element, _ := from.AsElement()
	if t.deriving.enabled || !from.Is("IfcElement") || len(element.Ports()) > 0 {
		return err
	}
	return fmt.Errorf("%w; --derive finds ports from the bodies", err)
}

// listed returns the test for the elements that the selection has.
func (t *trace) listed(ctx context.Context, all *federation.Models) (func(ifc.Element) bool, error) {
	if !t.selection.isSet() {
		return func(ifc.Element) bool { return true }, nil
	}
	result, err := t.selection.applyToAll(ctx, t.app, all)
	if err != nil {
		return nil, err
	}
	selected := map[ifc.Element]bool{}
	for _, port := range result.Ports {
		element, _ := all.Element(port)
		selected[element] = true
	}
	return func(e ifc.Element) bool { return selected[e] }, nil
}

func (t *trace) follow(ctx context.Context, n *network.Network, from ifc.Entity) ([]network.Hop, error) {
	if t.to == "" {
		return n.Trace(from, t.options)
	}
	end, err := findEnd(ctx, n.Models(), t.to)
	if err != nil {
		return nil, err
	}
	return n.Path(from, end, t.options)
}
