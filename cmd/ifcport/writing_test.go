//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// A process is ifcport running in a folder of its own.
type process struct {
	*exec.Cmd
	t      *testing.T
	stderr bytes.Buffer
}

// newProcess prepares a run in a folder that holds model.ifc. TestMain has put ifcport on the path.
func newProcess(t *testing.T, model []byte, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(t.Context(), "ifcport", args...), t: t}
	p.Dir = t.TempDir()
	p.Stderr = &p.stderr
	p.must(os.WriteFile(filepath.Join(p.Dir, "model.ifc"), model, 0o666))
	return p
}

func (p *process) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// expectEnd waits, and compares how the process ended, its last words and the files that it left.
func (p *process) expectEnd(state, message string, files ...string) {
	p.t.Helper()
	_ = p.Wait() // the state tells
	left, err := filepath.Glob(filepath.Join(p.Dir, "*"))
	p.must(err)
	got := []string{p.ProcessState.String(), strings.TrimSpace(p.stderr.String())}
	for _, path := range left {
		got = append(got, filepath.Base(path))
	}
	if diff := cmp.Diff(append([]string{state, message}, files...), got); diff != "" {
		p.t.Errorf("(-want +got):\n%s", diff)
	}
}

// plantWith returns the sample model with a comment of some megabytes before its instances.
func plantWith(t *testing.T, megabytes int) []byte {
	model, err := os.ReadFile(filepath.Join(samples, "plant.ifc"))
	if err != nil {
		t.Fatal(err)
	}
	return bytes.Replace(model, []byte("DATA;"), fmt.Appendf(nil, "DATA;/*%s*/", strings.Repeat(" ", megabytes<<20)), 1)
}

func TestAnInterruptLeavesNoTemporaryFile(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if signal.Ignored(s) {
			continue // the process would inherit that
		}
		// Dump reads its models while its output is open. Once it has taken more than a
		// pipe holds, the temporary file is there.
		p := newProcess(t, nil, "dump", "-", "-o", "ports.json")
		stdin, err := p.StdinPipe()
		p.must(err)
		p.must(p.Start())
		_, err = stdin.Write(plantWith(t, 2))
		p.must(err)
		temporary, _ := filepath.Glob(filepath.Join(p.Dir, ".ifcport-*"))
		if len(temporary) != 1 {
			t.Fatalf("the temporary files are %v, want one", temporary)
		}
		p.must(p.Process.Signal(s))
		p.expectEnd("signal: "+s.String(), "", "model.ifc")
	}
}

func TestABrokenPipeAfterSaving(t *testing.T) {
	p := newProcess(t, plantWith(t, 0), "set", "model.ifc", "--on", "436", "Name=x", "-o", "new.ifc")
	r, w, err := os.Pipe()
	p.must(err)
	p.must(r.Close())
	p.Stdout = w
	p.must(p.Start())
	p.must(w.Close())
	p.expectEnd("exit status 1",
		"ifcport: error: the edit is done, but its list of changes could not be printed: broken pipe",
		"model.ifc", "new.ifc")
}

func TestShorteningAMappedModel(t *testing.T) {
	const message = "model.ifc: error: the file has changed since it was read, or can no longer be read; " +
		"try again [changed]"

	// The model is shortened while the process waits for its output to be read.
	p := newProcess(t, plantWith(t, 17), "write", "model.ifc")
	stdout, err := p.StdoutPipe()
	p.must(err)
	p.must(p.Start())
	_, err = stdout.Read(make([]byte, 1))
	p.must(err)
	p.must(os.Truncate(filepath.Join(p.Dir, "model.ifc"), 0))
	_, err = io.Copy(io.Discard, stdout)
	p.must(err)
	p.expectEnd("exit status 1", message, "model.ifc")
}

func TestNoResultIsSavedFromAShortenedModel(t *testing.T) {
	t.Cleanup(func() { models = watch{} })
	p := newProcess(t, plantWith(t, 17))
	path := filepath.Join(p.Dir, "model.ifc")
	a := &app{input: input{maxSize: 1 << 30, maxDepth: 10}}
	err := a.withModel(t.Context(), path, func(model *ifc.Model) error {
		p.must(os.Truncate(path, 0))
		for range model.ValidateSchema() { // reads on all cores
		}
		out := output{path: filepath.Join(p.Dir, "result.txt")}
		return out.write(func(io.Writer) error { return nil })
	})
	left, _ := os.ReadDir(p.Dir)
	if !errors.Is(err, step.ErrChanged) || len(left) != 1 {
		t.Errorf("got the error %v and the files %v, want ErrChanged and only the model", err, left)
	}
}
