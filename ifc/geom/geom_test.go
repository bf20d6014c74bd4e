package geom_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcport/ifcport/ifc/geom"
)

func randomVector(r *rand.Rand, size float64) geom.Vector {
	return geom.Vector{r.Float64(), r.Float64(), r.Float64()}.Times(size)
}

func TestTheIndexFindsWhatASearchOfAllFinds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, count := range []int{0, 1, 8, 9, 700} {
		boxes := []geom.Box{geom.EmptyBox(), geom.Around(geom.Vector{1e12, 0, 0}, 1)}
		for range count {
			boxes = append(boxes, geom.Around(randomVector(r, 100), 8*r.Float64()))
		}
		index := geom.NewIndex(boxes)
		for range 50 {
			query := geom.Around(randomVector(r, 100), 5)
			var want []int
			for i, box := range boxes {
				if box.Meets(query) {
					want = append(want, i)
				}
			}
			if diff := cmp.Diff(want, slices.Sorted(index.Meeting(query))); diff != "" {
				t.Fatalf("%d boxes (-want +got):\n%s", count, diff)
			}
		}
	}
}

func TestInverseUndoesAScaledAndMirroredTransform(t *testing.T) {
	transform := geom.Transform{
		Origin: geom.Vector{5, 6, 7}, X: geom.Vector{0, 2, 0}, Y: geom.Vector{3, 0, 0}, Z: geom.Vector{0, 1, 4},
	}
	inverse, ok := transform.Inverse()
	if diff := cmp.Diff(geom.Identity(), transform.Place(inverse), cmpopts.EquateApprox(0, 1e-12)); !ok || diff != "" {
		t.Errorf("ok is %v (-want +got):\n%s", ok, diff)
	}
	transform.Z = transform.X
	if _, ok := transform.Inverse(); ok {
		t.Error("a flat transform has an inverse")
	}
}

func TestAPlacedBoxHoldsItsPlacedCorners(t *testing.T) {
	z, _ := geom.Vector{1, 2, 3}.Unit()
	frame := geom.Frame(geom.Vector{10, 0, 0}, z, z)
	want := geom.EmptyBox()
	for corner := range 8 {
		want = want.With(frame.Point(geom.Vector{float64(corner & 1), float64(corner & 2), float64(corner & 4)}))
	}
	got := geom.Box{Max: geom.Vector{1, 2, 4}}.Placed(frame)
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-12)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestABoxWithANaNHidesNoOthersInAnIndex(t *testing.T) {
	boxes := []geom.Box{geom.Around(geom.Vector{0, math.NaN(), 0}, 1)}
	for i := range 20 {
		boxes = append(boxes, geom.Around(geom.Vector{float64(i), 0, 0}, 0.1))
	}
	got := slices.Collect(geom.NewIndex(boxes).Meeting(geom.Around(geom.Vector{}, 0)))
	if diff := cmp.Diff([]int{1}, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
