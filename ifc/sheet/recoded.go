package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// CSV that is saved in a code page loses the characters which that lacks, and does not say which
// page it is in. The functions here recognise an exported text after that.

// codePages are those that spreadsheet programs on Windows, DOS and macOS use by default.
var codePages = []encoding.Encoding{
	charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254,
	charmap.Windows1255, charmap.Windows1256, charmap.Windows1257, charmap.Windows1258, charmap.Windows874,
	charmap.CodePage437, charmap.CodePage850, charmap.CodePage852, charmap.CodePage866, charmap.Macintosh,
	japanese.ShiftJIS, simplifiedchinese.GBK, traditionalchinese.Big5, korean.EUCKR,
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

func isWestern(r rune) bool {
	_, ok := charmap.Windows1252.EncodeRune(r)
	return ok
}

func isAllWestern(text string) bool {
	return !strings.ContainsFunc(keptText(text), func(r rune) bool { return !isWestern(r) })
}

// isRecoded reports whether a cell is what a code page has made of an exported text.
func (f textForm) isRecoded(text, exported string) bool {
	if isASCII(exported) || text == exported {
		return false
	}
	text, exported = strings.TrimSpace(text), strings.TrimSpace(exported)
	if f.lostCharacters(text, exported) || f.mayBeCodePage && hasWesternStandIns(text, exported) {
		return true
	}
	kept := keptText(text)
	isReadAs := func(data string, page encoding.Encoding) bool {
		read, err := page.NewDecoder().String(data)
		return err == nil && keptText(read) == kept
	}
	return !isASCII(text) && slices.ContainsFunc(codePages, func(page encoding.Encoding) bool {
		isMisreadUTF8 := isReadAs(exported, page)
		return isMisreadUTF8 || f.mayBeCodePage && isReadAs(savedIn(page, exported), charmap.Windows1252)
	})
}

// savedIn returns the bytes of a text in a code page, with a question mark for what that lacks.
func savedIn(page encoding.Encoding, text string) string {
	const substitute = "\x1a"
	saved, _ := encoding.ReplaceUnsupported(page.NewEncoder()).String(text) // nothing is left to fail
	return strings.ReplaceAll(saved, substitute, "?")
}

// lostCharacters recognises ?ód? for Łódź, and Lódz, which Windows makes of it.
func (f textForm) lostCharacters(text, exported string) bool {
	for _, want := range exported {
		got, size := utf8.DecodeRuneInString(text)
		isLost := want >= utf8.RuneSelf && (got == '?' || got == utf8.RuneError)
		isPlainer := f.mayBeCodePage && !isWestern(want) && unicode.Is(unicode.Latin, want) &&
			got < utf8.RuneSelf && unicode.IsLetter(got)
		if size == 0 || got != want && !isLost && !isPlainer {
			return false
		}
		text = text[size:]
		if isLost && want > '\uFFFF' { // UTF-16 has two units for it
			text = strings.TrimPrefix(text, "?")
		}
	}
	return text == ""
}

var beyondASCII = regexp.MustCompile(`[?[:^ascii:]]+`)

// hasWesternStandIns reports whether a cell has the ASCII of a text that Windows-1252 cannot hold,
// and characters of that code page for the rest.
func hasWesternStandIns(text, exported string) bool {
	return !isAllWestern(exported) && isAllWestern(text) &&
		beyondASCII.ReplaceAllString(text, "?") == beyondASCII.ReplaceAllString(exported, "?")
}

// noteRecoded is like isRecoded, and remembers the first such cell of the page.
func (p *page) noteRecoded(at place, text, exported string) bool {
	if !p.isRecoded(text, exported) {
		return false
	}
	if p.recoded.grid == nil {
		p.recoded = at
	}
	return true
}

// restoreName finds the property whose name a code page has changed in a header. Otherwise that
// would make a new property. It returns "" if the name may be that of several.
func (p *page) restoreName(at place, name string) string {
	if p.knows(name) || !beyondASCII.MatchString(name) {
		return name
	}
	restored, count := name, 0
	for known := range p.known.exact {
		if p.noteRecoded(at, name, known) {
			restored = known
			count++
		}
	}
	if count > 1 {
		return ""
	}
	return restored
}

const saveAsUTF8 = "save the sheet as CSV UTF-8 or as a workbook"

// checkCodePage warns of a page that has been through a code page, and refuses those of its edits
// whose characters cannot be trusted then.
func (r *reconciler) checkCodePage(p *page, edits []*edit) {
	isRecoded := p.recoded.grid != nil
	if isRecoded {
		r.warn(p.recoded, "a code page has changed or lost characters; cells that differ only in that "+
			"count as unchanged; "+saveAsUTF8)
	}
	for _, e := range edits {
		hasLostRun := !isASCII(e.now.text) && strings.Count(e.text, "??") > strings.Count(e.now.text, "??")
		if isRecoded && beyondASCII.MatchString(e.text) || p.mayBeCodePage && hasLostRun {
			r.refuse(e.place, errkind.Errorf(ifc.ErrBadValue,
				"the sheet has been through a code page, so %s may not be what was typed; %s, and type it again",
				quote(e.text), saveAsUTF8))
		}
	}
}
