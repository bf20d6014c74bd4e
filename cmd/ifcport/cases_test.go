package main

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// A testCase is an entry of cases.json.
type testCase struct {
	File, Run, Says string
	Exit            int
	Warns           *bool
	Want            map[string]any // by a path such as 20/owner/id
	Has, Only       []string
	Reaches         []int
}

type document struct {
	Ports, Elements []json.RawMessage
	Findings        []struct{ Severity, Code string }
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func TestCases(t *testing.T) {
	folder := filepath.Join(samples, "cases")
	data, err := os.ReadFile(filepath.Join(folder, "cases.json"))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range decode[[]testCase](t, data) {
		t.Run(c.File+" "+c.Run, func(t *testing.T) {
			t.Parallel()
			var stderr bytes.Buffer
			args := append(strings.Fields(c.Run), c.File, "--format", "json")
			command := exec.CommandContext(t.Context(), "ifcport", args...)
			command.Dir = folder
			command.Stderr = &stderr
			stdout, _ := command.Output()
			status := command.ProcessState.ExitCode()
			said := strings.ReplaceAll(stderr.String(), c.File, "")
			warnsAsWanted := c.Warns == nil || *c.Warns == (said != "")
			if status != c.Exit || !regexp.MustCompile(c.Says).MatchString(said) || !warnsAsWanted {
				t.Fatalf("exit status %d, standard error %q", status, said)
			}
			if c.Exit != exitRefused {
				c.check(t, decode[document](t, stdout))
			}
		})
	}
}

func (c testCase) check(t *testing.T, got document) {
	t.Helper()
	tree, reached := map[string]any{"count": float64(len(got.Ports))}, []int{}
	for _, raw := range slices.Concat(got.Ports, got.Elements) {
		id, item := merged(t, raw)
		tree[strconv.Itoa(id)] = item
		reached = append(reached, id)
	}
	for path, want := range c.Want {
		var at any = tree
		for key := range strings.SplitSeq(path, "/") {
			object, _ := at.(map[string]any)
			at = object[key]
		}
		if diff := cmp.Diff(want, at, cmpopts.EquateApprox(1e-6, 1e-9)); diff != "" {
			t.Errorf("%s: -want +got:\n%s", path, diff)
		}
	}
	slices.Sort(reached)
	if c.Reaches != nil && !slices.Equal(reached, c.Reaches) {
		t.Errorf("reaches %v, want %v", reached, c.Reaches)
	}
	codes := map[string]bool{}
	for _, f := range got.Findings {
		// The cases are fragments of networks, so their elements may lack ports.
		if f.Severity != "info" && f.Code != "dead-end" && f.Code != "element-without-ports" {
			codes[f.Code] = true
		}
	}
	lacksOne := slices.ContainsFunc(slices.Concat(c.Has, c.Only), func(code string) bool { return !codes[code] })
	hasOthers := c.Only != nil && len(codes) != len(c.Only)
	if lacksOne || hasOthers {
		t.Errorf("findings %v, want %v %v", codes, c.Has, c.Only)
	}
}

// merged gives a port or element the keys that the cases use: its sets by name,
// their sources, and its peers.
func merged(t *testing.T, raw []byte) (id int, item map[string]any) {
	t.Helper()
	typed := decode[struct {
		ID          int
		Connections []struct{ Port float64 }
		Psets       []struct {
			Name, Source string
			Properties   map[string]any
		}
	}](t, raw)
	sets, sources, peers := map[string]any{}, map[string]any{}, []any{}
	for _, set := range typed.Psets {
		all := map[string]any{}
		if earlier, ok := sets[set.Name].(map[string]any); ok {
			all = earlier
		}
		maps.Copy(all, set.Properties)
		sets[set.Name] = all
		sources[set.Name] = set.Source
	}
	for _, c := range typed.Connections {
		peers = append(peers, c.Port)
	}
	item = decode[map[string]any](t, raw)
	item["psets"] = sets
	item["sources"] = sources
	item["peers"] = peers
	return typed.ID, item
}
