package ifc_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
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

// benchmarkBulk times count edits of a model with as many pipes, at two counts. Edits
// take linear time if ns/edit is about the same for both.
func benchmarkBulk(b *testing.B, prepare func(pipes []ifc.Element) (edit func(i int) error)) {
	b.Helper()
	benchmarkBulkOn(b, func(count int) []ifc.Element { return newPipes(b, count) }, prepare)
}

func benchmarkBulkOn(b *testing.B, pipes func(count int) []ifc.Element, prepare func([]ifc.Element) func(int) error) {
	b.Helper()
	for _, count := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				edit := prepare(pipes(count))
				b.StartTimer()
				for i := range count {
					if err := edit(i); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*count), "ns/edit")
		})
	}
}

func newPipes(b *testing.B, count int) []ifc.Element {
	b.Helper()
	model, err := ifc.Open("../testdata/plant.ifc")
	if err != nil {
		b.Fatal(err)
	}
	pipes := make([]ifc.Element, count)
	for i := range pipes {
		pipe, err := model.Add("IfcPipeSegment", nil)
		if err != nil {
			b.Fatal(err)
		}
		pipes[i], _ = pipe.AsElement()
	}
	return pipes
}

var placedSpec = ifc.NewPort{Offset: vector(1, 0, 0), Axis: vector(1, 0, 0)}

// BenchmarkAddPort finds each port again, which needs the GlobalId index to stay.
func BenchmarkAddPort(b *testing.B) {
	benchmarkBulk(b, func(pipes []ifc.Element) func(int) error {
		return func(i int) error {
			port, err := pipes[i].AddPort(placedSpec)
			if err != nil {
				return err
			}
			_, err = port.Model().Find(port.GlobalID())
			return err
		}
	})
}

func BenchmarkAddPortToOneElement(b *testing.B) {
	benchmarkBulk(b, func(pipes []ifc.Element) func(int) error {
		return func(int) error {
			_, err := pipes[0].AddPort(placedSpec)
			return err
		}
	})
}

func BenchmarkConnect(b *testing.B) {
	benchmarkBulk(b, func(pipes []ifc.Element) func(int) error {
		var ports []ifc.Port
		for _, pipe := range pipes {
			ends, err := pipe.AddPorts(ifc.NewPort{}, ifc.NewPort{})
			if err != nil {
				b.Fatal(err)
			}
			ports = append(ports, ends...)
		}
		return func(i int) error { return ports[2*i+1].Connect(ports[(2*i+2)%len(ports)]) }
	})
}

func BenchmarkSetProperty(b *testing.B) {
	diameter := psets.Property{Name: "NominalDiameter", Value: psets.Number(50)}
	benchmarkBulk(b, func(pipes []ifc.Element) func(int) error {
		return func(i int) error { return pipes[i].SetProperty(pipeSegmentSet, diameter) }
	})
}

// BenchmarkSetSharedProperty has pipes whose own sets all hold one property instance.
func BenchmarkSetSharedProperty(b *testing.B) {
	sharing := func(count int) []ifc.Element { return sharingPipes(b, pipeWithSharedProperty, count) }
	benchmarkBulkOn(b, sharing, func(pipes []ifc.Element) func(int) error {
		return func(i int) error { return setP(pipes[i], "new") }
	})
}
