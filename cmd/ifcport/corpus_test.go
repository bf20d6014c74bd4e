package main

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestCorpus takes real models from the folder in IFCPORT_CORPUS. Each comes back
// byte for byte from a write, and from a trip through either kind of sheet.
func TestCorpus(t *testing.T) {
	folder := cmp.Or(os.Getenv("IFCPORT_CORPUS"), "../../../shared/corpus/ports")
	models, _ := filepath.Glob(filepath.Join(folder, "*.ifc"))
	if len(models) == 0 {
		if os.Getenv("CI") == "true" {
			t.Fatal("IFCPORT_CORPUS names no folder of models")
		}
		t.Skip("set IFCPORT_CORPUS to a folder of real models")
	}
	for _, model := range models {
		t.Run(filepath.Base(model), func(t *testing.T) {
			t.Parallel()
			run := func(args ...string) []byte {
				var stderr bytes.Buffer
				command := exec.CommandContext(t.Context(), "ifcport", args...)
				command.Stderr = &stderr
				out, err := command.Output()
				if err != nil || bytes.Contains(stderr.Bytes(), []byte("read-only")) {
					t.Fatalf("%v: %v\n%s", args, err, &stderr)
				}
				return out
			}
			want, err := os.ReadFile(model)
			if err != nil || !bytes.Equal(run("write", model), want) {
				t.Error("write changes the bytes", err)
			}
			for _, name := range []string{"ports.csv", "ports.xlsx"} {
				sheet := filepath.Join(t.TempDir(), name)
				run("dump", model, "--blank", "-o", sheet)
				if !bytes.Equal(run("apply", model, sheet, "-o", "-"), want) {
					t.Error("the unchanged", name, "changes the model")
				}
			}
		})
	}
}
