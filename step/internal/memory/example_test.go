package memory_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/ifcport/ifcport/step/internal/memory"
)

// A caller must be ready to read the file itself, as happens here with a small one.
func ExampleMap() {
	file, err := os.Open("../../../testdata/cases/input/clean.ifc")
	if err != nil {
		log.Fatal(err)
	}
	mapping := memory.Map(file)
	data := mapping.Bytes()
	if mapping == nil {
		data, err = io.ReadAll(file)
		err = errors.Join(err, file.Close())
	}
	fmt.Println(string(data[:13]), err)
	fmt.Println(mapping.Close())
	// Output:
	// ISO-10303-21; <nil>
	// <nil>
}
