package main

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// The formats that some command writes.
const (
	formatText    = "text"
	formatJSON    = "json"
	formatCSV     = "csv"
	formatXLSX    = "xlsx"
	formatHTML    = "html"
	formatBCF     = "bcf"
	formatMermaid = "mermaid"
)

var formatsByExtension = map[string]string{
	"txt": formatText, "json": formatJSON, "jsonl": formatJSON, "ndjson": formatJSON,
	"csv": formatCSV, "xlsx": formatXLSX, "html": formatHTML, "htm": formatHTML,
	"bcf": formatBCF, "bcfzip": formatBCF,
	"dot": "dot", "gv": "dot", "graphml": "graphml", "mmd": formatMermaid, "mermaid": formatMermaid,
}

// modelExtensions are those of STEP files and of the archives that hold them.
var modelExtensions = strings.Fields("ifc ifczip stp step stpz p21 zip gz")

// foreignExtensions belong to well-known formats that no command writes. A file of
// ours under such a name would not open in the program that the name calls up.
var foreignExtensions = strings.Fields(`
	pdf ps eps doc docx odt rtf md markdown tex epub ppt pptx odp vsd vsdx drawio
	xls xlsm xlsb xltx ods numbers tsv parquet db sqlite mdb accdb sql
	xml xhtml yaml yml toml ttl rdf geojson gml gexf kml kmz
	png jpg jpeg gif bmp tif tiff webp svg emf mp4
	dwg dxf dgn dwf dwfx rvt rfa rte nwc nwd nwf pln skp smc 3dm
	ifcxml ifcjson ifcx ids bcfxml gbxml obj stl fbx dae glb gltf usd usdz igs iges sat
	7z rar tar tgz bz2 xz zst`)

// extensionOf returns the extension in lower case, without its dot.
func extensionOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// formatOf returns the format that a file's name promises, whether or not a command
// writes it. It returns "" for an extension that promises nothing, such as .log.
func formatOf(path string) string {
	extension := extensionOf(path)
	if slices.Contains(modelExtensions, extension) || slices.Contains(foreignExtensions, extension) {
		return extension
	}
	return formatsByExtension[extension]
}

// suitsModel reports whether a STEP file may have a name.
func suitsModel(path string) bool {
	format := formatOf(path)
	return format == "" || format == formatText || slices.Contains(modelExtensions, format)
}

// openExtensions leave the content open, so that a format which is asked for by name may go under one.
var openExtensions = strings.Fields("md markdown tex tsv sql xml xhtml yaml yml toml geojson zip gz")

// suitsName reports whether a file in a format may have a name. One kind of text may go under
// the name of another, but nothing under that of a format such as PDF or xlsx.
func suitsName(format, path string) bool {
	promised, extension := formatOf(path), extensionOf(path)
	isText := formatsByExtension[extension] != "" && promised != formatXLSX && promised != formatBCF
	return promised == "" || promised == format || isText || slices.Contains(openExtensions, extension)
}

// misspeltExtension returns the extension of one of the formats that a name has nearly, or "".
func misspeltExtension(path string, formats []string) string {
	if formatOf(path) != "" {
		return ""
	}
	given := extensionOf(path)
	letters := func(text string) []byte { return slices.Sorted(slices.Values([]byte(text))) }
	for _, extension := range slices.Sorted(maps.Keys(formatsByExtension)) {
		format := formatsByExtension[extension]
		isNear := psets.IsSlip(given, extension) || slices.Equal(letters(given), letters(extension))
		if isNear && format != formats[0] && slices.Contains(formats, format) {
			return extension
		}
	}
	return ""
}

func suitsTerminal(format string) bool {
	return format != formatXLSX && format != formatHTML && format != formatBCF
}
