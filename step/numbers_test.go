package step_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestAppendNumbers(t *testing.T) {
	for _, c := range []struct {
		record   string
		position int
		want     []float64
		width    int
	}{
		{"A((1.,-2.5,3))", 0, []float64{1, -2.5, 3}, 3},
		{"A(((1,2),(3,4),(5,6)),$)", 0, []float64{1, 2, 3, 4, 5, 6}, 2},
		{"A (#1,'a,''(',B((1,2)), ( (1.E2 , 2.5E-1) ,\r\n(3,4) ) )", 3, []float64{100, 0.25, 3, 4}, 2},
		{"A(/* , */ 1,(+1,.5,4e2,1\n2))", 1, []float64{1, 0.5, 400, 12}, 4},
		{"A('it's',(7))", 1, []float64{7}, 1},
		{"(A(1)B((18446744073709551616)))", 1, []float64{1 << 64}, 1},
		{"A(())", 0, nil, 0},
	} {
		t.Run(c.record, func(t *testing.T) {
			in := instance(t, parse(t, wrap("#1="+c.record+";")), 1)
			all, width, err := in.AppendNumbers([]float64{9}, c.position)
			must(t, err)
			equal(t, all, append([]float64{9}, c.want...))
			equal(t, width, c.width)
		})
	}
}

func TestAppendNumbersRefuses(t *testing.T) {
	for parameter, want := range map[string]string{
		"1.":           "found real, expected list",
		"B((1,2))":     "found typed value, expected list",
		"(1,$)":        "found unset, expected real",
		"(1,(2))":      "found list, expected real",
		"((1),2)":      "found integer, expected list",
		"(((1)))":      "found list, expected real",
		"((1,2),(3))":  "found a list of 1 items, expected 2",
		"((),(3))":     "found a list of 1 items, expected 0",
		"(1.,1.E999)":  "expected a finite number",
		"(1.,-1.#IND)": "expected a finite number",
	} {
		in := instance(t, parse(t, wrap("#1=A("+parameter+");")), 1)
		all, width, err := in.AppendNumbers([]float64{9}, 0)
		wantError(t, err, want)
		equal(t, all, []float64{9})
		equal(t, width, 0)
	}
	in := instance(t, parse(t, wrap("#1=A((1));#2=A((2),(3));")), 1)
	for _, position := range []int{-1, 1} {
		_, _, err := in.AppendNumbers(nil, position)
		equal(t, errors.Is(err, step.ErrNotFound), true)
	}
}

func TestAppendNumbersRoundsAsStrconvDoes(t *testing.T) {
	texts := []string{"-0.", "9007199254740993.", "9007199254740993.001", "4503599627370496.5", "9999999999999999999."}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		digits := fmt.Sprintf("%0*d", 1+random.IntN(21), random.Uint64()>>random.IntN(20))
		point := 1 + random.IntN(len(digits))
		texts = append(texts, digits[:point]+"."+digits[point:])
	}
	in := instance(t, parse(t, wrap("#1=A(("+strings.Join(texts, ",")+"));")), 1)
	all, _, err := in.AppendNumbers(nil, 0)
	must(t, err)
	for i, text := range texts {
		want, err := strconv.ParseFloat(text, 64)
		must(t, err)
		if math.Float64bits(all[i]) != math.Float64bits(want) {
			t.Errorf("%s is read as %v, want %v", text, all[i], want)
		}
	}
}

func TestAppendNumbersDoesNotAllocate(t *testing.T) {
	points := strings.Repeat("(0.70710678118654746,-2.5E-3,7),\n", 500)
	in := instance(t, parse(t, wrap("#1= A(#1,'name',("+points+"(1.,2.,3.)),(4.,5.));")), 1)
	numbers := make([]float64, 0, 2000)
	allocations := testing.AllocsPerRun(10, func() {
		for _, position := range []int{2, 3} {
			_, _, err := in.AppendNumbers(numbers, position)
			must(t, err)
		}
	})
	equal(t, allocations, 0)
}
