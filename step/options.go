package step

import "github.com/ifcport/ifcport/step/internal/memory"

const (
	defaultMaxDepth     = 256
	defaultMaxSize      = 8 << 30
	defaultMaxExpansion = 200
	// deepestLimit keeps the grammar's recursion well within Go's stack.
	deepestLimit = 50_000
)

// Option changes how a file is read. A nil Option changes nothing.
type Option func(*options)

type options struct {
	name         string
	strict       bool
	mapped       bool
	mapping      *memory.Mapping // once the file is mapped
	origin       *origin         // once the file is open
	encoding     string
	member       string
	maxDepth     int
	maxSize      int64
	maxExpansion int64
	chunkSize    int
	progress     func(done, total int)
}

func newOptions(name string, list []Option) options {
	o := options{
		name: name, maxDepth: defaultMaxDepth, maxSize: defaultMaxSize, maxExpansion: defaultMaxExpansion,
		chunkSize: 1 << 20, progress: func(int, int) {},
	}
	for _, option := range list {
		if option != nil {
			option(&o)
		}
	}
	return o
}

// Name sets the name that diagnostics give for the file.
func Name(name string) Option { return func(o *options) { o.name = name } }

// Strict refuses a file that has any error or warning, with the first of them.
// References to other files conform, and are let through.
func Strict() Option { return func(o *options) { o.strict = true } }

// Encoding names the code page of raw bytes in strings, such as "windows-1251"
// or "shift_jis". By default they are UTF-8 where valid, else Windows-1252.
// Bytes that are escaped with \X\ are read in the named page too, in place of the
// standard's ISO 8859-1. New text is written with \X2\, which no page affects.
func Encoding(name string) Option { return func(o *options) { o.encoding = name } }

// Member picks the model to read from a zip archive.
func Member(name string) Option { return func(o *options) { o.member = name } }

// MaxDepth limits the nesting of parentheses, to at most 50,000. The default is 256.
func MaxDepth(depth int) Option {
	return func(o *options) { o.maxDepth = min(max(depth, 1), deepestLimit) }
}

// MaxSize limits the bytes of input, after any unpacking, to at most 256 GiB.
// The default is 8 GiB.
func MaxSize(bytes int64) Option { return func(o *options) { o.maxSize = min(bytes, looseBit/2) } }

// MaxExpansion limits how many times an archive may grow once it is past 64 MB.
// The default is 200.
func MaxExpansion(times int) Option {
	return func(o *options) { o.maxExpansion = min(int64(times), 1<<20) }
}

// ChunkSize sets how many bytes a core scans at a time. It changes no result.
// The default is 1 MiB.
func ChunkSize(bytes int) Option {
	return func(o *options) { o.chunkSize = min(max(bytes, 1), 1<<28) }
}

// Progress has report called, on the caller's goroutine, with the bytes scanned
// so far. A nil function changes nothing.
func Progress(report func(done, total int)) Option {
	return func(o *options) {
		if report != nil {
			o.progress = report
		}
	}
}

// Mapped has [Open] map a large file into memory instead of copying it, where the
// system can. That is faster and leaves unread parts on disk. The mapping lasts
// until [File.Close].
//
// If another program shortens or overwrites the file meanwhile, opening and writing
// fail with [ErrChanged]. Parsing fails with it where the text is gone, and methods
// without an error give zero values. Text that was overwritten is read as it now is,
// so call [File.CheckUnchanged] before relying on what was read.
func Mapped() Option { return func(o *options) { o.mapped = true } }
