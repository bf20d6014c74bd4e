package codepage_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/step/internal/codepage"
)

func ExampleNamed() {
	page, err := codepage.Named("windows-1251")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(page.Decode([]byte("\xcd\xe0\xf1\xee\xf1")))
	// Output: Насос
}

func ExampleDetectUTF16() {
	saved := []byte("D\x00\xfc\x00s\x00e\x00")
	form := codepage.DetectUTF16(saved)
	text := string(form.Decode(saved))

	var again bytes.Buffer
	if err := form.Encode(&again, text); err != nil {
		log.Fatal(err)
	}
	fmt.Println(text, bytes.Equal(again.Bytes(), saved))
	// Output: Düse true
}
