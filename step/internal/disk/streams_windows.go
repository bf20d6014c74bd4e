package disk

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"unsafe"

	"golang.org/x/sys/windows"
)

// copyStreams copies a file's named streams, such as Zone.Identifier, which marks a download.
//
// ReplaceFileW would keep them too, but it renames in two steps, and is documented to
// leave no file under the old name if the second fails.
func copyStreams(to, from string) error {
	names, err := streamsOf(from)
	if len(names) == 0 {
		return err
	}
	from, err = filepath.Abs(from) // or else a stream of the file "c" would name a drive
	if err != nil {
		return err
	}
	for _, name := range names {
		err = cmp.Or(err, copyStream(to+name, from+name))
	}
	return err
}

// streamsOf returns the names of a file's streams, each with its colon, as in ":Zone.Identifier".
// It returns none if the file system has no streams.
func streamsOf(path string) ([]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written

	const room = 64 << 10            // the longest list that a share gives
	aligned := new([room / 8]uint64) // Windows needs the list at a multiple of eight bytes
	list := (*[room]byte)(unsafe.Pointer(aligned))[:]
	err = windows.GetFileInformationByHandleEx(windows.Handle(file.Fd()), windows.FileStreamInfo, &list[0], room)
	switch {
	case err == nil:
		return streamNamesIn(list), nil
	case errors.Is(err, windows.ERROR_HANDLE_EOF), errors.Is(err, windows.ERROR_INVALID_PARAMETER), isUnsupported(err):
		return nil, nil
	}
	return nil, err
}
