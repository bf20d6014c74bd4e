package sheet

import (
	"cmp"
	"crypto/sha256"
	"encoding/base32"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
)

// The column "baseline" records each row as it was exported. That tells a cell that the user has
// changed from one that the model has outdated. Stored sheets depend on its form:
//
//	"b2", then in base 32:
//	the key of the object                      4 bytes
//	1 if all its sets were exported, or 0      1 byte
//	the marks of the read-only fixed cells     a string of 2 bytes for each
//	for each other cell with a value:
//	    the key of its column                  4 bytes
//	    its flags                              1 byte
//	    its text or fingerprint, and its unit  2 strings
//	the CRC-32 of all that                     4 bytes
//
// A string starts with its length as a varint. Short values are kept whole, since a fingerprint
// could not recognise them once a spreadsheet has rounded or converted them. The encoding keeps
// "replace all" from changing a value and its record alike.
const (
	baselineHeader = "baseline"
	baselinePrefix = "b2"

	keySize         = 4
	markSize        = 2 // a collision of marks costs only a warning
	fingerprintSize = 8
	maxWholeText    = 40 // bytes; no spreadsheet takes a longer text for a number or date
)

// The flags of a record.
const (
	flagNumber = 1 << iota
	flagDerived
	flagFingerprint
)

var baselineEncoding = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567").WithPadding(base32.NoPadding)

// A key stands for the name of a column or object.
type key uint32

func keyOf(name string) key { return key(crc32.ChecksumIEEE([]byte(name))) }

// rowKey ties a baseline to its object, so that one in the wrong row is noticed.
func rowKey(globalID, id string) key { return keyOf(cmp.Or(keptText(globalID), id)) }

func objectKey(o ifc.Object) key { return rowKey(o.GlobalID(), idCell(o.ID()).text) }

// A baseline is one row as it was exported.
type baseline struct {
	object  key
	allSets bool   // otherwise only the sets of an owner were exported
	marks   []byte // of the read-only cells
	records []record
}

// A record is a cell as it was exported. The zero record is an empty cell.
type record struct {
	column key
	flags  byte
	text   string // a fingerprint if there is flagFingerprint
	unit   string
}

func (r record) has(flag byte) bool { return r.flags&flag != 0 }

func fingerprint(text string) string {
	sum := sha256.Sum256([]byte(keptText(text)))
	return string(sum[:fingerprintSize])
}

func mark(column, text string) []byte {
	return binary.BigEndian.AppendUint16(nil, uint16(keyOf(column+"="+keptText(text))))
}

// add records the cell of a fixed column.
func (b *baseline) add(in *column, c cell, isDerived bool) {
	switch {
	case c.text == "":
		// the lack of a record says so
	case in.readOnly:
		name, _ := cutUnit(in.name)
		b.marks = append(b.marks, mark(name, c.text)...)
	default:
		b.records = append(b.records, newRecord(in, c, isDerived))
	}
}

// addEntry records the cell of a property. Of two records for one column, the later counts.
func (b *baseline) addEntry(in *column, c cell, e entry) {
	if c.text == "" {
		column := keyOf(in.name)
		b.records = slices.DeleteFunc(b.records, func(r record) bool { return r.column == column })
		return
	}
	b.records = append(b.records, newRecord(in, c, e.property.Derived))
}

func newRecord(in *column, c cell, isDerived bool) record {
	r := record{column: keyOf(in.name), text: c.text, unit: in.unit.String()}
	if c.isNumber {
		r.flags |= flagNumber
	}
	if isDerived {
		r.flags |= flagDerived
	}
	return r
}

func (b *baseline) find(column key) (record, bool) {
	for _, r := range slices.Backward(b.records) {
		if r.column == column {
			return r, true
		}
	}
	return record{}, false
}

// hasMark reports whether a read-only cell was exported with a text.
func (b *baseline) hasMark(column, text string) bool {
	wanted := mark(column, text)
	for m := range slices.Chunk(b.marks, markSize) {
		if slices.Equal(m, wanted) {
			return true
		}
	}
	return false
}

// encode returns the text of the baseline's cell. If that is too long for a cell, it tries
// fingerprints for all that they shorten, and then gives up.
func (b *baseline) encode() (string, bool) {
	for _, maxText := range [...]int{maxWholeText, fingerprintSize} {
		if text := b.encodeUpTo(maxText); len(text) <= maxCellLength {
			return text, true
		}
	}
	return "", false
}

func (b *baseline) encodeUpTo(maxText int) string {
	data := binary.BigEndian.AppendUint32(nil, uint32(b.object))
	if b.allSets {
		data = append(data, 1)
	} else {
		data = append(data, 0)
	}
	data = appendString(data, string(b.marks))
	for _, r := range b.records {
		if len(r.text) > maxText {
			r.flags |= flagFingerprint
			r.text = fingerprint(r.text)
		}
		data = binary.BigEndian.AppendUint32(data, uint32(r.column))
		data = append(data, r.flags)
		data = appendString(data, r.text)
		data = appendString(data, r.unit)
	}
	data = binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	return baselinePrefix + baselineEncoding.EncodeToString(data)
}

func appendString(data []byte, text string) []byte {
	return append(binary.AppendUvarint(data, uint64(len(text))), text...)
}

// decodeBaseline returns nil for a cell that is empty or damaged.
func decodeBaseline(text string) *baseline {
	text, hasPrefix := strings.CutPrefix(strings.ToLower(strings.TrimSpace(text)), baselinePrefix)
	data, err := baselineEncoding.DecodeString(text)
	if !hasPrefix || err != nil || len(data) < crc32.Size {
		return nil
	}
	data, checksum := data[:len(data)-crc32.Size], data[len(data)-crc32.Size:]
	if crc32.ChecksumIEEE(data) != binary.BigEndian.Uint32(checksum) {
		return nil
	}
	in := &baselineReader{rest: data}
	b := &baseline{object: in.key(), allSets: in.byte() == 1, marks: []byte(in.string())}
	for len(in.rest) > 0 {
		b.records = append(b.records, record{column: in.key(), flags: in.byte(), text: in.string(), unit: in.string()})
	}
	if in.failed {
		return nil
	}
	return b
}

// A baselineReader gives zeros once it has run out of bytes.
type baselineReader struct {
	rest   []byte
	failed bool
}

func (r *baselineReader) fail() { r.rest, r.failed = nil, true }

func (r *baselineReader) take(n int) []byte {
	if n > len(r.rest) {
		r.fail()
		return make([]byte, n)
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *baselineReader) key() key   { return key(binary.BigEndian.Uint32(r.take(keySize))) }
func (r *baselineReader) byte() byte { return r.take(1)[0] }

func (r *baselineReader) string() string {
	length, size := binary.Uvarint(r.rest)
	if size <= 0 || length > uint64(len(r.rest)) {
		r.fail()
		return ""
	}
	r.take(size)
	return string(r.take(int(length)))
}
