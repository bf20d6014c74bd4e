package main

import (
	"slices"

	"github.com/ifcport/ifcport/step"
)

// models watches the files that the process has open. A large one is mapped, so
// what is read from it goes wrong if another program overwrites it. All output asks
// here before it leaves the process.
var models watch

// A watch notices that one of some files has changed. Only the main goroutine uses it.
type watch struct {
	open    []*step.File
	changed error // the first change, which is remembered after its file is closed
}

func (w *watch) add(file *step.File) { w.open = append(w.open, file) }

func (w *watch) remove(file *step.File) {
	_ = w.checkUnchanged() // the last chance; the result is remembered
	w.open = slices.DeleteFunc(w.open, func(other *step.File) bool { return other == file })
}

func (w *watch) checkUnchanged() error {
	for _, file := range w.open {
		if w.changed == nil {
			w.changed = file.CheckUnchanged()
		}
	}
	return w.changed
}
