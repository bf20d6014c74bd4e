package main

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

const samples = "../../testdata"

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"ifcport": main}) }

// TestScripts runs testdata/script. Set UPDATE=1 to refresh the expected output.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		UpdateScripts:       os.Getenv("UPDATE") != "",
		RequireExplicitExec: true,
		Setup:               func(env *testscript.Env) error { return os.CopyFS(env.WorkDir, os.DirFS(samples)) },
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits runs "exits STATUS ifcport ARGS...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}
