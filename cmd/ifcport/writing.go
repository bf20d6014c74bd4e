package main

import (
	"bufio"
	"cmp"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/ifcport/ifcport/step"
)

// streamAt returns the standard stream that a path stands for, or nil. That is so for
// any name of the file that the stream has open, such as /dev/stdout.
func streamAt(path string) *os.File {
	if path == "" || path == standardStream {
		return os.Stdout
	}
	named, err := os.Stat(path)
	if err != nil || path == os.DevNull { // a stream that is thrown away too is not meant
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		open, err := stream.Stat()
		// On Windows, all devices and pipes count as one file.
		if err == nil && os.SameFile(named, open) && (runtime.GOOS != "windows" || step.SameFile(named, open)) {
			return stream
		}
	}
	return nil
}

// writeTo sends what produce writes to a standard stream, or replaces a file with it.
// It reports whether anything has arrived, which a part can despite an error.
func writeTo(path string, produce func(io.Writer) error) (written bool, err error) {
	if stream := streamAt(path); stream != nil {
		return writeChecked(stream, produce)
	}
	// From here on, a reader of the standard streams that goes away causes an error. The
	// signal would end the process with the file half written, or without a word of it.
	signal.Ignore(syscall.SIGPIPE)
	out := step.NewOutput(path)
	for _, model := range models.open {
		out.Protect(model)
	}
	stop := onInterrupt(out.Abort)
	defer stop()
	err = out.Save(func(w io.Writer) error {
		_, err := writeChecked(w, produce)
		return err
	})
	printDiagnostics(out.Warnings())
	return out.Written(), err
}

// writeChecked buffers what produce writes, and passes on nothing once a model has changed.
func writeChecked(w io.Writer, produce func(io.Writer) error) (written bool, err error) {
	checked := &checkedWriter{w: w}
	out := bufio.NewWriterSize(checked, 64<<10)
	err = produce(out)
	flushErr := out.Flush() // also after an error, so that the output so far is complete
	return checked.written, cmp.Or(models.checkUnchanged(), err, flushErr)
}

type checkedWriter struct {
	w       io.Writer
	written bool
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	if err := models.checkUnchanged(); err != nil {
		return 0, err
	}
	n, err := c.w.Write(p)
	c.written = c.written || n > 0
	return n, err
}

// onInterrupt has cleanUp called before a signal ends the process, until stop is called.
func onInterrupt(cleanUp func()) (stop func()) {
	interrupts := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(interrupts, s)
		}
	}
	undisturbed := make(chan struct{})
	go func() {
		for s := range interrupts {
			cleanUp()
			dieOf(s)
		}
		close(undisturbed)
	}()
	return func() {
		signal.Stop(interrupts)
		close(interrupts)
		<-undisturbed
	}
}

// dieOf ends the process by a signal, which tells a shell to stop its script too.
func dieOf(s os.Signal) {
	signal.Reset(s)
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second) // the signal may arrive on another thread
	}
	number, _ := s.(syscall.Signal)
	os.Exit(128 + int(number)) // as shells report it; Windows cannot send the signal
}
