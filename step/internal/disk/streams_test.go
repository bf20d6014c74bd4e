package disk

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

func TestTheNamesOfStreamsAreRead(t *testing.T) {
	const entrySize = 80
	names := []string{"::$DATA", ":Zone.Identifier:$DATA", ":Prüfung:$DATA"}
	list := make([]byte, 4*entrySize)
	for i, name := range names {
		entry := list[i*entrySize:]
		if i < len(names)-1 {
			binary.LittleEndian.PutUint32(entry, entrySize)
		}
		length, err := binary.Encode(entry[24:], binary.LittleEndian, utf16.Encode([]rune(name)))
		if err != nil {
			t.Fatal(err)
		}
		binary.LittleEndian.PutUint32(entry[4:], uint32(length))
	}
	if diff := cmp.Diff([]string{":Zone.Identifier", ":Prüfung"}, streamNamesIn(list)); diff != "" {
		t.Error(diff)
	}
}

// Plain files stand in for the streams here, so that this runs on any file system.
func TestAStreamIsCopied(t *testing.T) {
	from, to := filepath.Join(t.TempDir(), "from"), filepath.Join(t.TempDir(), "to")
	if err := os.WriteFile(from, []byte("ZoneId=3"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := copyStream(to, from)
	if content, _ := os.ReadFile(to); err != nil || string(content) != "ZoneId=3" {
		t.Errorf("got %q, %v", content, err)
	}
}
