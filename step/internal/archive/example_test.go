package archive_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"

	"github.com/ifcport/ifcport/step/internal/archive"
)

func Example() {
	writeModel := func(w io.Writer) error {
		_, err := io.WriteString(w, "ISO-10303-21;")
		return err
	}
	var packed bytes.Buffer
	if err := (archive.Archive{}).Pack(&packed, archive.Zip, "plant.ifc", writeModel); err != nil {
		log.Fatal(err)
	}

	options := archive.Options{
		IsModel:      func(head []byte) bool { return bytes.HasPrefix(head, []byte("ISO")) },
		MaxSize:      100,
		MaxExpansion: 200,
	}
	a, text, err := archive.Unpack(context.Background(), packed.Bytes(), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Format == archive.Zip, string(text))

	options.Member = "pump.ifc"
	_, _, err = archive.Unpack(context.Background(), packed.Bytes(), options)
	fmt.Println(err)
	// Output:
	// true ISO-10303-21;
	// the archive has no member "pump.ifc"; it holds "plant.ifc"
}
