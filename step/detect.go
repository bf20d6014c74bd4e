package step

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/step/internal/archive"
	"github.com/ifcport/ifcport/step/internal/codepage"
)

const byteOrderMark = "\uFEFF"

// sniffLength is how much of a file is looked at to tell what it is.
const sniffLength = 64 << 10

const exportAgain = "export the model as IFC (STEP text, .ifc)"

const webPage = "this is a web page (HTML), not a model; download the raw file instead"

// otherFormats are the files that users most often mistake for a model. The first
// that matches gives the message. Openings and contents are in lower case.
var otherFormats = []struct {
	openings []string
	contains string
	message  string
}{
	{
		openings: []string{"version https://git-lfs"},
		message:  `this is a Git LFS pointer, not the model; fetch the model with "git lfs pull"`,
	},
	{openings: []string{"<!doctype html", "<html", "<head", "<body"}, message: webPage},
	{openings: []string{"<"}, contains: "<html", message: webPage},
	{openings: []string{"<"}, contains: "ifc", message: "this is ifcXML, which is not read; " + exportAgain},
	{openings: []string{"<"}, message: "this is XML, not STEP text; " + exportAgain},
	{
		openings: []string{"{", "["},
		message:  "this is JSON, such as IFC5 (.ifcx) or ifcJSON, which is not read; " + exportAgain,
	},
	{
		openings: []string{"\xd0\xcf\x11\xe0"},
		message: "this is a Revit file or another Microsoft compound document; " +
			"open it in its program and " + exportAgain,
	},
	{openings: []string{"ac10"}, message: "this is an AutoCAD drawing (DWG); " + exportAgain},
	{openings: []string{"%pdf"}, message: "this is a PDF document, not a model"},
	{
		openings: []string{"7z\xbc\xaf", "rar!", "\xfd7zxz", "bzh", "\x28\xb5\x2f\xfd"},
		message:  "this is a 7z, RAR, xz, bzip2 or zstd archive; unpack it first (zip and gzip are read directly)",
	},
	{openings: []string{"\xff\xfe\x00\x00", "\x00\x00\xfe\xff"}, message: "this is UTF-32 text; save it as UTF-8"},
}

// checkStart refuses a file in another format by its first bytes, before the rest is read.
func checkStart(head []byte) error {
	if archive.Detect(head) != archive.None {
		return nil
	}
	text := bytesString(head)
	if strings.HasPrefix(strings.TrimLeft(text, byteOrderMark+" \t\r\n"), "/*") {
		return nil // a comment may go on beyond head
	}
	return checkText(text, codepage.DetectUTF16(head))
}

// isTar looks for the signature of POSIX or of GNU in the first header.
func isTar(text string) bool {
	const signatureOffset = 257
	signature := text[min(len(text), signatureOffset):]
	return strings.HasPrefix(signature, "ustar\x00") || strings.HasPrefix(signature, "ustar  \x00")
}

// checkText refuses what is not STEP text, and names its format where that is known.
func checkText(text string, form *codepage.UTF16) error {
	if isTar(text) { // its model could be read, but an edit would break the archive
		return refusal(CodeNotSTEP, "this is a tar archive; unpack it first (zip and gzip are read directly)")
	}
	if form != nil && !strings.HasPrefix(text, "\xff\xfe\x00\x00") {
		text = string(form.Decode(stringBytes(text)))
	}
	rest := strings.TrimLeft(strings.TrimPrefix(text, byteOrderMark), " \t\r\n")
	head := []byte(rest[:min(len(rest), 4096)])
	for i, c := range head {
		if c-'A' < 26 {
			head[i] += 'a' - 'A'
		}
	}
	opens := func(opening string) bool { return strings.HasPrefix(bytesString(head), opening) }
	for _, format := range otherFormats {
		if slices.ContainsFunc(format.openings, opens) && strings.Contains(bytesString(head), format.contains) {
			return refusal(CodeNotSTEP, format.message)
		}
	}
	switch _, ok := firstStatement(text); {
	case ok:
		return nil
	case strings.Trim(rest, "\x00") == "":
		return refusal(CodeNotSTEP, "the file is empty or blank; export or copy it again")
	}
	return refusal(CodeNotSTEP, "this is not a STEP file: found "+excerpt(rest)+", expected "+beginMarker+";")
}
