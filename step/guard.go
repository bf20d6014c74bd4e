package step

// CheckUnchanged returns an error that matches [ErrChanged] if the file is mapped and
// another program has changed it in place. Whatever was read from it may then be wrong
// or missing, so call this before relying on results. Replacing, renaming or deleting
// the file is harmless. It returns nil for a file that is not mapped. See [Mapped].
func (f *File) CheckUnchanged() error {
	if f == nil || !f.mapping.Changed() {
		return nil
	}
	return Diagnostic{
		File: f.name, Severity: Error, Code: CodeChanged,
		Message: "the file has changed since it was read, or can no longer be read; try again",
	}
}

// guard calls read, which may touch the source. Touching a mapped file beyond its end
// would crash the program, so every exported method that reads the source does it
// through guard. A nil File has no source, and read is left to report that.
func (f *File) guard(read func() error) error {
	if f == nil || !f.srcMapped {
		return read()
	}
	return f.guardMapping(read)
}

// guardMapping is guard for reading any part of the mapping, such as an archive.
func (f *File) guardMapping(read func() error) (err error) {
	finished := f.mapping.Guard(func() { err = read() })
	if !finished {
		return f.CheckUnchanged()
	}
	return err
}

// guardWhole is guardMapping for a long task. It also fails for a change that caused
// no fault, and names the change in place of any error that follows from it.
func (f *File) guardWhole(task func() error) error {
	err := f.guardMapping(task)
	if changed := f.CheckUnchanged(); changed != nil {
		return changed
	}
	return err
}
