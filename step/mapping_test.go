//go:build unix

package step_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ifcport/ifcport/step"
)

func TestAMappedFileReadsTheSame(t *testing.T) {
	var data strings.Builder
	for i := 1; data.Len() < 17<<20; i++ {
		fmt.Fprintf(&data, "#%d=K%d(#%d,'%s');\n", i, i%700, max(i-1, 1), strings.Repeat("x", 4000))
		if i%500 == 0 {
			fmt.Fprintf(&data, "#%d=(B()C(4e2));#%d=BROKEN(,);\n", 1e6+i, 2e6+i)
		}
	}
	text, path := wrap(data.String()), filepath.Join(t.TempDir(), "large.stp")
	must(t, os.WriteFile(path, []byte(text), 0o600))
	copied := parse(t, text, step.Name(path))
	mapped, _ := step.Open(path, step.Mapped())
	equal(t, mapped.Diagnostics(), copied.Diagnostics())
	equal(t, mapped.Keywords(), copied.Keywords())
	equal(t, canonical(t, mapped) == canonical(t, copied), true)
	equal(t, written(t, mapped) == text, true)

	must(t, os.Chtimes(path, time.Time{}, time.Unix(1, 0)))
	_, err := mapped.WriteTo(io.Discard)
	wantError(t, err, "has changed since it was read")
}
