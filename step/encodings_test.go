package step_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestEscapedBytesInANamedCodePage(t *testing.T) {
	for _, c := range []struct{ encoding, spelled, want, codes string }{
		{"", `\X\C4`, "Ä", ""},
		{"", "\\X\\80\xe4", "\u0080ä", "raw-code-page"}, // the guessed page is only for raw bytes
		{"windows-1252", `\X\C4\X\0A`, "Ä\n", ""},
		{"windows-1251", `\X\D2\X\F0\X\F3\X\E1\X\E0 1`, "Труба 1", "raw-code-page"},
		{"windows-1251", `\X2\00C4\X0\\S\D`, "ÄÄ", ""},
		{"shift_jis", `2\X\8AK`, "2階", "raw-code-page"},
		{"shift_jis", `\X\8A\X\4BK`, "階K", "raw-code-page"},
		{"shift_jis", "\\X\\8A\nK", "階", "raw-code-page"},
		{"shift_jis", `\X\95\\\X\8E\X\A6`, "表示", "raw-code-page"},
		{"shift_jis", `\X\95\\X\8E\X\A6`, "表示", "raw-code-page"},
		{"shift_jis", `\X\95\\`, "表", "raw-code-page"},
		{"shift_jis", `\X\95\`, "表", "raw-code-page"},
		{"shift_jis", `\X\B1\X2\00C4\X0\`, "ｱÄ", "raw-code-page"},
		{"shift_jis", `a\X\8A`, "a\uFFFD", "raw-code-page bad-character"},
		{"gbk", `\X\B9\X\DC`, "管", "raw-code-page"},
		{"gb18030", `\X\810\X\898`, "ß", "raw-code-page"},
		{"utf-8", `\X\C3\X\A4`, "ä", "raw-code-page"},
		{"utf-8", `\X\E4`, "ä", ""},
		{"utf-8", "ä", "ä", "raw-utf-8"},
	} {
		f := parse(t, wrap("#1=A('"+c.spelled+"',$);"), step.Encoding(c.encoding))
		equal(t, codes(f), c.codes)

		// A new value reads back in the same page, and the canonical text in any.
		want := []step.Value{step.String(c.want), step.String("é" + c.want)}
		must(t, instance(t, f, 1).SetParam(1, want[1]))
		for _, again := range []*step.File{parse(t, written(t, f), step.Encoding(c.encoding)), parse(t, canonical(t, f))} {
			params, err := instance(t, again, 1).Params()
			must(t, err)
			equal(t, params, want)
		}
	}
}

func TestGzipWithPadding(t *testing.T) {
	text := wrap("#1=A(1);")
	for _, padding := range []string{"\x00", strings.Repeat("\x00", 10240), "\r\n", "\x1a\x1a\x1a\x1a"} {
		members := string(gzipOf(t, text[:100])) + padding + string(gzipOf(t, text[100:]))
		for _, packed := range []string{string(gzipOf(t, text)), members} {
			f, err := step.Parse([]byte(packed + padding))
			must(t, err)
			equal(t, written(t, f), text)
		}
	}
	_, err := step.Parse(append(gzipOf(t, text), "\x00\x00a member whose start is lost"...))
	wantError(t, err, "the archive is damaged")
}

func TestZipNamesThatAreNotUTF8(t *testing.T) {
	const cyrillic = "\x92\xa5\xaf\xab\xae.ifc" // Тепло in code page 866
	field := binary.LittleEndian.AppendUint32([]byte{0x75, 0x70, 19, 0, 1}, crc32.ChecksumIEEE([]byte(cyrillic)))
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, member := range []*zip.FileHeader{
		{Name: "pl\x84ne/L\x81ftung.ifc"},
		{Name: "Kälte.ifc", NonUTF8: true},
		{Name: cyrillic, Extra: append(field, "Тепло.ifc"...)},
	} {
		w, err := archive.CreateHeader(member)
		must(t, err)
		_, err = io.WriteString(w, wrap("#1=A(1);"))
		must(t, err)
	}
	must(t, archive.Close())

	// Editing a member changes no name.
	for i, name := range []string{"pläne/Lüftung.ifc", "LÜFTUNG.IFC", "Kälte.ifc", "Тепло.ifc"} {
		f, err := step.Parse(packed.Bytes(), step.Member(name))
		must(t, err)
		must(t, instance(t, f, 1).SetParam(0, step.Int(int64(i+2))))
		var saved bytes.Buffer
		must(t, f.Pack(&saved, "out.ifczip"))
		_, err = step.Parse(saved.Bytes())
		wantError(t, err, `several models: "pläne/Lüftung.ifc", "Kälte.ifc", "Тепло.ifc"`)
	}
}
