package step_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

// residentMegabytes returns how much of a mapped file counts as this process's memory.
func residentMegabytes(t *testing.T, path string) int {
	t.Helper()
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip("the system does not list mappings:", err)
	}
	_, mapping, _ := strings.Cut(string(mappings), path)
	_, resident, _ := strings.Cut(mapping, "Rss:")
	var kilobytes int
	_, err = fmt.Sscan(resident, &kilobytes)
	must(t, err)
	return kilobytes >> 10
}

func TestPagesAreGivenBackUnlessTheyAreReadOverAndOver(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads a large file, which takes a minute under the race detector")
	}
	const instances, spacing = 1600, 64 << 10 // 100 MB
	var data strings.Builder
	for n := 1; n <= instances; n++ {
		fmt.Fprintf(&data, "#%d=A(%d);%*s", n, n, spacing, "")
	}
	path := tempFile(t, wrap(data.String()))
	f, err := step.Open(path, step.Mapped())
	must(t, err)
	readAll := func() {
		for in := range f.Instances() {
			params, err := in.Params()
			must(t, err)
			equal(t, params[0].Equal(step.Int(int64(in.ID()))), true)
		}
	}
	readAll()
	if resident := residentMegabytes(t, path); resident > 70 {
		t.Errorf("after one pass, %d MB are resident", resident)
	}
	for range 15 {
		readAll()
	}
	if resident := residentMegabytes(t, path); resident < 85 {
		t.Errorf("after many passes, only %d MB are kept", resident)
	}
	must(t, f.Close())
}
