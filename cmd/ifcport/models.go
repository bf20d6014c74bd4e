package main

import (
	"context"
	"slices"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// modelsHelp is a paragraph for the help of a command that takes several models.
const modelsHelp = `Several models are one network. Open ports of different files that touch count
as joined, and one GlobalId is one element. FILE:OBJECT picks a file's object.`

// withNetwork reads one or more models, derives if --derive is given, and calls use with their network.
func (a *app) withNetwork(ctx context.Context, paths []string, d *deriving, use func(*network.Network) error) error {
	paths = a.withoutRepeats(paths)
	if len(paths) == 1 {
		return a.withDerived(ctx, paths[0], d, func(model *ifc.Model) error { return use(network.Build(model)) })
	}
	if err := d.checkFlags(); err != nil {
		return err
	}
	return a.withModels(ctx, paths, func(all []*ifc.Model) error {
		models, err := federation.New(ctx, all...)
		if err != nil {
			return err
		}
		n, err := network.Unite(ctx, psets.Length(*d.tolerance), models)
		if err != nil {
			return err
		}
		a.print(models.Notes()...)
		if d.enabled {
			n, err = a.deriveInAll(ctx, d, models)
			if err != nil {
				return err
			}
		}
		return use(n)
	})
}

func (a *app) withoutRepeats(paths []string) (distinct []string) {
	for _, path := range paths {
		if slices.ContainsFunc(distinct, func(other string) bool { return other == path || sameFile(other, path) }) {
			a.print(step.Diagnostic{
				File: path, Severity: step.Info, Code: "repeated-file", Message: "the file is given again, and counts once",
			})
			continue
		}
		distinct = append(distinct, path)
	}
	return distinct
}

// withModels is like withModel for several. It reads them at once, and reports on them in their order.
// If any cannot be read, it does not call use.
func (a *app) withModels(ctx context.Context, paths []string, use func([]*ifc.Model) error) error {
	files := make([]*step.File, len(paths))
	failures := make([]error, len(paths))
	var reading sync.WaitGroup
	for i, path := range paths {
		reading.Go(func() { files[i], failures[i] = a.input.read(ctx, path) })
	}
	reading.Wait()
	for _, file := range files {
		if file != nil {
			models.add(file)
			defer closeFile(file)
		}
	}
	var all []*ifc.Model
	for i, file := range files {
		model, err := a.modelIn(paths[i], file, failures[i])
		if err != nil {
			a.printError(err)
			continue
		}
		all = append(all, model)
	}
	if len(all) < len(paths) {
		return errReported
	}
	defer a.summarizeEach(all)
	return use(all)
}

// modelIn takes the results of reading a file.
func (a *app) modelIn(path string, file *step.File, readErr error) (*ifc.Model, error) {
	if err := a.judgeReading(path, readErr); err != nil {
		return nil, err
	}
	model, err := ifc.FromFile(file)
	if err != nil {
		return nil, notIFC(file)
	}
	return model, nil
}

func (a *app) summarizeEach(all []*ifc.Model) {
	if models.checkUnchanged() != nil {
		return // the diagnostics would tell of text that was never in a model
	}
	for _, model := range all {
		a.summarize(model.Diagnostics())
	}
}

// originOf returns what a diagnostic about all the models starts with.
func originOf(all *federation.Models) string {
	if all.AreSeveral() {
		return "ifcport"
	}
	return all.First().File().Name()
}

// warnOfAll prints a warning about the models as a whole.
func (a *app) warnOfAll(all *federation.Models, code, message string) {
	a.warnOfFile(originOf(all), code, message)
}

// warnOfPortless warns of each model that has no ports.
func (a *app) warnOfPortless(all *federation.Models) {
	if !all.AreSeveral() {
		a.warnIfPortless(all.First())
		return
	}
	for _, model := range all.All() {
		if !hasPorts(model) && !sharesPorts(all, model) {
			a.warn(model, codeNoPorts, "the model has no ports, so it joins no other; "+a.adviceOnPorts())
		}
	}
}

func (a *app) adviceOnPorts() string {
	if a.derivedPorts {
		return "deriving found none from the bodies"
	}
	return "derive or --derive finds them from the bodies"
}

// sharesPorts reports whether an element of a model has ports through its copy in another.
func sharesPorts(all *federation.Models, model *ifc.Model) bool {
	for e := range model.Entities("IfcElement") {
		element, _ := e.AsElement()
		if len(all.PortsOf(element)) > 0 {
			return true
		}
	}
	return false
}

func hasPorts(model *ifc.Model) bool {
	for range model.Entities("IfcDistributionPort") {
		return true
	}
	return false
}
