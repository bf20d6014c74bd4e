package disk

import (
	"cmp"
	"encoding/binary"
	"io"
	"os"
	"strings"
	"unicode/utf16"
)

// This file has the parts of copying Windows' named streams that can be tested on any system.

func copyStream(to, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // nothing was written
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(err, target.Close())
}

// streamNamesIn reads a chain of FILE_STREAM_INFO structures. Each has the offset of the next, the
// length of a name in bytes, two sizes, and that name in UTF-16. The file's content is "::$DATA".
func streamNamesIn(list []byte) (names []string) {
	const nameOffset = 24
	for len(list) >= nameOffset {
		next := binary.LittleEndian.Uint32(list)
		length := min(binary.LittleEndian.Uint32(list[4:]), uint32(len(list)-nameOffset))
		units := make([]uint16, length/2)
		for i := range units {
			units[i] = binary.LittleEndian.Uint16(list[nameOffset+2*i:])
		}
		name := strings.TrimSuffix(string(utf16.Decode(units)), ":$DATA")
		if len(name) > 1 && name[0] == ':' {
			names = append(names, name)
		}
		if next == 0 || next > uint32(len(list)) {
			break
		}
		list = list[next:]
	}
	return names
}
