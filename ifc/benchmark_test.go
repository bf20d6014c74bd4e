package ifc_test

import (
	"slices"
	"testing"

	"github.com/ifcport/ifcport/ifc"
)

// benchmarkPlant opens the model afresh each time, so that nothing is remembered.
func benchmarkPlant(b *testing.B, work func(*ifc.Model)) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		model, err := ifc.Open("../testdata/plant.ifc")
		if err != nil {
			b.Fatal(err)
		}
		work(model)
	}
}

func BenchmarkOpen(b *testing.B) { benchmarkPlant(b, func(*ifc.Model) {}) }

func BenchmarkResolve(b *testing.B) {
	benchmarkPlant(b, func(model *ifc.Model) {
		for port := range model.Ports() {
			port.Owner()
			port.Systems()
			port.Position()
			port.Connections()
			port.PropertySets()
		}
	})
}

func BenchmarkValidateSchema(b *testing.B) {
	benchmarkPlant(b, func(model *ifc.Model) { _ = slices.Collect(model.ValidateSchema()) })
}
