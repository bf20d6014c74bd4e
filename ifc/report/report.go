package report

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
)

// Options adjusts [New].
type Options struct {
	Check network.CheckOptions // the tolerance, the rules to skip, and whose findings to list
	// Doubts are the findings of deriving each model, which the page lists after those of the check,
	// and counts apart. The Ignore of Check accepts their codes too.
	Doubts map[*ifc.Model][]ifc.Finding
	// DoubtsAreKnown says that the models have just been derived, so that a lack of doubts means that there
	// are none. Otherwise the page of a derived model says that it cannot list them.
	DoubtsAreKnown bool

	// Filter is the one that made the selection. It serves only to name that on the page.
	Filter query.Filter

	// Title heads the page, in the place of the file's name.
	Title string
	// Date is the day that the page bears. If it is zero, that is [DefaultDate].
	Date time.Time
	// OmitProperties leaves out the property sets and what comes from them: nominal sizes, flows,
	// velocities and the details of findings about them. It also replaces each name
	// that seems to hold a path with "(path)".
	OmitProperties bool
}

// Report is a model's network with its findings, as they were when [New] was
// called. It keeps no reference to the model.
type Report struct{ data *document }

// New checks the network of a model and gathers its report. It fails for options
// that [network.Network.Inspect] refuses, for a selection with a name that the model
// lacks ([ifc.ErrNotFound]), and where [DefaultDate] does. Once the context is done, it stops with
// the context's error, though not in the middle of building the network or applying a rule.
func New(ctx context.Context, model *ifc.Model, options Options) (*Report, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Model(model)); err != nil {
		return nil, err
	}
	return OfNetwork(ctx, network.Build(model), options)
}

// OfNetwork is like [New] for a network that is built already, such as one of several models from [network.Unite].
func OfNetwork(ctx context.Context, n *network.Network, options Options) (*Report, error) {
	if n == nil {
		return nil, errors.New("there is no network")
	}
	if err := cmp.Or(guard.Context(ctx), guard.Models(n.Models().All()...)); err != nil {
		return nil, err
	}
	b, err := newBuilder(n.Models(), options)
	if err != nil {
		return nil, err
	}
	if err := b.addSelection(ctx, options.Check.Only); err != nil {
		return nil, err
	}
	rules := options.Check
	rules.Ignore = slices.DeleteFunc(slices.Clone(rules.Ignore), isDoubt)
	inspection, err := n.Inspect(ctx, rules)
	if err != nil {
		return nil, err
	}
	if err := b.gather(ctx, n, inspection, options); err != nil {
		return nil, err
	}
	return &Report{b.document}, nil
}

// ReplacedNames returns, in order, the names that [Options.OmitProperties] has replaced
// because they seem to hold a path. Neither the page nor its data has them.
func (r *Report) ReplacedNames() []string {
	if r == nil || r.data == nil {
		return nil
	}
	return slices.Sorted(maps.Keys(r.data.replaced))
}

// WriteHTML writes the page with its style, scripts and data.
func (r *Report) WriteHTML(w io.Writer) error {
	if err := r.check(w); err != nil {
		return err
	}
	return writePage(w, r.data)
}

// WriteJSON writes the data that the page is drawn from, on one line. Its parts
// refer to each other by index.
func (r *Report) WriteJSON(w io.Writer) error {
	if err := r.check(w); err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(r.data)
}

func (r *Report) check(w io.Writer) error {
	if r == nil || r.data == nil {
		return errors.New("the report is empty; make one with New")
	}
	return guard.Writer(w)
}
